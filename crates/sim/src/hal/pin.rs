//! Single pins and whole ports. They take no time.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::Link;
use crate::HalError;

impl Link {
    fn set(&self, lines: u32, levels: u32, driven: u32) -> Result<(), HalError> {
        self.board()
            .operate(|board| board.drive(lines, levels, driven))
    }

    fn get(&self, lines: u32) -> Result<u32, HalError> {
        self.board().operate(|board| board.read_lines(lines))
    }
}

/// A push-pull output. On a data line it never lets go, so a read strobe is bus contention.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(crate) link: Link,
    pub(crate) line: u32,
}

impl ErrorType for Pin {
    type Error = HalError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.link.set(self.line, 0, self.line)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.link.set(self.line, self.line, self.line)
    }
}

/// A pin that pulls low or lets go, and can be read.
#[derive(Clone, Debug)]
pub struct OpenDrainPin {
    pub(crate) link: Link,
    pub(crate) line: u32,
}

impl ErrorType for OpenDrainPin {
    type Error = HalError;
}

impl OutputPin for OpenDrainPin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.link.set(self.line, 0, self.line)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.link.set(self.line, self.line, 0)
    }
}

impl InputPin for OpenDrainPin {
    fn is_high(&mut self) -> Result<bool, HalError> {
        Ok(self.link.get(self.line)? != 0)
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        Ok(self.link.get(self.line)? == 0)
    }
}

/// The top `N` data lines as a port that switches direction. Bit 0 of a value is the lowest line:
/// D0 on a port of 8, and D4 on a port of 4.
///
/// ```
/// let module = lcdkit_sim::Module::lcd1602();
/// let mut port = module.port::<4>();
/// port.write(0x3)?;
/// assert_eq!(port.read()?, 0x3);
/// port.float()?;
/// assert_eq!(port.read()?, 0xF, "the chip's pull-ups");
/// # Ok::<(), lcdkit_sim::HalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Port<const N: usize>(pub(crate) Link);

impl<const N: usize> Port<N> {
    pub(crate) const LINES: u32 = {
        assert!(N == 4 || N == 8, "a data bus has 4 or 8 lines");
        0xFF << (8 - N) & 0xFF
    };

    /// Makes the port an output with the low `N` bits of `value`, in one operation.
    ///
    /// # Errors
    ///
    /// An injected fault.
    pub fn write(&mut self, value: u8) -> Result<(), HalError> {
        self.0
            .set(Self::LINES, u32::from(value) << (8 - N), Self::LINES)
    }

    /// Makes the port an input.
    ///
    /// # Errors
    ///
    /// An injected fault.
    pub fn float(&mut self) -> Result<(), HalError> {
        self.0.set(Self::LINES, Self::LINES, 0)
    }

    /// Reads the lines.
    ///
    /// # Errors
    ///
    /// An injected fault.
    pub fn read(&mut self) -> Result<u8, HalError> {
        Ok((self.0.get(Self::LINES)? >> (8 - N)) as u8)
    }
}
