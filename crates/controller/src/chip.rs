//! What sets the two character controllers apart.

use core::convert::Infallible;

use lcdkit_protocol::{hd44780, st7032};

use crate::state::Extension;
use crate::{NoReset, ResetPin};

/// The chip inside a [`CharacterLcd`](crate::CharacterLcd). Name it to write code that takes both
/// an [`Hd44780`](crate::Hd44780) and an [`St7032`](crate::St7032). The trait is sealed.
pub trait Chip: Particulars<Self::ResetError> {
    /// The error of the chip's reset pin.
    type ResetError;
}

pub trait Particulars<E> {
    type Reset: ResetPin<Error = E>;

    const POWER_ON_NS: u32;

    /// The least waits after the first two strobes of a start on a parallel bus.
    const WAKE_UP_NS: [u32; 2];

    fn reset_pin(&mut self) -> &mut Self::Reset;

    /// The settings in the second instruction table, if the chip has one.
    fn extension(&mut self) -> Option<&mut Extension>;
}

/// Makes a [`CharacterLcd`](crate::CharacterLcd) an [`Hd44780`](crate::Hd44780).
#[derive(Debug)]
pub struct Hd44780Chip(pub(crate) NoReset);

impl Chip for Hd44780Chip {
    type ResetError = Infallible;
}

impl Particulars<Infallible> for Hd44780Chip {
    type Reset = NoReset;
    const POWER_ON_NS: u32 = hd44780::POWER_ON_NS;
    const WAKE_UP_NS: [u32; 2] = hd44780::WAKE_UP_NS;

    fn reset_pin(&mut self) -> &mut NoReset {
        &mut self.0
    }

    #[inline]
    fn extension(&mut self) -> Option<&mut Extension> {
        None
    }
}

/// Makes a [`CharacterLcd`](crate::CharacterLcd) an [`St7032`](crate::St7032), with reset pin `R`.
#[derive(Debug)]
pub struct St7032Chip<R = NoReset> {
    pub(crate) reset: R,
    pub(crate) extension: Extension,
}

impl<R: ResetPin> Chip for St7032Chip<R> {
    type ResetError = R::Error;
}

impl<R: ResetPin> Particulars<R::Error> for St7032Chip<R> {
    type Reset = R;
    const POWER_ON_NS: u32 = st7032::POWER_ON_NS;
    const WAKE_UP_NS: [u32; 2] = [st7032::WAKE_UP_NS, 0];

    fn reset_pin(&mut self) -> &mut R {
        &mut self.reset
    }

    fn extension(&mut self) -> Option<&mut Extension> {
        Some(&mut self.extension)
    }
}
