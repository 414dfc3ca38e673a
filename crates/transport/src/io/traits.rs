//! What a controller needs from a bus.

use super::bisync;
use super::hal::delay::DelayNs;
use crate::{Burst, Busy, Interface, Register, StrobeTiming};

/// A way to get bytes to a controller. Implement it to add a bus.
///
/// When a call succeeds, the next may follow at once: the transport has let the chip's busy time
/// pass, less the time that its next byte is sure to spend on the wire. When a call fails or its
/// future is dropped, the wires may be in any state, and the controller's next call is
/// [`settle`](Self::settle).
#[diagnostic::on_unimplemented(
    note = "wrap an I2C bus in `Pcf8574` or `I2cTransport`, and an SPI device in `SpiTransport`",
    note = "take every layer from the blocking API, or every layer from `asynch`"
)]
#[bisync]
pub trait Transport {
    /// What a failed call returns. It keeps the HAL's own error.
    type Error;

    /// How the chip receives the bytes.
    const INTERFACE: Interface;

    /// Brings the wires from any state to rest, and takes note of the chip's `timing`. It comes
    /// before any other call. Ending a strobe that was under way may give the chip a stray byte:
    /// the controller allows for that.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    async fn settle(
        &mut self,
        delay: &mut impl DelayNs,
        timing: StrobeTiming,
    ) -> Result<(), Self::Error>;

    /// Sends every byte of `burst`, none of them while the chip is busy with the one before.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    async fn send(&mut self, delay: &mut impl DelayNs, burst: Burst<'_>)
    -> Result<(), Self::Error>;

    /// Sends an instruction in one strobe, to a chip whose bus width is not yet known, and waits by
    /// the clock.
    ///
    /// **A [four-bit](Interface::FourBit) bus must override this**, to send the high nibble alone.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    async fn strobe(
        &mut self,
        delay: &mut impl DelayNs,
        instruction: u8,
        busy: Busy,
    ) -> Result<(), Self::Error> {
        const {
            let four_bit = matches!(Self::INTERFACE, Interface::FourBit);
            assert!(!four_bit, "a four-bit transport must override `strobe`");
        }
        self.send(delay, Burst::new(&[instruction], &[], busy))
            .await
    }

    /// The most data bytes that cost no more than a new burst with one instruction in it, when each
    /// byte keeps the chip `busy`.
    fn join_limit(&self, busy: Busy) -> usize {
        let _ = busy;
        1
    }
}

/// A bus that can read as well.
#[diagnostic::on_unimplemented(
    message = "the bus `{Self}` cannot read from the display",
    note = "I2C and SPI are write-only. A parallel bus reads once it has `with_rw` or `with_rd`, \
            and data lines that are `OpenDrain` or a `ReadPort`."
)]
#[bisync]
pub trait ReadTransport: Transport {
    /// Fills `buffer` from `register`. Each byte keeps the chip `busy`.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    async fn read(
        &mut self,
        delay: &mut impl DelayNs,
        register: Register,
        buffer: &mut [u8],
        busy: Busy,
    ) -> Result<(), Self::Error>;
}

/// A bus that also switches the backlight.
#[diagnostic::on_unimplemented(
    message = "the bus `{Self}` has no backlight switch",
    note = "only a backpack has one; otherwise drive the backlight from a pin of your own"
)]
#[bisync]
pub trait BacklightTransport: Transport {
    /// Switches the backlight at once, with no strobe, even before [`settle`](Transport::settle).
    /// If that fails, the next bytes that are sent switch it.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    async fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error>;
}
