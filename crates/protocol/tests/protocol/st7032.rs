use lcdkit_protocol::hd44780::{BusWidth, CgramAddress, DdramAddress, Direction, Lines, Moves};
use lcdkit_protocol::st7032::{
    Bias, ControlByte, Icon, IconAddress, Instruction, TIMES, Table, join_contrast, split_contrast,
};
use lcdkit_protocol::{Contrast, DecodeError, Register};
use proptest::prelude::*;

use Table::{Extended, Normal};

const ON: Instruction = Instruction::DisplayControl {
    display: true,
    cursor: false,
    blink: false,
};
const RIGHT: Instruction = Instruction::EntryMode {
    direction: Direction::Right,
    moves: Moves::Cursor,
};

fn function(lines: Lines, table: Table) -> Instruction {
    Instruction::FunctionSet {
        width: BusWidth::Eight,
        lines,
        table,
    }
}

fn oscillator(bias: Bias, step: u8) -> Instruction {
    Instruction::Oscillator {
        bias,
        frame_rate: step.try_into().unwrap(),
    }
}

fn follower(on: bool, gain: u8) -> Instruction {
    Instruction::Follower {
        on,
        gain: gain.try_into().unwrap(),
    }
}

fn power(icons: bool, booster: bool, contrast: u8) -> Instruction {
    let (contrast, _) = split_contrast(Contrast::new(contrast).unwrap());
    Instruction::Power {
        icons,
        booster,
        contrast,
    }
}

fn contrast(contrast: u8) -> Instruction {
    Instruction::Contrast(split_contrast(Contrast::new(contrast).unwrap()).1)
}

#[test]
fn instructions_have_the_bits_and_the_table_of_the_datasheet() {
    let four = Instruction::FunctionSet {
        width: BusWidth::Four,
        lines: Lines::One,
        table: Normal,
    };
    let shift = Instruction::Shift {
        moves: Moves::Display,
        direction: Direction::Left,
    };
    let table = [
        (Instruction::Clear, 0b0000_0001, None),
        (Instruction::Home, 0b0000_0010, None),
        (RIGHT, 0b0000_0110, None),
        (ON, 0b0000_1100, None),
        (four, 0b0010_0000, None),
        (function(Lines::Two, Extended), 0b0011_1001, None),
        (function(Lines::OneTall, Normal), 0b0011_0100, None),
        (
            Instruction::DdramAddress(DdramAddress::of::<0x40>()),
            0b1100_0000,
            None,
        ),
        (shift, 0b0001_1000, Some(Normal)),
        (
            Instruction::CgramAddress(CgramAddress::MAX),
            0b0111_1111,
            Some(Normal),
        ),
        (oscillator(Bias::OneFifth, 5), 0b0001_0101, Some(Extended)),
        (oscillator(Bias::OneQuarter, 0), 0b0001_1000, Some(Extended)),
        (
            Instruction::IconAddress(IconAddress::of::<9>()),
            0b0100_1001,
            Some(Extended),
        ),
        (power(true, false, 0), 0b0101_1000, Some(Extended)),
        (power(false, true, 0b10_0000), 0b0101_0110, Some(Extended)),
        (follower(true, 0), 0b0110_1000, Some(Extended)),
        (follower(false, 6), 0b0110_0110, Some(Extended)),
        (contrast(0b11_1010), 0b0111_1010, Some(Extended)),
    ];
    for (instruction, byte, needs) in table {
        assert_eq!(
            (instruction.encode(), instruction.table()),
            (byte, needs),
            "{instruction:?}"
        );
        for table in [Normal, Extended] {
            let understood = Instruction::decode(byte, table) == Ok(instruction);
            assert_eq!(understood, needs.is_none_or(|needed| needed == table));
        }
    }
}

