//! Pins that may be left out.

use core::convert::Infallible;

use embedded_hal::digital::{OutputPin, PinState};

/// Stands for a pin that is not connected to the microcontroller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// A bus's output pin whose error is `E`, or [`NoPin`]. The trait is sealed.
pub trait OptionalPin<E>: Drive<E> {}

impl<E, P: Drive<E>> OptionalPin<E> for P {}

/// An output pin on a chip's reset input, with an error of its own, or [`NoPin`]. The trait is
/// sealed.
pub trait ResetPin: Drive<Self::Error> {
    /// The pin's error.
    type Error;
}

impl ResetPin for NoPin {
    type Error = Infallible;
}

impl<P: OutputPin> ResetPin for P {
    type Error = P::Error;
}

pub trait Drive<E> {
    const WIRED: bool;

    fn drive(&mut self, level: PinState) -> Result<(), E>;
}

impl<E> Drive<E> for NoPin {
    const WIRED: bool = false;

    fn drive(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> Drive<P::Error> for P {
    const WIRED: bool = true;

    fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}
