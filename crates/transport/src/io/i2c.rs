//! The ST7032i's own I2C port.

use lcdkit_protocol::st7032::{I2C_ADDRESS, I2C_CLOCK_HZ};

use super::hal::delay::DelayNs;
use super::hal::i2c::I2c;
use super::{Transport, bisync};
use crate::framing::{self, ByteTime, Frame};
use crate::{Burst, Busy, Interface, StrobeTiming};

/// I2C with control bytes, for the ST7032i. A module on a backpack needs
/// [`Pcf8574`](super::Pcf8574) instead.
///
/// An address and its text go in one transfer, of at most 255 bytes, from a buffer on the stack.
///
/// ```
/// # use lcdkit_transport::I2cTransport;
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let bus = I2cTransport::new(i2c).with_clock_hz(100_000);
/// # }
/// ```
#[derive(Debug)]
pub struct I2cTransport<I> {
    i2c: I,
    address: u8,
    time: ByteTime,
}

impl<I: I2c> I2cTransport<I> {
    /// A bus to the ST7032i's address, `0x3E`, which is right at any clock up to 400 kHz.
    pub const fn new(i2c: I) -> Self {
        Self {
            i2c,
            address: I2C_ADDRESS,
            time: ByteTime::at(I2C_CLOCK_HZ),
        }
    }

    /// Promises that the clock is no faster than `hz`. Up to 315 kHz the bytes are then far enough
    /// apart without a control byte each, which halves the traffic.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.time = ByteTime::at(hz);
        self
    }

    /// Uses another 7-bit address, for a compatible chip or an address translator.
    #[must_use]
    pub const fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self
    }

    /// Gives back the I2C bus.
    pub fn release(self) -> I {
        self.i2c
    }
}

#[bisync]
impl<I: I2c> Transport for I2cTransport<I> {
    type Error = I::Error;
    const INTERFACE: Interface = Interface::Serial;

    /// Has nothing to do: a start condition resets the chip's receiver.
    async fn settle(&mut self, _: &mut impl DelayNs, _: StrobeTiming) -> Result<(), Self::Error> {
        Ok(())
    }

    async fn send(
        &mut self,
        delay: &mut impl DelayNs,
        mut burst: Burst<'_>,
    ) -> Result<(), Self::Error> {
        // The next transfer delivers its first byte after an address and a control byte.
        let left_ns = self.time.left_of(burst.busy(), 3);
        while !burst.is_empty() {
            let mut frame = Frame::new();
            framing::with_control_bytes(&mut burst, self.time, &mut frame);
            self.i2c.write(self.address, &frame).await?;
            if left_ns != 0 {
                delay.delay_ns(left_ns).await;
            }
        }
        Ok(())
    }

    /// A new burst takes the address, two control bytes and the instruction.
    fn join_limit(&self, busy: Busy) -> usize {
        if self.time.covers(busy, 1) { 4 } else { 1 }
    }
}
