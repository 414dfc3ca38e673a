use std::fmt::Write;

use lcdkit_sim::{BackpackPins, Spec};

use crate::support::{open, vcd};

/// Acknowledged writes, each to an address.
fn traffic(writes: &[(u8, &[u8])]) -> String {
    let mut levels = vec![(1, 1)];
    for (address, bytes) in writes {
        levels.push((1, 0));
        for byte in [address << 1].iter().chain(*bytes) {
            let bits = (0..8).rev().map(|bit| byte >> bit & 1).chain([0]);
            levels.extend(bits.flat_map(|bit| [(0, bit), (1, bit)]));
        }
        levels.extend([(0, 0), (1, 0), (1, 1)]);
    }
    let mut body = String::new();
    for (time, (scl, sda)) in levels.iter().enumerate() {
        writeln!(body, "#{time} {scl}! {sda}\"").unwrap();
    }
    vcd("10 us", &body)
}

fn find(writes: &[(u8, &[u8])], address: Option<u8>) -> Option<(u8, BackpackPins)> {
    let mut capture = open(traffic(writes)).unwrap();
    let wiring = capture.wiring(&Spec::lcd1602(), None, &[]).unwrap();
    capture.find_backpack(&wiring, address, None).unwrap()
}

/// The nibbles 3, 3 and 2 on each board.
const YWROBOT: &[u8] = &[0x38, 0x3C, 0x38, 0x3C, 0x38, 0x2C, 0x28];
const MJKDZ: &[u8] = &[0x03, 0x13, 0x03, 0x13, 0x03, 0x12, 0x02];
const LCDXIO: &[u8] = &[0x03, 0x43, 0x03, 0x43, 0x03, 0x42, 0x02];
/// An AHT20 humidity sensor, which has one of the PCF8574A's addresses, starts a measurement.
const SENSOR: (u8, &[u8]) = (0x38, &[0xAC, 0x33, 0x00]);

#[test]
fn the_address_and_the_map_are_found_beside_a_sensor() {
    for (bytes, pins) in [
        (YWROBOT, BackpackPins::YWROBOT),
        (MJKDZ, BackpackPins::MJKDZ),
        (LCDXIO, BackpackPins::LCDXIO),
    ] {
        assert_eq!(
            find(&[SENSOR, SENSOR, (0x3F, bytes), SENSOR], None),
            Some((0x3F, pins))
        );
    }
    assert_eq!(find(&[SENSOR, SENSOR, SENSOR], None), None);
}

#[test]
fn an_address_chooses_between_two_backpacks() {
    let writes = [(0x27, YWROBOT), (0x20, MJKDZ), (0x27, YWROBOT)];
    assert_eq!(find(&writes, None), Some((0x27, BackpackPins::YWROBOT)));
    assert_eq!(find(&writes, Some(0x20)), Some((0x20, BackpackPins::MJKDZ)));
}
