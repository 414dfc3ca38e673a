//! Each fault does what it says, where it says.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource};
use embedded_hal::spi::SpiDevice;
use lcdkit_sim::{Fault, Memory, Module, Moment, Rule, Signal, WarmStart};

use crate::host::*;

/// Writes "abc" to an ST7032i with a fault, which is made from the next operation and byte.
fn on_i2c(fault: fn(u64, u64) -> Fault) -> (String, Option<ErrorKind>) {
    let module = Module::cog1602b();
    let mut host = St7032i::started(&module);
    let next = module.counters();
    module.inject(fault(next.operations, next.bytes));
    let error = host.0.write(0x3E, b"\x40abc").err();
    assert!(error.is_none_or(|error| error.is_injected() && error.operation() == next.operations));
    host.data(b"!");
    assert_eq!((module.faults_fired(), module.violations()), (1, vec![]));
    (
        module.text()[0].trim_end().to_owned(),
        error.map(|error| error.kind()),
    )
}

#[test]
fn an_i2c_transfer_fails_before_after_or_part_way() {
    use NoAcknowledgeSource::{Address, Data};
    let nack = |source| Some(ErrorKind::NoAcknowledge(source));
    assert_eq!(
        on_i2c(|operation, _| Fault::FailBefore { operation }),
        ("!".into(), Some(ErrorKind::Bus))
    );
    assert_eq!(
        on_i2c(|operation, _| Fault::FailAfter { operation }),
        ("abc!".into(), Some(ErrorKind::Bus))
    );
    assert_eq!(
        on_i2c(|_, at| Fault::FailAtByte { byte: at + 3 }),
        ("a!".into(), Some(ErrorKind::Bus))
    );
    assert_eq!(
        on_i2c(|_, byte| Fault::Nack { byte }),
        ("!".into(), nack(Address))
    );
    assert_eq!(
        on_i2c(|_, at| Fault::Nack { byte: at + 4 }),
        ("ab!".into(), nack(Data))
    );
    assert_eq!(
        on_i2c(|_, at| Fault::FlipByteBit {
            byte: at + 3,
            bit: 5
        }),
        ("aBc!".into(), None)
    );
    assert_eq!(
        on_i2c(|_, at| Fault::StrayCommand {
            at: Moment::Byte(at + 3),
            command: 0x84
        }),
        ("a   bc!".into(), None),
    );
}

/// Writes "AB" on four lines with a fault, which is made from the next strobe.
fn on_nibbles(fault: fn(u64) -> Fault) -> (Vec<u8>, bool) {
    let module = Module::lcd1602();
    let mut host = Parallel::<4>::started(&module, 0x28);
    module.inject(fault(module.counters().strobes));
    host.data(b"AB");
    assert_eq!(module.faults_fired(), 1);
    (
        module.codes()[0][..2].to_vec(),
        character(&module).half_byte,
    )
}

#[test]
fn a_lost_or_extra_strobe_shifts_the_nibbles() {
    assert_eq!(
        on_nibbles(|strobe| Fault::LostStrobe { strobe }),
        (vec![0x14, 0x20], true)
    );
    assert_eq!(
        on_nibbles(|strobe| Fault::ExtraStrobe { strobe }),
        (vec![0x44, 0x14], true)
    );
    assert_eq!(
        on_nibbles(|at| Fault::FlipStrobeBit {
            strobe: at + 1,
            bit: 6
        }),
        (b"EB".to_vec(), false)
    );
    assert_eq!(
        on_nibbles(|at| Fault::FlipStrobeBit {
            strobe: at + 2,
            bit: 8
        }),
        (b"A ".to_vec(), false)
    );
}

/// Sends 81 C3 as data and then FF in a transfer of its own, with a fault made from the next strobe
/// and byte.
fn on_spi(fault: fn(u64, u64) -> Fault) -> (Vec<u8>, bool) {
    let module = Module::cog12832();
    let mut host = Serial::started(&module);
    host.draw(0, 0, &[]);
    module.inject(fault(module.counters().strobes, module.counters().bytes));
    let failed = host.spi.write(&[0x81, 0xC3]).is_err();
    host.data(&[0xFF]);
    assert_eq!(module.faults_fired(), 1);
    (module.ram(Memory::Display)[..3].to_vec(), failed)
}

