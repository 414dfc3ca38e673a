//! Starting and stopping the ST7565R.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use lcdkit_controller::panel::{self, St7565Panel};
use lcdkit_controller::st7565::{Bias, BoosterRatio, Power, Scan};
use lcdkit_sim::{Access, Fault, Module, Moment, Signal, Spec, WarmStart};

use crate::graphic_rigs::{Call, RIGS, Rig, sampler, st7565};
use crate::wiring::{commands, spi};

/// The registers, without the addresses.
fn settings(module: &Module) -> lcdkit_sim::GraphicRegisters {
    let mut registers = module.registers().graphic().unwrap();
    (registers.page, registers.column) = (0, 0);
    registers
}

#[test]
fn init_leaves_what_the_makers_listings_leave() {
    // The COG12832's own listing; for the others, the values that u8g2 sends.
    let cases: [(Rig, &[u8]); 4] = [
        (
            RIGS[0](),
            &[
                0xE2, 0x2C, 0x2E, 0x2F, 0x22, 0xA2, 0x81, 25, 0xC0, 0xA1, 0x40, 0xAF,
            ],
        ),
        (RIGS[4](), &[0xA1, 0xC0, 0xA2, 0x2F, 0x23, 0x81, 0x0A, 0xAF]),
        (RIGS[7](), &[0xA1, 0xC0, 0xA2, 0x2F, 0x23, 0x81, 0x1F, 0xAF]),
        (RIGS[8](), &[0xA1, 0xC0, 0xA2, 0x2F, 0x27, 0x81, 0x18, 0xAF]),
    ];
    for (mut rig, listing) in cases {
        let by_hand = Module::new(rig.module.spec());
        by_hand.delay().delay_ms(1);
        by_hand.pin(Signal::A0).set_low().unwrap();
        by_hand.spi().write(listing).unwrap();
        rig.run(&[Call::Init]);
        assert_eq!(settings(&rig.module), settings(&by_hand), "{}", rig.name);
    }
}

#[test]
fn init_follows_the_order_of_the_chips_datasheet() {
    let mut rig = RIGS[0]();
    rig.module.start_log();
    rig.run(&[Call::Init]);
    let sent = commands(&rig.module);
    let settings = [
        0xAE, 0xAE, 0xE2, 0xE3, 0xEE, 0xA2, 0xA1, 0xC0, 0x22, 0x81, 25, 0xF8, 0x00,
    ];
    let pages = (0xB0..=0xB8).flat_map(|page| [page, 0x10, 0x00]);
    let expected = settings
        .into_iter()
        .chain([0x2C, 0x2E, 0x2F, 0x40, 0xA6])
        .chain(pages);
    assert_eq!(
        sent,
        expected.chain([0xA4, 0xAF, 0xAD, 0x00]).collect::<Vec<_>>()
    );
}

#[test]
fn every_value_of_a_preset_can_be_overridden() {
    let panel = St7565Panel::<128, 4>::default()
        .with_row_scan(Scan::Reverse)
        .with_bias(Bias::High)
        .with_booster_ratio(BoosterRatio::Five)
        .with_power(Power {
            booster: false,
            ..Power::ALL
        });
    let mut rig = st7565(Spec::cog12832(), panel, "spi", spi);
    rig.module.start_log();
    rig.run(&[Call::Init]);
    let expected = [
        0xA3, 0xA0, 0xC8, 0x24, 0x81, 32, 0xF8, 0x01, 0x28, 0x2A, 0x2B,
    ];
    assert_eq!(commands(&rig.module)[5..16], expected);
}

#[test]
fn the_first_call_starts_the_chip_and_nothing_stale_ever_shows() {
    for (make, first) in RIGS
        .iter()
        .flat_map(|make| sampler().into_iter().map(move |call| (make, call)))
    {
        let mut rig = make();
        assert_eq!(
            rig.module.counters().operations,
            0,
            "a constructor touched {}",
            rig.name
        );
        rig.run(&[first.clone(), Call::Wake]);
        assert!(rig.module.display_on(), "{first:?} on {}", rig.name);
        assert_eq!(
            rig.module.stale_shown_ns(),
            None,
            "{first:?} on {}",
            rig.name
        );
        assert_eq!(rig.module.violations(), [], "{first:?} on {}", rig.name);
    }
}

#[test]
fn from_any_state_nothing_stale_shows_after_inits_first_command() {
    for make in RIGS {
        let mut clean = make();
        clean.run(&[Call::Init]);
        for seed in 0..24 {
            let mut rig = make();
            rig.module
                .start_warm(WarmStart::eight_bit().with_random_registers(seed));
            // Half of a two-byte command takes the first byte for its other half.
            let pending = [None, Some(0x81), Some(0xF8), Some(0xAD)][seed as usize % 4];
            if let Some(command) = pending {
                rig.module.inject(Fault::StrayCommand {
                    at: Moment::Now,
                    command,
                });
            }
            let owed = usize::from(settings(&rig.module).pending_command.is_some());
            rig.module.start_log();
            rig.run(&[Call::Init]);
            let first_command_ns = rig.module.take_log()[owed].at_ns();
            let shown = rig.module.stale_shown_ns();
            assert!(
                shown.is_none_or(|ns| *ns.end() <= first_command_ns),
                "{seed} on {}",
                rig.name
            );
            assert_eq!(
                settings(&rig.module),
                settings(&clean.module),
                "{seed} on {}",
                rig.name
            );
            assert_eq!(
                rig.module.pixels(),
                clean.module.pixels(),
                "{seed} on {}",
                rig.name
            );
            assert_eq!(rig.module.violations(), [], "{seed} on {}", rig.name);
        }
    }
}

#[test]
fn refresh_opens_with_a_harmless_byte_and_never_resets_or_blanks() {
    let mut rig = RIGS[0]();
    rig.run(&[Call::Init]);
    rig.module.start_log();
    rig.run(&[Call::Refresh]);
    let settings = [
        0x00, 0xE3, 0xEE, 0xA2, 0xA1, 0xC0, 0x22, 0x81, 25, 0xF8, 0x00, 0x2F, 0x40, 0xA6,
    ];
    let rest = [0xB8, 0x10, 0x00, 0xA4, 0xAF, 0xAD, 0x00];
    assert_eq!(commands(&rig.module), [&settings[..], &rest].concat());
}

#[test]
fn power_down_saves_power_resets_and_waits_for_the_discharge() {
    let mut rig = st7565(Spec::cog12832(), panel::COG12832, "spi, reset", spi);
    rig.run(&[Call::Init]);
    rig.module.start_log();
    rig.run(&[Call::PowerDown]);
    let log = rig.module.take_log();
    let accesses: Vec<_> = log.iter().map(|entry| entry.access()).collect();
    assert_eq!(accesses[..4], [0xAC, 0x00, 0xAE, 0xA5].map(Access::Command));
    assert_eq!(accesses[4..], [Access::Reset]);
    assert!(rig.module.counters().ns - log[4].at_ns() >= 250_000_000);
}

#[test]
fn waking_leaves_power_save_before_it_lights_all_points() {
    let mut rig = RIGS[0]();
    rig.run(&[Call::AllPoints(true)]);
    rig.module.start_log();
    rig.run(&[Call::Sleep, Call::Wake]);
    let expected = [0xAC, 0x00, 0xAE, 0xA5, 0xA4, 0xAF, 0xAD, 0x00, 0xA5];
    assert_eq!(commands(&rig.module), expected);
}
