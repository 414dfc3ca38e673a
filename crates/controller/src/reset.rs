//! A reset pin that may be left out.

use core::convert::Infallible;

use embedded_hal::digital::{OutputPin, PinState};

/// Stands for a reset pin that is not connected to the microcontroller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoReset;

/// An output pin on the chip's reset input, or [`NoReset`]. The trait is sealed.
pub trait ResetPin: Sealed {
    /// The pin's error.
    type Error;

    #[doc(hidden)]
    const WIRED: bool;

    #[doc(hidden)]
    fn drive(&mut self, level: PinState) -> Result<(), Self::Error>;
}

pub trait Sealed {}

impl Sealed for NoReset {}

impl ResetPin for NoReset {
    type Error = Infallible;
    const WIRED: bool = false;

    fn drive(&mut self, _: PinState) -> Result<(), Infallible> {
        Ok(())
    }
}

impl<P: OutputPin> Sealed for P {}

impl<P: OutputPin> ResetPin for P {
    type Error = P::Error;
    const WIRED: bool = true;

    fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}
