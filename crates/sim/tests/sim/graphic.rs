//! The ST7565R and its glass.

use lcdkit_sim::{BlankReason, Memory, Module, Revision, Signal, Spec};

use crate::host::*;

fn started(spec: Spec) -> (Module, Serial) {
    let module = Module::new(spec);
    let host = Serial::started(&module);
    (module, host)
}

#[test]
fn each_panel_has_its_offset_upright_and_turned() {
    for (name, offset, turned_offset) in [
        ("cog12832", 1, 3),
        ("nhd-c12832", 4, 0),
        ("dogm132", 0, 0),
        ("dogm128", 0, 4),
    ] {
        let (module, mut host) = started(Spec::named(name).unwrap());
        let (width, height) = module.spec().size();
        host.draw(0, offset, &[0x01]);
        host.draw(height as u8 / 8 - 1, offset + width as u8 - 1, &[0x40]);
        assert_eq!(dark(&module), [(0, 0), (width - 1, height - 2)], "{name}");

        let (module, mut host) = started(module.spec());
        host.commands(&[0xA0, 0xC8]);
        host.draw(0, turned_offset, &[0x01]);
        assert_eq!(dark(&module), [(width - 1, height - 1)], "{name}");
        assert_eq!(
            (module.violations(), module.stale_shown_ns()),
            (vec![], None)
        );
    }
}

#[test]
fn the_start_line_scrolls_through_all_64_lines_but_not_the_icons() {
    let (module, mut host) = started(Spec::cog12832());
    host.draw(7, 1, &[0x80]);
    host.draw(0, 2, &[0x01]);
    host.draw(8, 131, &[0xFF]);
    host.commands(&[0x7F]);
    assert_eq!(dark(&module), [(0, 0), (1, 1)]);
    assert_eq!(
        (module.icons()[0], module.ram(Memory::Icons)[131]),
        (true, 1)
    );
}

#[test]
fn all_points_override_inverse_and_power_save_keeps_ram() {
    let (module, mut host) = started(Spec::cog12832());
    host.draw(0, 1, &[0x01]);
    for (commands, dots) in [(&[0xA7][..], 4095), (&[0xA5], 4096), (&[0xA6, 0xAE], 0)] {
        host.commands(commands);
        assert_eq!(dark(&module).len(), dots);
    }
    assert_eq!(module.blank_reasons()[0], BlankReason::Asleep);
    host.commands(&[0xA4, 0xAF]);
    assert_eq!(dark(&module), [(0, 0)]);
    host.commands(&[0x2C]);
    assert_eq!(
        module.blank_reasons(),
        [BlankReason::RegulatorOff, BlankReason::FollowerOff]
    );
}

#[test]
fn the_reset_command_resets_less_than_the_pin() {
    let (module, mut host) = started(Spec::cog12832());
    host.commands(&[0xC8, 0x45, 0xA7, 0xA3, 0xE2]);
    let soft = graphic(&module);
    assert_eq!(
        (
            soft.commons_reversed,
            soft.start_line,
            soft.contrast,
            soft.resistor_ratio
        ),
        (false, 0, 32, 4)
    );
    assert!(
        soft.display_on
            && soft.inverse
            && soft.segments_reversed
            && soft.high_bias
            && soft.booster_on
    );
    wiggle(&module, &[(Signal::Res, 0, 3 * US), (Signal::Res, 1, 0)]);
    assert_eq!(module.registers(), Module::cog12832().registers());
    assert_eq!(module.ram(Memory::Display), [0; 8 * 132]);
}

#[test]
fn the_revisions_differ() {
    let (old, mut host) = started(Spec::cog12832());
    assert_eq!(graphic(&old).column, 131);
    host.commands(&[0xAD, 0x03]);
    assert_eq!(graphic(&old).indicator, 3);
    host.commands(&[0xAC, 0xA7]);
    assert_eq!((graphic(&old).indicator, graphic(&old).inverse), (0, true));

    let (new, mut host) = started(Spec::cog12832().with_revision(Revision::V2_0));
    assert_eq!(graphic(&new).column, 0);
    host.commands(&[0xA7, 0xAC, 0x00]);
    assert_eq!(new.blank_reasons(), [BlankReason::Asleep]);
    host.commands(&[0xAD, 0x00]);
    assert_eq!(new.blank_reasons(), []);
}

#[test]
fn both_parallel_buses_read_status_and_data() {
    for (revision, ready) in [(Revision::V1_5, 0x00), (Revision::V2_0, 0x80)] {
        for connect in [Parallel::<8>::new, Parallel::<8>::intel] {
            let module = Module::new(Spec::cog12832().with_revision(revision));
            let mut host = connect(&module);
            wait(&module, MS);
            assert_eq!(host.read(false), ready | 0x20);
            host.commands(&[0xA1, 0xAF, 0xB2, 0x05]);
            assert_eq!(host.read(false), ready | 0x40);
            host.data(&[0x11, 0x22, 0x33]);

            host.commands(&[0x05]);
            assert_eq!(
                [(); 3].map(|()| host.read(true))[1..],
                [0x11, 0x22],
                "after a dummy"
            );

            host.commands(&[0x05, 0xE0]);
            for _ in 0..2 {
                let [_, byte] = [(); 2].map(|()| host.read(true));
                host.data(&[!byte]);
            }
            host.commands(&[0xEE]);
            assert_eq!(graphic(&module).column, 5);
            assert_eq!(
                module.ram(Memory::Display)[2 * 132 + 5..][..3],
                [0xEE, 0xDD, 0x33]
            );
            assert_eq!(module.violations(), []);
        }
    }
}

#[test]
fn stale_ram_is_noticed_when_it_scrolls_into_view() {
    let module = Module::cog12832();
    let mut host = Serial::new(&module);
    wait(&module, MS);
    host.commands(&ST7565_SETTINGS);
    (0..4).for_each(|page| host.draw(page, 1, &[0; 128]));
    host.commands(&[0xAF]);
    assert_eq!(module.stale_shown_ns(), None);
    for (away, back) in [(0x41, 0x40), (0xA0, 0xA1)] {
        host.commands(&[away]);
        assert!(module.shows_stale());
        host.commands(&[back]);
        assert!(!module.shows_stale());
    }
    assert!(module.stale_shown_ns().is_some());
}
