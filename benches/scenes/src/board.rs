//! Stand-ins for a HAL, with a model of the display RAM behind them.
//!
//! As on a real microcontroller, the handles have no size, the pins cannot fail and the buses
//! can. While it is not decoding, the bus costs the same for any number of bytes, as with DMA:
//! a driver that sends fewer gains no instructions by it.

use core::convert::Infallible;
use core::hint::black_box;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicU32};

use embedded_hal::delay::DelayNs;
use embedded_hal::{digital, i2c, spi};

/// A picture of 128×32 pixels in pages.
pub type Pages = [[u8; 128]; 4];

/// The COG12832's first column.
pub const FIRST_COLUMN: u8 = 1;

/// How the bytes on the SPI bus are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoder {
    Off,
    St7565,
    Ssd1306,
}

static DECODER: AtomicU8 = AtomicU8::new(Decoder::Off as u8);
static IS_DATA: AtomicBool = AtomicBool::new(false);
static BYTES: AtomicU32 = AtomicU32::new(0);
static TRANSACTIONS: AtomicU32 = AtomicU32::new(0);
static RAM: [[AtomicU8; 128]; 4] = [const { [const { AtomicU8::new(0) }; 128] }; 4];
static PAGE: AtomicU8 = AtomicU8::new(0);
static COLUMN: AtomicU8 = AtomicU8::new(0);
/// The SSD1306's first and last column.
static WINDOW: [AtomicU8; 2] = [const { AtomicU8::new(0) }; 2];

pub fn decode(decoder: Decoder) {
    DECODER.store(decoder as u8, Relaxed);
}

/// Clears the display RAM, so that no side can pass on what another one sent.
pub fn wipe() {
    RAM.as_flattened()
        .iter()
        .for_each(|byte| byte.store(0, Relaxed));
}

/// The bytes of the display RAM, page after page.
pub fn glass() -> impl Iterator<Item = u8> {
    RAM.as_flattened().iter().map(|byte| byte.load(Relaxed))
}

/// The bytes and the transactions that `work` puts on the SPI bus.
pub fn traffic(work: impl FnOnce()) -> (u32, u32) {
    BYTES.store(0, Relaxed);
    TRANSACTIONS.store(0, Relaxed);
    work();
    (BYTES.load(Relaxed), TRANSACTIONS.load(Relaxed))
}

/// Keeps the buses and the delay in the program, whether or not a driver calls them.
pub fn link_everything() {
    black_box(<Spi as spi::SpiDevice>::transaction as fn(_, _) -> _);
    black_box(<I2c as i2c::I2c>::transaction as fn(_, _, _) -> _);
    black_box([Delay::delay_ns, Delay::delay_us, Delay::delay_ms] as [fn(&mut Delay, u32); 3]);
    black_box((&IS_DATA, &BYTES, &TRANSACTIONS));
}

fn add(counter: &AtomicU32, amount: u32) {
    counter.store(counter.load(Relaxed).wrapping_add(amount), Relaxed);
}

#[inline(never)]
fn receive(decoder: u8, mut bytes: &[u8]) {
    let is_st7565 = decoder == Decoder::St7565 as u8;
    let (mut page, mut column) = (PAGE.load(Relaxed), COLUMN.load(Relaxed));
    if IS_DATA.load(Relaxed) {
        for &byte in bytes {
            let x = column.wrapping_sub(if is_st7565 { FIRST_COLUMN } else { 0 });
            if let Some(cell) = RAM
                .get(usize::from(page))
                .and_then(|row| row.get(usize::from(x)))
            {
                cell.store(byte, Relaxed);
            }
            if !is_st7565 && column == WINDOW[1].load(Relaxed) {
                (page, column) = (page.wrapping_add(1), WINDOW[0].load(Relaxed));
            } else {
                column = column.wrapping_add(1);
            }
        }
    } else if is_st7565 {
        while let [command, rest @ ..] = bytes {
            bytes = rest;
            match command {
                0x00..=0x0F => column = column & 0xF0 | command,
                0x10..=0x1F => column = column & 0x0F | command << 4,
                0xB0..=0xBF => page = command & 0x0F,
                // Contrast, indicator and booster take a second byte.
                0x81 | 0xAC | 0xAD | 0xF8 => bytes = rest.get(1..).unwrap_or_default(),
                _ => {}
            }
        }
    } else if let [0x21, first, last] = *bytes {
        WINDOW[0].store(first, Relaxed);
        WINDOW[1].store(last, Relaxed);
        column = first;
    } else if let [0x22, first, _] = *bytes {
        page = first;
    }
    PAGE.store(page, Relaxed);
    COLUMN.store(column, Relaxed);
}

#[derive(Debug)]
pub struct Spi;

impl spi::ErrorType for Spi {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Spi {
    #[inline(never)]
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        add(&TRANSACTIONS, 1);
        for operation in black_box(operations) {
            if let spi::Operation::Write(bytes) = operation {
                add(&BYTES, bytes.len() as u32);
                match DECODER.load(Relaxed) {
                    0 => {}
                    decoder => receive(decoder, bytes),
                }
            }
        }
        black_box(Ok(()))
    }
}

/// The pin that tells data from commands.
#[derive(Debug)]
pub struct A0;

impl digital::ErrorType for A0 {
    type Error = Infallible;
}

impl digital::OutputPin for A0 {
    fn set_low(&mut self) -> Result<(), Infallible> {
        IS_DATA.store(false, Relaxed);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        IS_DATA.store(true, Relaxed);
        Ok(())
    }
}

#[derive(Debug)]
pub struct Reset;

impl digital::ErrorType for Reset {
    type Error = Infallible;
}

impl digital::OutputPin for Reset {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

#[derive(Debug)]
pub struct I2c;

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        black_box((address, operations));
        black_box(Ok(()))
    }
}

#[derive(Debug)]
pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        black_box((us, 1_000));
    }

    #[inline(never)]
    fn delay_ms(&mut self, ms: u32) {
        black_box((ms, 1_000_000));
    }
}
