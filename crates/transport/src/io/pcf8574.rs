//! The PCF8574 I2C backpack.

use super::hal::delay::DelayNs;
use super::hal::i2c::I2c;
use super::{BacklightTransport, Transport, bisync};
use crate::framing::{ByteTime, Expander, Frame};
use crate::{Burst, Busy, Interface, PinMap, StrobeTiming};

/// The fastest clock in Texas Instruments' PCF8574 datasheet (SCPS068K).
const RATED_CLOCK_HZ: u32 = 100_000;

/// An I2C backpack: a PCF8574 or PCF8574A that works a character module's 4-bit bus and backlight.
///
/// An address and its text go in one transfer, of at most 255 bytes, from a buffer on the stack.
/// The port is read only to find its state, at start-up and after a failure.
///
/// ```
/// # use lcdkit_transport::{Pcf8574, PinMap};
/// # fn wire(i2c: impl embedded_hal::i2c::I2c) {
/// let bus = Pcf8574::new(i2c, 0x20).with_pin_map(PinMap::MJKDZ).with_clock_hz(400_000);
/// # }
/// ```
#[derive(Debug)]
#[doc(alias = "backpack")]
pub struct Pcf8574<I> {
    i2c: I,
    address: u8,
    expander: Expander,
    /// What the port holds. It is unknown during a transfer, and stays so if that does not end.
    port: Option<u8>,
}

impl<I: I2c> Pcf8574<I> {
    /// A backpack with [the usual wiring](PinMap::YWROBOT) and its backlight on, which is right at
    /// any clock up to its rated 100 kHz.
    ///
    /// `address` has seven bits: `0x20` to `0x27` for a PCF8574, `0x38` to `0x3F` for a PCF8574A.
    /// Boards come set to `0x27` or `0x3F`.
    pub const fn new(i2c: I, address: u8) -> Self {
        let map = PinMap::YWROBOT;
        let expander = Expander {
            map,
            time: ByteTime::at(RATED_CLOCK_HZ),
            light: map.lit,
        };
        Self {
            i2c,
            address,
            expander,
            port: None,
        }
    }

    /// Uses the wiring of another board.
    #[must_use]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        (self.expander.map, self.expander.light, self.port) = (map, map.lit, None);
        self
    }

    /// Promises that the clock is no faster than `hz`. **Above 100 kHz this is required**: the
    /// transport then pads the transfer to give the module its time.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.expander.time = ByteTime::at(hz);
        self
    }

    /// Gives back the I2C bus.
    pub fn release(self) -> I {
        self.i2c
    }
}

#[bisync]
impl<I: I2c> Pcf8574<I> {
    /// Lowers the pins in `lower`, sets the backlight, and leaves the other pins as they are.
    async fn adjust(&mut self, lower: u8) -> Result<(), I::Error> {
        let mut port = [0];
        match self.port.take() {
            Some(known) => port = [known],
            None => self.i2c.read(self.address, &mut port).await?,
        }
        let port = self.expander.keeping(port[0]) & !lower;
        self.i2c.write(self.address, &[port]).await?;
        self.port = Some(port);
        Ok(())
    }

    async fn transmit(
        &mut self,
        delay: &mut impl DelayNs,
        mut burst: Burst<'_>,
        strobes: u8,
    ) -> Result<(), I::Error> {
        // The next transfer can raise E only after its address and its first byte.
        let left_ns = self.expander.time.left_of(burst.busy(), 2);
        while !burst.is_empty() {
            let mut frame = Frame::new();
            let port = self
                .expander
                .frame(&mut burst, strobes, self.port.take(), &mut frame);
            self.i2c.write(self.address, &frame).await?;
            self.port = port;
            if left_ns != 0 {
                delay.delay_ns(left_ns).await;
            }
        }
        Ok(())
    }
}

#[bisync]
impl<I: I2c> Transport for Pcf8574<I> {
    type Error = I::Error;
    const INTERFACE: Interface = Interface::FourBit;

    /// Lowers `E` alone. The port powers up with every pin high, and moving `RS` or `R/W` along
    /// with `E` could turn that strobe into any other.
    async fn settle(&mut self, _: &mut impl DelayNs, _: StrobeTiming) -> Result<(), Self::Error> {
        self.port = None;
        self.adjust(self.expander.map.e).await
    }

    async fn send(
        &mut self,
        delay: &mut impl DelayNs,
        burst: Burst<'_>,
    ) -> Result<(), Self::Error> {
        self.transmit(delay, burst, 2).await
    }

    async fn strobe(
        &mut self,
        delay: &mut impl DelayNs,
        instruction: u8,
        busy: Busy,
    ) -> Result<(), Self::Error> {
        self.transmit(delay, Burst::new(&[instruction], &[], busy), 1)
            .await
    }
}

#[bisync]
impl<I: I2c> BacklightTransport for Pcf8574<I> {
    async fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
        let map = self.expander.map;
        self.expander.light = if on { map.lit } else { map.unlit };
        self.adjust(0).await
    }
}
