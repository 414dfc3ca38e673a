//! What a whole 16×2 screen costs on each bus, in simulated time.

use lcdkit_controller::panel::{self, Kilohertz, Timing};
use lcdkit_controller::{CharacterController, Hd44780, St7032};
use lcdkit_sim::{Counters, Module, Spec};
use lcdkit_transport::BusyFlag;

use crate::character_rigs::{Call, Rig, hd44780, st7032};
use crate::wiring::{backpack, eight_bit, four_bit, i2c, open_drain, reading, spi};

/// Two addresses and 32 characters.
fn full_screen(mut rig: Rig) -> Counters {
    rig.run(&[Call::Write(b"x".to_vec())]);
    let before = rig.module.counters();
    for (row, text) in [b"Sixteen cells in", b"each of two rows"]
        .into_iter()
        .enumerate()
    {
        rig.run(&[Call::SetCursor(0, row), Call::Write(text.to_vec())]);
    }
    assert_eq!(rig.module.text(), ["Sixteen cells in", "each of two rows"]);
    assert_eq!(rig.module.violations(), []);
    let cost = rig.module.counters() - before;
    println!("{}: {} ns, {} bytes", rig.name, cost.ns, cost.bytes);
    cost
}

#[test]
fn i2c_takes_one_transfer_a_row_and_little_more_than_its_floor() {
    let lcd1602 = |hz| {
        hd44780(
            Spec::lcd1602(),
            panel::LCD1602,
            &format!("backpack {hz}"),
            |m| backpack(m, hz),
        )
    };
    let cog1602b = |hz| {
        st7032(
            Spec::cog1602b(),
            panel::COG1602B,
            &format!("i2c {hz}"),
            |m| i2c(m, hz),
        )
    };
    let cases = [
        // A row is an address, two changes of RS and 17 bytes of two strobes each.
        (lcd1602(100_000), 2 * (1 + 2 + 17 * 4), 13_200_000),
        // 60.5 µs are three bytes at this clock: two more go between each pair.
        (lcd1602(400_000), 2 * (1 + 2 + 17 * 4 + 16 * 2), 4_800_000),
        (cog1602b(100_000), 2 * (1 + 2 + 17), 3_900_000),
        (cog1602b(400_000), 2 * (1 + 17 * 2), 1_700_000),
    ];
    for (rig, bytes, most_ns) in cases {
        let cost = full_screen(rig);
        assert_eq!((cost.transactions, cost.bytes), (2, bytes));
        assert!(cost.ns <= most_ns, "{} ns", cost.ns);
    }
}

#[test]
fn gpio_takes_within_a_tenth_of_34_execution_times() {
    let within = |cost: Counters, ns_at_1_khz: f64, khz: u32| {
        assert!(
            cost.ns as f64 <= 1.1 * 34.0 * ns_at_1_khz / f64::from(khz),
            "{} ns",
            cost.ns
        );
    };
    // The datasheets' times, with an address update of 1.5 periods.
    let (hd44780_ns, ks0066_ns) = (37_000.0 * 270.0 + 1.5e6, 43_000.0 * 270.0 + 1.5e6);
    let fast = Timing::Oscillator(Kilohertz::of::<350>());
    for (timing, khz) in [
        (Timing::WorstCase, 190),
        (Timing::Nominal, 270),
        (fast, 350),
    ] {
        let panels = [
            (Spec::lcd1602(), panel::LCD1602, hd44780_ns),
            (Spec::c1602b(), panel::C1602B, ks0066_ns),
        ];
        for (spec, panel, ns) in panels {
            let (spec, panel) = (
                spec.with_oscillator_hz(khz * 1_000),
                panel.with_timing(timing),
            );
            within(
                full_screen(hd44780(
                    spec.clone(),
                    panel,
                    &format!("4bit {khz}"),
                    four_bit,
                )),
                ns,
                khz,
            );
            within(
                full_screen(hd44780(spec, panel, &format!("8bit {khz}"), eight_bit)),
                ns,
                khz,
            );
        }
    }
    within(
        full_screen(st7032(Spec::cog1602b(), panel::COG1602B, "4bit", four_bit)),
        26_300.0 * 380.0,
        350,
    );
    within(
        full_screen(st7032(Spec::cog1602b(), panel::COG1602B, "8bit", eight_bit)),
        26_300.0 * 380.0,
        350,
    );
}

#[test]
fn the_busy_flag_follows_the_chips_own_pace() {
    let polled = |hz| {
        let bus = |m: &Module| BusyFlag::new(reading(m, open_drain::<4>(m)));
        full_screen(hd44780(
            Spec::lcd1602().with_oscillator_hz(hz),
            panel::LCD1602,
            "busy",
            bus,
        ))
        .ns
    };
    let timed = full_screen(hd44780(Spec::lcd1602(), panel::LCD1602, "4bit", four_bit)).ns;
    assert!(polled(270_000) < timed);
    assert!(polled(170_000) > timed);
}

#[test]
fn runs_are_joined_where_a_new_address_costs_as_much() {
    let module = Module::cog1602b();
    assert_eq!(
        St7032::new(i2c(&module, 100_000), module.delay(), panel::COG1602B).join_limit(),
        4
    );
    assert_eq!(
        St7032::new(i2c(&module, 400_000), module.delay(), panel::COG1602B).join_limit(),
        1
    );
    assert_eq!(
        St7032::new(spi(&module), module.delay(), panel::COG1602B).join_limit(),
        1
    );
    let bus = BusyFlag::new(reading(&module, open_drain::<4>(&module)));
    assert_eq!(
        Hd44780::new(bus, module.delay(), panel::LCD1602).join_limit(),
        1
    );
}
