//! Sequences that look odd and are allowed.

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::i2c::I2c;
use lcdkit_sim::{
    Backpack, Fault, Memory, Module, Moment, Revision, Rule, Signal, Spec, WarmStart,
};

use crate::host::*;

fn every_start() -> impl Iterator<Item = WarmStart> {
    let halves = (0..16).flat_map(|n| [WarmStart::half_command(n), WarmStart::half_data(n)]);
    let starts = halves.chain([WarmStart::eight_bit(), WarmStart::four_bit()]);
    starts.flat_map(|start| (0..8).map(move |seed| start.with_random_registers(seed)))
}

fn resynchronises<const N: usize>(spec: &Spec) {
    for start in every_start() {
        let module = Module::new(spec.clone());
        module.start_warm(start);
        let mut host = Parallel::<N>::new(&module);
        host.resynchronise(0x28);
        host.commands(&[0x08, 0x01, 0x06]);
        host.data(b"ok");
        assert_eq!(
            (module.violations(), module.notes()),
            (vec![], vec![]),
            "{start:?}"
        );
        assert_eq!(module.codes()[0][..3], *b"ok ");
        assert_eq!(character(&module).eight_bit, N == 8);
    }
}

#[test]
fn resynchronisation_works_from_every_phase() {
    for spec in [Spec::lcd1602(), Spec::c1602b(), st7032()] {
        resynchronises::<4>(&spec);
        resynchronises::<8>(&spec);
    }
}

#[test]
fn a_pending_nibble_is_completed_by_the_first_strobe() {
    let module = Module::lcd1602();
    module.start_warm(WarmStart::half_data(0x4));
    Parallel::<4>::new(&module).resynchronise(0x28);
    assert_eq!(module.codes()[0][0], 0x43);

    module.start_warm(WarmStart::half_command(0x0));
    let mut host = Parallel::<4>::new(&module);
    host.strobe(false, 0x3);
    wait(&module, MS);
    host.strobe(false, 0x3);
    assert_eq!(broken(&module), [Rule::WriteWhileBusy], "03 is a Home");
}

#[test]
fn one_function_set_is_enough_after_power_on() {
    let module = Module::lcd1602();
    let mut host = Parallel::<8>::new(&module);
    wait(&module, 15 * MS);
    host.commands(&[0x38]);
    host.read(false);
    host.commands(&[0x0C, 0x0C, 0x38]);
    assert_eq!(module.violations(), []);
}

#[test]
fn an_abandoned_start_up_can_be_tried_again() {
    let module = Module::lcd1602();
    let mut host = Parallel::<4>::new(&module);
    wait(&module, 15 * MS);
    host.strobe(false, 0x3);
    wait(&module, MS);
    host.resynchronise(0x28);
    assert_eq!(module.violations(), []);
}

#[test]
fn a_lone_falling_strobe_breaks_nothing() {
    for (rw, delay) in [
        (PinState::Low, 0),
        (PinState::High, 0),
        (PinState::Low, 50 * MS),
    ] {
        let module = Module::lcd1602();
        module.pin_at(Signal::Rw, rw);
        module.pin_at(Signal::Rs, PinState::High);
        module.data_pins::<4>();
        let mut e = module.pin_at(Signal::E, PinState::High);
        wait(&module, delay);
        e.set_low().unwrap();
        Parallel::<4>::started(&module, 0x28).data(b"ok");
        assert_eq!(module.text()[0].trim_end(), "ok");
        assert_eq!(module.violations(), []);
    }
}

#[test]
fn a_backpack_can_be_taken_over_from_any_port_state() {
    for (port, start) in (0..=255).zip(every_start()) {
        let module = Module::lcd1602();
        module.start_warm(start);
        let mut i2c = module.backpack(Backpack::new(0x27).with_port(port));
        i2c.write(0x27, &[port & !0x04]).unwrap();
        through_backpack(&module, &mut i2c, 0x27, usual_port, b"ok");
        assert_eq!(module.violations(), [], "{port:02X} {start:?}");
        assert_eq!(module.ram(Memory::Display)[..3], *b"ok ");
    }
}

#[test]
fn the_graphic_opening_is_safe_after_any_stray_command() {
    for revision in [Revision::V1_5, Revision::V2_0] {
        for command in 0..=255 {
            let module = Module::new(Spec::cog12832().with_revision(revision));
            let mut host = Serial::started(&module);
            host.draw(0, 1, &[1]);
            module.inject(Fault::StrayCommand {
                at: Moment::Now,
                command,
            });
            host.commands(&[0x00]);
            host.commands(&[0xE3, 0xEE, 0xAD, 0x00, 0xA4, 0xA6, 0x40, 0xAF]);
            host.commands(&ST7565_SETTINGS);
            assert_eq!(dark(&module), [(0, 0)], "{command:02X}");
            assert_eq!(graphic(&module).booster_ratio, 0);

            module.inject(Fault::StrayCommand {
                at: Moment::Now,
                command,
            });
            host.commands(&[0xAE, 0xAC, 0x00, 0xAD, 0x00]);
            assert_eq!(module.violations(), [], "{command:02X}");
        }
    }
}

#[test]
fn staged_power_is_only_a_note_on_the_older_st7565() {
    let module = Module::cog12832();
    for stage in [0x2C, 0x2E, 0x2F] {
        wait(&module, 10 * MS);
        Serial::new(&module).commands(&[stage]);
    }
    assert_eq!(module.violations(), []);
    assert_eq!(module.notes()[0].rule(), Rule::PowerUpWindow);
}