#[test]
fn spi_faults_last_until_chip_select_rises() {
    assert_eq!(
        on_spi(|strobe, _| Fault::LostStrobe { strobe }),
        (vec![0x03, 0xFF, 0], false)
    );
    assert_eq!(
        on_spi(|strobe, _| Fault::ExtraStrobe { strobe }),
        (vec![0xC0, 0xE1, 0xFF], false)
    );
    assert_eq!(
        on_spi(|_, at| Fault::FailAtByte { byte: at + 1 }),
        (vec![0x81, 0xFF, 0], true)
    );
    assert_eq!(
        on_spi(|_, byte| Fault::FlipByteBit { byte, bit: 1 }),
        (vec![0x83, 0xC3, 0xFF], false)
    );
    assert_eq!(
        on_spi(|_, at| Fault::FlipByteBit {
            byte: at + 1,
            bit: 8
        }),
        (vec![0x81, 0xFF, 0], false)
    );
}

#[test]
fn a_failed_pin_moves_only_if_it_fails_afterwards() {
    for (fault, reset) in [
        (Fault::FailBefore { operation: 0 }, false),
        (Fault::FailAfter { operation: 0 }, true),
    ] {
        let module = Module::cog12832();
        module.start_warm(WarmStart::eight_bit().with_random_registers(1));
        module.inject(fault);
        let error = module.pin(Signal::Res).set_low().unwrap_err();
        assert_eq!(
            error.to_string(),
            "the bus failed in operation 0 (an injected fault)"
        );
        assert_eq!(module.display_on(), !reset);
    }
}

#[test]
fn every_position_of_a_clean_run_can_be_hit() {
    let script = |module: &Module| {
        through_backpack(module, &mut module.backpack(0x27), 0x27, usual_port, b"ok")
    };
    let clean = Module::lcd1602();
    script(&clean);
    let count = clean.counters();
    assert_eq!((count.operations, count.bytes, count.strobes), (14, 56, 15));
    let moments = [Moment::Operation, Moment::Byte, Moment::Strobe];
    for (moment, positions) in
        moments
            .into_iter()
            .zip([count.operations, count.bytes, count.strobes])
    {
        for position in 0..=positions {
            let module = Module::lcd1602();
            module.inject(Fault::StrayCommand {
                at: moment(position),
                command: 0x06,
            });
            script(&module);
            assert_eq!(module.faults_fired(), usize::from(position < positions));
        }
    }
}

#[test]
fn a_brown_out_loses_everything_but_needs_no_start_up_waits() {
    let module = Module::lcd1602();
    let mut i2c = module.backpack(0x27);
    through_backpack(&module, &mut i2c, 0x27, usual_port, b"ok");
    module.inject(Fault::BrownOut { at: Moment::Now });
    assert_eq!(
        (module.registers(), module.backpack_port()),
        (Module::lcd1602().registers(), Some(0xFF))
    );
    assert_ne!(module.codes()[0][..2], *b"ok");
    through_backpack(&module, &mut i2c, 0x27, usual_port, b"ok");
    assert_eq!(
        (module.text()[0].trim_end(), module.violations()),
        ("ok", vec![])
    );

    let module = Module::cog1602b();
    let mut host = St7032i::started(&module);
    module.inject(Fault::BrownOut { at: Moment::Now });
    host.commands(&[0x39, 0x57, 0x69, 0x0C]);
    assert_eq!((module.shows_stale(), module.violations()), (true, vec![]));
}

#[test]
fn a_slow_chip_can_drop_what_arrives_while_it_is_busy() {
    for (drops, text) in [(false, "abcd"), (true, "ac")] {
        let module = Module::lcd1602();
        let mut host = Parallel::<8>::started(&module, 0x28);
        module.set_oscillator_hz(125_000);
        module.set_drops_busy_writes(drops);
        host.data(b"abcd");
        assert_eq!(
            (module.text()[0].trim_end(), broken(&module)),
            (text, vec![Rule::WriteWhileBusy])
        );
    }
}

#[test]
fn the_busy_flag_can_stick() {
    let module = Module::lcd1602();
    let mut host = Parallel::<4>::started(&module, 0x28);
    for (stuck, status) in [(true, 0x80), (false, 0x00)] {
        module.set_stuck_busy(stuck);
        assert_eq!(host.read(false), status);
    }
}

#[test]
fn a_cleared_fault_never_fires() {
    let module = Module::lcd1602();
    module.inject(Fault::FailBefore { operation: 0 });
    module.clear_faults();
    assert_eq!(module.pin(Signal::E).set_low(), Ok(()));
}

#[test]
fn random_registers_show_stale_ram_until_the_display_goes_off() {
    let module = Module::lcd1602();
    module.start_warm(WarmStart::eight_bit().with_random_registers(3));
    module.start_log();
    Parallel::<8>::new(&module).commands(&[0x08, 0x01, 0x0C]);
    assert_eq!(
        module.stale_shown_ns(),
        Some(0..=module.take_log()[0].at_ns())
    );
}
