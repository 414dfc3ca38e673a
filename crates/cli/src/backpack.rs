//! PCF8574 backpacks as the user names them.

use lcdkit_sim::BackpackPins;
use lcdkit_transport::{BacklightPin, PinMap};

/// Where a backpack answers with none of its jumpers bridged.
pub const USUAL_ADDRESS: u8 = 0x27;

/// One pin map, as the driver and the simulator each describe it.
#[derive(Clone, Copy, Debug)]
pub struct Board {
    pub name: &'static str,
    pub driver: PinMap,
    pub simulator: BackpackPins,
}

/// The usual one is first.
pub const BOARDS: [Board; 4] = [
    Board {
        name: "ywrobot",
        driver: PinMap::YWROBOT,
        simulator: BackpackPins::YWROBOT,
    },
    Board {
        name: "lcm1602",
        driver: PinMap::ROBOT_LCM1602,
        simulator: BackpackPins::ROBOT_LCM1602,
    },
    Board {
        name: "mjkdz",
        driver: PinMap::MJKDZ,
        simulator: BackpackPins::MJKDZ,
    },
    Board {
        name: "lcdxio",
        driver: PinMap::LCDXIO,
        simulator: BackpackPins::LCDXIO,
    },
];

/// Parses a board's name, or its pins as in `rs=0,e=2,d4=4,d5=5,d6=6,d7=7`.
pub fn parse(text: &str) -> Result<Board, String> {
    const LINES: [&str; 9] = ["rs", "e", "d4", "d5", "d6", "d7", "rw", "bl", "nbl"];
    const FORM: &str = "give ywrobot, lcm1602, mjkdz, lcdxio, or the pins as in \
                        rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7, of which rw and bl can be left out";
    let text = text.to_ascii_lowercase();
    if let Some(board) = BOARDS.iter().find(|board| board.name == text) {
        return Ok(*board);
    }
    let mut pins = [None::<u8>; LINES.len()];
    for pair in text.split(',') {
        let (line, pin) = pair.split_once('=').ok_or(FORM)?;
        let at = LINES
            .iter()
            .position(|&name| name == line.trim())
            .ok_or(FORM)?;
        let pin = pin
            .trim()
            .trim_start_matches('p')
            .parse()
            .map_err(|_| FORM)?;
        if pins[at].replace(pin).is_some() {
            return Err(format!("{} is given twice", LINES[at]));
        }
    }
    let [
        Some(rs),
        Some(e),
        Some(d4),
        Some(d5),
        Some(d6),
        Some(d7),
        rw,
        high,
        low,
    ] = pins
    else {
        return Err(FORM.into());
    };
    let backlight = match (high, low) {
        (None, None) => BacklightPin::None,
        (Some(pin), None) => BacklightPin::ActiveHigh(pin),
        (None, Some(pin)) => BacklightPin::ActiveLow(pin),
        (Some(_), Some(_)) => return Err("give bl or nbl, not both".into()),
    };
    let data = [d4, d5, d6, d7];
    let simulator = BackpackPins::new(rs, e, data)
        .and_then(|pins| rw.map_or(Some(pins), |pin| pins.with_rw(pin)))
        .and_then(|pins| high.map_or(Some(pins), |pin| pins.with_backlight_high(pin)))
        .and_then(|pins| low.map_or(Some(pins), |pin| pins.with_backlight_low(pin)));
    let (driver, simulator) = PinMap::new(rs, rw, e, data, backlight)
        .ok()
        .zip(simulator)
        .ok_or("each line needs a pin of its own, from 0 to 7")?;
    Ok(Board {
        name: "custom",
        driver,
        simulator,
    })
}

/// Parses a 7-bit I2C address. Hexadecimal needs its `0x`, since 27 and 39 are plausible either way.
pub fn address(text: &str) -> Result<u8, &'static str> {
    let address = match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    };
    address
        .filter(|address| matches!(address, 0x20..=0x27 | 0x38..=0x3F))
        .ok_or("a backpack's 7-bit address is 0x20 to 0x27, or 0x38 to 0x3F")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seeded;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn any_order_of_eight_pins_is_a_map(pins in Just([0, 1, 2, 3, 4, 5, 6, 7]).prop_shuffle()) {
            let [rs, rw, e, light, d4, d5, d6, d7] = pins;
            let board = parse(&format!("D7={d7}, d6={d6},d5={d5},d4=P{d4},nbl={light},e={e},rw={rw},rs={rs}")).unwrap();
            let expected = PinMap::new(rs, Some(rw), e, [d4, d5, d6, d7], BacklightPin::ActiveLow(light));
            prop_assert_eq!(Ok(board.driver), expected);
        }

        #[test]
        fn a_pin_that_is_taken_or_absent_is_refused(rw: u8) {
            let board = parse(&format!("rs=0,e=2,d4=4,d5=5,d6=6,d7=7,rw={rw}"));
            prop_assert_eq!(board.is_ok(), rw == 1 || rw == 3);
        }
    }
}
