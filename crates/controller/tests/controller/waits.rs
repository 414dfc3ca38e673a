//! No wait is idle: cutting any of them short breaks a rule that the simulator names.

use lcdkit_controller::CursorStyle;
use lcdkit_sim::{Fault, Module, WarmStart};

use crate::character_rigs::Call;
use crate::wiring::Waits;
use crate::{character_rigs as character, graphic_rigs as graphic};

/// The lengths of wait that can be cut to a third with no violation. `run` is given the one to cut.
fn idle_waits(run: impl Fn(Option<u32>) -> (Module, Waits)) -> Vec<u32> {
    let (module, waits) = run(None);
    assert_eq!(module.violations(), []);
    let asked = waits.asked.take();
    assert!(!asked.is_empty());
    asked
        .into_iter()
        .filter(|&ns| run(Some(ns)).0.violations().is_empty())
        .collect()
}

#[test]
fn a_character_controller_needs_each_of_its_waits() {
    for make in character::BUSES {
        let name = make().name;
        let margins: &[u32] = match name.as_str() {
            // The pauses between polls are no limit of the chip's.
            _ if name.ends_with("busy") => continue,
            // These come only after a strobe that a fault left unfinished: a whole recovery time
            // where the hold time would do, and the length of a read on a bus that only writes.
            "lcd1602 8bit" => &[550],
            "c1602b 8bit" => &[750],
            "cog1602b 4bit" | "cog1602b 8bit" => &[500],
            // The driver waits until E next rises, and the simulator judges a write by its fall,
            // which at this clock is 22.5 µs later.
            "lcd1602 backpack 400 kHz" => &[15_475],
            "c1602b backpack 400 kHz" => &[24_002, 55_000],
            _ => &[],
        };
        let run = |shortened| {
            let mut rig = make();
            rig.waits.shortened.set(shortened);
            rig.run(&rig.sampler());

            // A leftover nibble that the next strobe makes a Home of.
            if name.contains("bit") || name.contains("backpack") {
                rig.module.start_warm(WarmStart::half_command(0));
                rig.run(&[Call::Init]);
            }

            // A Home that arrives, but whose last operation fails before the wait for it.
            let before = rig.module.counters().operations;
            rig.run(&[Call::Style(CursorStyle::Hidden)]);
            let now = rig.module.counters().operations;
            rig.module.inject(Fault::FailAfter {
                operation: now + (now - before) - 1,
            });
            assert!(rig.call(&Call::Home).is_err());
            rig.run(&[Call::Home]);
            (rig.module, rig.waits)
        };
        assert_eq!(idle_waits(run), margins, "{name}");
    }
}

#[test]
fn the_st7565_needs_each_of_its_waits() {
    for make in graphic::RIGS {
        let run = |shortened| {
            let mut rig = make();
            rig.waits.shortened.set(shortened);
            rig.run(&graphic::sampler());
            (rig.module, rig.waits)
        };
        // The datasheet has no figure for the pause between the power stages, nor for the one after
        // the reset command, which is as long as the one after the reset pin.
        let name = make().name;
        let margins: &[u32] = if name.ends_with("reset") {
            &[500_000]
        } else {
            &[5_000, 500_000]
        };
        assert_eq!(idle_waits(run), margins, "{name}");
    }
}