#[test]
fn the_makers_listings_are_reproduced() {
    let (normal, extended) = (function(Lines::Two, Normal), function(Lines::Two, Extended));
    let cog1602b = [
        normal,
        Instruction::Clear,
        RIGHT,
        ON,
        extended,
        oscillator(Bias::OneQuarter, 4),
        follower(true, 1),
        power(false, true, 58),
        contrast(58),
    ];
    assert_eq!(
        cog1602b.map(Instruction::encode),
        [0x38, 0x01, 0x06, 0x0C, 0x39, 0x1C, 0x69, 0x57, 0x7A]
    );
    let dm_cog1602 = |level, booster, gain| {
        let (bias, power) = (oscillator(Bias::OneFifth, 4), power(false, booster, level));
        let follower = follower(true, gain);
        [
            normal,
            extended,
            bias,
            contrast(level),
            power,
            follower,
            ON,
            Instruction::Clear,
        ]
        .map(Instruction::encode)
    };
    assert_eq!(
        dm_cog1602(4, true, 7),
        [0x38, 0x39, 0x14, 0x74, 0x54, 0x6F, 0x0C, 0x01]
    );
    assert_eq!(
        dm_cog1602(9, false, 4),
        [0x38, 0x39, 0x14, 0x79, 0x50, 0x6C, 0x0C, 0x01]
    );
}

#[test]
fn every_byte_decodes_in_both_tables() {
    for table in [Normal, Extended] {
        for byte in 0..=u8::MAX {
            let expected = match byte {
                0x00 => Err(DecodeError::Undefined),
                0x03 => Ok(0x02),
                0x10..=0x1F if table == Normal => Ok(byte & !0b11),
                0x20..=0x3F if byte & 0b0010 != 0 => Err(DecodeError::Forbidden),
                0x20..=0x3F if byte & 0b1100 == 0b1100 => Err(DecodeError::Forbidden),
                _ => Ok(byte),
            };
            let decoded = Instruction::decode(byte, table);
            assert_eq!(
                decoded.map(Instruction::encode),
                expected,
                "{byte:#04X} in {table:?}"
            );
            if let Ok(instruction) = decoded {
                let ns = if byte <= 3 { 1_080_000 } else { 26_300 };
                assert_eq!(instruction.busy(&TIMES).total_ns(), ns);
            }
        }
    }
}

#[test]
fn the_control_byte_is_co_rs_and_six_zeros() {
    let table = [
        (0b0000_0000, ControlByte::Rest(Register::Instruction)),
        (0b0100_0000, ControlByte::Rest(Register::Data)),
        (0b1000_0000, ControlByte::One(Register::Instruction)),
        (0b1100_0000, ControlByte::One(Register::Data)),
    ];
    for (byte, control) in table {
        assert_eq!(
            (control.encode(), ControlByte::decode(byte)),
            (byte, Ok(control))
        );
    }
    assert_eq!(
        (0..=u8::MAX)
            .filter(|&byte| ControlByte::decode(byte).is_ok())
            .count(),
        4
    );
}

#[test]
fn icons_count_from_bit_4_of_address_0() {
    for (icon, address, mask) in [(0, 0, 0x10), (4, 0, 0x01), (6, 1, 0x08), (79, 15, 0x01)] {
        let (found, bit) = Icon::new(icon).unwrap().location();
        assert_eq!((found.get(), bit), (address, mask));
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn extended_instructions_round_trip(level in 0..64u8, step in 0..8u8, [a, b] in any::<[bool; 2]>()) {
        let bias = if a { Bias::OneQuarter } else { Bias::OneFifth };
        let icons = Instruction::IconAddress((level % 16).try_into().unwrap());
        let all = [oscillator(bias, step), icons, power(a, b, level), follower(b, step), contrast(level)];
        for instruction in all {
            prop_assert_eq!(Instruction::decode(instruction.encode(), Extended), Ok(instruction));
        }
        let (high, low) = split_contrast(Contrast::new(level).unwrap());
        prop_assert_eq!(join_contrast(high, low).get(), level);
    }
}
