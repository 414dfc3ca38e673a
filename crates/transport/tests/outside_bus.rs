//! A bus from another crate: what the traits give it, and what `BusyFlag` makes of it.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use lcdkit_protocol::hd44780::HD44780_TIMES;
use lcdkit_transport::{
    BacklightTransport, Burst, Busy, BusyFlag, Interface, ReadTransport, Register, StrobeTiming,
    Transport,
};

/// A byte-wide bus to a chip that is never busy.
#[derive(Default)]
struct Outside {
    sent: Vec<(Register, u8)>,
    backlight: bool,
}

impl Transport for Outside {
    type Error = Infallible;
    const INTERFACE: Interface = Interface::EightBit;

    fn settle(&mut self, _: &mut impl DelayNs, _: StrobeTiming) -> Result<(), Infallible> {
        Ok(())
    }

    fn send(&mut self, _: &mut impl DelayNs, burst: Burst<'_>) -> Result<(), Infallible> {
        self.sent.extend(burst);
        Ok(())
    }

    fn join_limit(&self, _: Busy) -> usize {
        3
    }
}

impl ReadTransport for Outside {
    fn read(
        &mut self,
        _: &mut impl DelayNs,
        _: Register,
        buffer: &mut [u8],
        _: Busy,
    ) -> Result<(), Infallible> {
        buffer.fill(0);
        Ok(())
    }
}

impl BacklightTransport for Outside {
    fn set_backlight(&mut self, on: bool) -> Result<(), Infallible> {
        self.backlight = on;
        Ok(())
    }
}

struct Clock(u32);

impl DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        self.0 += ns;
    }
}

#[test]
fn on_eight_lines_a_strobe_is_a_whole_instruction() {
    let mut bus = Outside::default();
    bus.strobe(&mut Clock(0), 0x38, Busy::NONE).unwrap();
    assert_eq!(bus.sent, [(Register::Instruction, 0x38)]);
}

#[test]
fn the_address_counter_gets_its_time_after_the_flag_has_fallen() {
    let (mut bus, mut clock) = (BusyFlag::new(Outside::default()), Clock(0));
    bus.send(&mut clock, Burst::new(&[], b"ab", HD44780_TIMES.data()))
        .unwrap();
    // 1.5 periods of 270 kHz for each byte.
    assert_eq!(clock.0, 2 * 5_556);
}

#[test]
fn polling_keeps_the_buss_backlight_and_costs() {
    let mut bus = BusyFlag::new(Outside::default());
    bus.set_backlight(true).unwrap();
    assert_eq!(bus.join_limit(Busy::NONE), 3);
    assert!(bus.release().backlight);
}
