//! Turning bursts into I2C transfers that pace themselves by their own wire time.

use lcdkit_protocol::st7032::ControlByte;
use lcdkit_protocol::{Busy, Register};

use crate::{Burst, PinMap};

/// The longest transfer. Several microcontrollers count a transfer's bytes in eight bits.
const LONGEST: usize = 255;

/// One transfer. The framers end it before it is full, so that no `push` fails.
pub(crate) type Frame = heapless::Vec<u8, LONGEST, u8>;

#[inline(never)]
fn push(frame: &mut Frame, byte: u8) {
    let pushed = frame.push(byte);
    debug_assert!(pushed.is_ok());
}

/// The least time that a byte and its acknowledge take on the wire, in steps of 4 ns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteTime(u16);

impl ByteTime {
    /// Slower clocks count as this one, which is safe, and lets the time fit two bytes of RAM.
    const SLOWEST_HZ: u32 = 40_000;

    #[inline]
    pub(crate) const fn at(clock_hz: u32) -> Self {
        const NINE_CLOCKS_AT_1_HZ: u32 = 9 * 250_000_000;
        let clock_hz = if clock_hz < Self::SLOWEST_HZ {
            Self::SLOWEST_HZ
        } else {
            clock_hz
        };
        Self((NINE_CLOCKS_AT_1_HZ / clock_hz) as u16)
    }

    /// What is left of `busy` after `bytes` bytes.
    #[inline]
    pub(crate) const fn left_of(self, busy: Busy, bytes: u32) -> u32 {
        busy.total_ns().saturating_sub(4 * self.0 as u32 * bytes)
    }

    #[inline]
    pub(crate) const fn covers(self, busy: Busy, bytes: u32) -> bool {
        self.left_of(busy, bytes) == 0
    }
}

/// Moves as much of `burst` into `frame` as one transfer to an ST7032i can carry.
///
/// The chip acknowledges while it is busy, so the bytes must be spaced by the wire: back to back if
/// one byte lasts long enough, with a control byte each if two do, and otherwise one a transfer.
pub(crate) fn with_control_bytes(burst: &mut Burst<'_>, time: ByteTime, frame: &mut Frame) {
    let (streams, pairs) = (time.covers(burst.busy(), 1), time.covers(burst.busy(), 2));
    let mut streaming = false;
    while let Some((register, byte)) = burst.next() {
        let last = burst.is_empty() || !pairs || frame.len() >= LONGEST - 3;
        if !streaming {
            streaming = last || streams && (register == Register::Data || burst.data().is_empty());
            let control = if streaming {
                ControlByte::Rest(register)
            } else {
                ControlByte::One(register)
            };
            push(frame, control.encode());
        }
        push(frame, byte);
        if last {
            break;
        }
    }
}

/// What a PCF8574 backpack's port must do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expander {
    pub(crate) map: PinMap,
    pub(crate) time: ByteTime,
    /// The levels of the backlight pin and the spare pins.
    pub(crate) light: u8,
}

impl Expander {
    /// A wait longer than this many bytes ends the transfer, and leaves the bus to others.
    const MOST_PADDING: u32 = 8;

    /// The most that one byte adds to a frame: `RS`, two strobes and the padding.
    const MOST_PER_BYTE: usize = 5 + Self::MOST_PADDING as usize;

    /// Moves as much of `burst` into `frame` as one transfer can carry, with `strobes` strobes for
    /// each byte. Takes and gives the state of the port, where it is known.
    pub(crate) fn frame(
        &self,
        burst: &mut Burst<'_>,
        strobes: u8,
        mut port: Option<u8>,
        frame: &mut Frame,
    ) -> Option<u8> {
        let (map, busy) = (&self.map, burst.busy());
        while let Some((register, mut byte)) = burst.next() {
            let rs = if register == Register::Data {
                map.rs
            } else {
                0
            };
            let mut levels = self.light | rs;
            // All pins change together, so RS and R/W need a byte of their own to settle before E.
            if port.is_none_or(|port| port & (map.rs | map.rw) != rs) {
                push(frame, levels);
            }
            for _ in 0..strobes {
                levels = self.light | rs | map.high_nibble(byte);
                push(frame, levels | map.e);
                push(frame, levels);
                byte <<= 4;
            }
            port = Some(levels);
            let full = frame.len() > LONGEST - Self::MOST_PER_BYTE;
            if burst.is_empty() || full || !self.time.covers(busy, Self::MOST_PADDING) {
                break;
            }
            // The next strobe starts one byte from now at the earliest.
            let mut bytes = 1;
            while !self.time.covers(busy, bytes) {
                push(frame, levels);
                bytes += 1;
            }
        }
        port
    }

    /// What to write to keep the port as it was read, but for the backlight.
    ///
    /// A pin that is written high reads low if something pulls it down. The backlight's transistor
    /// can, and so can the module on the data lines while `R/W` is high.
    pub(crate) fn keeping(&self, read: u8) -> u8 {
        let map = &self.map;
        let data = map.high_nibble(u8::MAX);
        let released = if read & map.rw == 0 { 0 } else { data };
        (read & !(map.lit | map.unlit)) | released | self.light
    }
}
