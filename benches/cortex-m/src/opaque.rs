//! Hardware and values that the optimiser knows nothing about, for the search for panics.

use core::fmt;
use core::hint::black_box;

use embedded_hal::{delay, digital, i2c, spi};

/// Any value of a type.
pub fn any<T: Default>() -> T {
    black_box(T::default())
}

/// Formats as any string. Unlike a `str`, it brings in none of `core`'s padding code.
pub struct AnyText;

impl fmt::Display for AnyText {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(any())
    }
}

/// A pin, a bus and a delay, blocking and async, each of whose operations may fail or wait.
#[derive(Clone, Copy)]
pub struct Hal;

#[derive(Debug)]
pub struct Failure;

#[inline(never)]
fn touch<T>(arguments: T) -> Result<(), Failure> {
    black_box(arguments);
    black_box(Ok(()))
}

async fn wait<T>(arguments: T) -> Result<(), Failure> {
    embassy_futures::yield_now().await;
    touch(arguments)
}

macro_rules! errors {
    ($($module:ident)*) => {$(
        impl $module::Error for Failure {
            fn kind(&self) -> $module::ErrorKind {
                black_box($module::ErrorKind::Other)
            }
        }

        impl $module::ErrorType for Hal {
            type Error = Failure;
        }
    )*};
}

errors!(digital i2c spi);

impl digital::OutputPin for Hal {
    fn set_low(&mut self) -> Result<(), Failure> {
        touch(false)
    }

    fn set_high(&mut self) -> Result<(), Failure> {
        touch(true)
    }
}

impl digital::InputPin for Hal {
    fn is_low(&mut self) -> Result<bool, Failure> {
        any::<Option<bool>>().ok_or(Failure)
    }

    fn is_high(&mut self) -> Result<bool, Failure> {
        self.is_low()
    }
}

impl delay::DelayNs for Hal {
    fn delay_ns(&mut self, ns: u32) {
        let _ = touch(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Hal {
    async fn delay_ns(&mut self, ns: u32) {
        let _ = wait(ns).await;
    }
}

impl i2c::I2c for Hal {
    fn transaction(&mut self, address: u8, work: &mut [i2c::Operation<'_>]) -> Result<(), Failure> {
        touch((address, work))
    }
}

impl embedded_hal_async::i2c::I2c for Hal {
    async fn transaction(
        &mut self,
        address: u8,
        work: &mut [i2c::Operation<'_>],
    ) -> Result<(), Failure> {
        wait((address, work)).await
    }
}

impl spi::SpiDevice for Hal {
    fn transaction(&mut self, work: &mut [spi::Operation<'_, u8>]) -> Result<(), Failure> {
        touch(work)
    }
}

impl embedded_hal_async::spi::SpiDevice for Hal {
    async fn transaction(&mut self, work: &mut [spi::Operation<'_, u8>]) -> Result<(), Failure> {
        wait(work).await
    }
}
