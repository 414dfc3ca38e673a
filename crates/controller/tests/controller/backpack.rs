//! The PCF8574 backpack's wiring and backlight.

use lcdkit_controller::{CursorStyle, Hd44780, panel};
use lcdkit_sim::{Backpack, BackpackPins, Fault, Module};
use lcdkit_transport::{BacklightPin, Pcf8574, PinMap};
use proptest::prelude::*;

fn exercise(map: PinMap, pins: BackpackPins, address: u8, switched: bool) {
    let module = Module::lcd1602();
    let i2c = module.backpack(Backpack::new(address).with_pins(pins));
    let bus = Pcf8574::new(i2c, address).with_pin_map(map);
    let mut lcd = Hd44780::new(bus, module.delay(), panel::LCD1602);
    for on in [false, true, false] {
        let before = module.counters();
        lcd.set_backlight(on).unwrap();
        assert_eq!(module.backlight(), on || !switched);
        assert_eq!((module.counters() - before).strobes, 0);

        lcd.init()
            .and_then(|()| lcd.write_str("0123456789abcdef"))
            .unwrap();
        lcd.set_cursor_style(CursorStyle::Blink)
            .and_then(|()| lcd.refresh())
            .unwrap();
        assert_eq!(module.backlight(), on || !switched);
        assert_eq!(module.text()[0], "0123456789abcdef");
    }
    assert_eq!(module.violations(), []);
}

#[test]
fn each_makers_board_works() {
    exercise(PinMap::default(), BackpackPins::YWROBOT, 0x27, true);
    exercise(
        PinMap::ROBOT_LCM1602,
        BackpackPins::ROBOT_LCM1602,
        0x3F,
        true,
    );
    exercise(PinMap::MJKDZ, BackpackPins::MJKDZ, 0x20, true);
    exercise(PinMap::LCDXIO, BackpackPins::LCDXIO, 0x38, false);
    exercise(
        PinMap::LCDXIO,
        BackpackPins::LCDXIO.with_backlight_low(7).unwrap(),
        0x38,
        true,
    );
}

#[test]
fn the_backlight_costs_one_byte_and_is_restored_after_a_failure() {
    let module = Module::lcd1602();
    let mut lcd = Hd44780::new(
        Pcf8574::new(module.backpack(0x27), 0x27),
        module.delay(),
        panel::LCD1602,
    );
    lcd.write_str("a").unwrap();
    let before = module.counters();
    lcd.set_backlight(true)
        .and_then(|()| lcd.write_str("b"))
        .unwrap();
    // An address and the port; an address and two strobes.
    assert_eq!((module.counters() - before).bytes, 2 + 5);

    module.inject(Fault::FailBefore {
        operation: module.counters().operations,
    });
    assert!(lcd.set_backlight(false).is_err());
    assert!(module.backlight());
    lcd.write_str("c").unwrap();
    assert_eq!(
        (module.backlight(), module.text()[0].trim_end()),
        (false, "abc")
    );
}

proptest! {
    #![proptest_config(crate::seeded(40))]

    #[test]
    fn any_wiring_works(
        order in Just([0, 1, 2, 3, 4, 5, 6, 7]).prop_shuffle(),
        has_rw: bool,
        light in 0..3,
        address in 0x08..0x78_u8,
    ) {
        let [rs, rw, e, d4, d5, d6, d7, led] = order;
        let mut pins = BackpackPins::new(rs, e, [d4, d5, d6, d7]).unwrap();
        if has_rw {
            pins = pins.with_rw(rw).unwrap();
        }
        let (backlight, pins) = match light {
            0 => (BacklightPin::None, pins),
            1 => (BacklightPin::ActiveHigh(led), pins.with_backlight_high(led).unwrap()),
            _ => (BacklightPin::ActiveLow(led), pins.with_backlight_low(led).unwrap()),
        };
        let map = PinMap::new(rs, has_rw.then_some(rw), e, [d4, d5, d6, d7], backlight).unwrap();
        exercise(map, pins, address, light != 0);
    }
}
