use lcdkit_protocol::st7565::{
    Bias, BoosterRatio, Column, Indicator, Instruction, LEAVE_POWER_SAVE, POWER_SAVE, Page, Power,
    ResistorRatio, Revision, Scan, StartLine, Status,
};
use lcdkit_protocol::{Contrast, DecodeError};
use proptest::prelude::*;

use Revision::{V1_5, V2_0};

fn bytes(instructions: &[Instruction]) -> Vec<u8> {
    let encode = |one: &Instruction| std::iter::once(one.opcode()).chain(one.operand());
    instructions.iter().flat_map(encode).collect()
}

fn power(booster: bool, regulator: bool, follower: bool) -> Instruction {
    Instruction::Power(Power {
        booster,
        regulator,
        follower,
    })
}

fn column(column: u8) -> [Instruction; 2] {
    let (high, low) = Column::new(column).unwrap().split();
    [Instruction::ColumnHigh(high), Instruction::ColumnLow(low)]
}

#[test]
fn commands_have_the_bits_of_the_command_table() {
    use Instruction as I;
    let both: &[(I, &[u8])] = &[
        (I::DisplayOn(false), &[0b1010_1110]),
        (I::DisplayOn(true), &[0b1010_1111]),
        (I::StartLine(StartLine::of::<0b10_0101>()), &[0b0110_0101]),
        (I::Page(Page::of::<3>()), &[0b1011_0011]),
        (I::Page(Page::ICONS), &[0b1011_1000]),
        (column(131)[0], &[0b0001_1000]),
        (column(131)[1], &[0b0000_0011]),
        (I::ColumnScan(Scan::Normal), &[0b1010_0000]),
        (I::ColumnScan(Scan::Reverse), &[0b1010_0001]),
        (I::Inverse(false), &[0b1010_0110]),
        (I::Inverse(true), &[0b1010_0111]),
        (I::AllPointsOn(false), &[0b1010_0100]),
        (I::AllPointsOn(true), &[0b1010_0101]),
        (I::Bias(Bias::Low), &[0b1010_0010]),
        (I::Bias(Bias::High), &[0b1010_0011]),
        (I::ReadModifyWrite, &[0b1110_0000]),
        (I::End, &[0b1110_1110]),
        (I::Reset, &[0b1110_0010]),
        (I::RowScan(Scan::Normal), &[0b1100_0000]),
        (I::RowScan(Scan::Reverse), &[0b1100_1000]),
        (power(true, false, false), &[0b0010_1100]),
        (power(false, true, false), &[0b0010_1010]),
        (power(false, false, true), &[0b0010_1001]),
        (I::ResistorRatio(ResistorRatio::of::<6>()), &[0b0010_0110]),
        (I::Contrast(Contrast::MAX), &[0b1000_0001, 0b0011_1111]),
        (
            I::BoosterRatio(BoosterRatio::UpToFour),
            &[0b1111_1000, 0b00],
        ),
        (I::BoosterRatio(BoosterRatio::Five), &[0b1111_1000, 0b01]),
        (I::BoosterRatio(BoosterRatio::Six), &[0b1111_1000, 0b11]),
        (I::Nop, &[0b1110_0011]),
    ];
    let old: &[(I, &[u8])] = &[
        (I::IndicatorOff, &[0b1010_1100]),
        (I::Indicator(Indicator::Off), &[0b1010_1101, 0b00]),
        (I::Indicator(Indicator::BlinkSlowly), &[0b1010_1101, 0b01]),
        (I::Indicator(Indicator::BlinkQuickly), &[0b1010_1101, 0b10]),
        (I::Indicator(Indicator::On), &[0b1010_1101, 0b11]),
    ];
    let new: &[(I, &[u8])] = &[(I::Sleep, &[0b1010_1100, 0]), (I::Wake, &[0b1010_1101, 0])];
    for (revision, own) in [(V1_5, old), (V2_0, new)] {
        for &(instruction, expected) in both.iter().chain(own) {
            assert_eq!(bytes(&[instruction]), expected, "{instruction:?}");
            assert_eq!(I::decode(expected, revision), Ok(instruction));
        }
    }
    assert_eq!(bytes(&POWER_SAVE), [0xAE, 0xA5]);
    assert_eq!(bytes(&LEAVE_POWER_SAVE), [0xA4, 0xAF]);
}

#[test]
fn the_cog12832s_listing_is_reproduced() {
    let listing = [
        Instruction::Reset,
        power(true, false, false),
        power(true, true, false),
        Instruction::Power(Power::ALL),
        Instruction::ResistorRatio(ResistorRatio::of::<2>()),
        Instruction::Bias(Bias::Low),
        Instruction::Contrast(Contrast::of::<25>()),
        Instruction::RowScan(Scan::Normal),
        Instruction::ColumnScan(Scan::Reverse),
        Instruction::StartLine(StartLine::MIN),
        Instruction::DisplayOn(true),
    ];
    assert_eq!(
        bytes(&listing),
        [
            0xE2, 0x2C, 0x2E, 0x2F, 0x22, 0xA2, 0x81, 25, 0xC0, 0xA1, 0x40, 0xAF
        ]
    );
    assert_eq!(bytes(&column(1)), [0x10, 0x01]);
}

#[test]
fn every_byte_decodes_on_both_revisions() {
    for revision in [V1_5, V2_0] {
        for byte in 0..=u8::MAX {
            let expected = match byte {
                0xC0..=0xCF => Ok(byte & 0xC8),
                0x00..=0x18 | 0x20..=0x2F | 0x40..=0x7F | 0x81 | 0xA0..=0xA7 | 0xAC..=0xB8 => {
                    Ok(byte)
                }
                0xE0 | 0xE2 | 0xE3 | 0xEE | 0xF8 => Ok(byte),
                0xF0..=0xFF => Err(DecodeError::Forbidden),
                _ => Err(DecodeError::Undefined),
            };
            let decoded = Instruction::decode(&[byte, 0], revision);
            assert_eq!(decoded.map(Instruction::opcode), expected, "{byte:#04X}");
        }
    }
}

#[test]
fn a_missing_or_meaningless_operand_is_refused() {
    for bytes in [&[][..], &[0x81], &[0xAC], &[0xAD], &[0xF8]] {
        assert_eq!(
            Instruction::decode(bytes, V2_0),
            Err(DecodeError::Incomplete)
        );
    }
    for bytes in [[0xF8, 2], [0xAD, 1], [0xAC, 1]] {
        assert_eq!(
            Instruction::decode(&bytes, V2_0),
            Err(DecodeError::Undefined)
        );
    }
    let ignored_bits = Instruction::decode(&[0x81, 0xC1], V1_5);
    assert_eq!(ignored_bits, Ok(Instruction::Contrast(Contrast::of::<1>())));
}

#[test]
fn the_busy_bit_depends_on_the_revision() {
    let fields = |byte| {
        let status = Status::decode(byte);
        assert_eq!(status.encode(), byte);
        assert_ne!(status.is_busy(V1_5), status.is_busy(V2_0));
        (
            status.is_busy(V1_5),
            status.column_scan(),
            status.is_display_on(),
            status.is_resetting(),
        )
    };
    assert_eq!(fields(0x80), (true, Scan::Normal, true, false));
    assert_eq!(fields(0x40), (false, Scan::Reverse, true, false));
    assert_eq!(fields(0x20), (false, Scan::Normal, false, false));
    assert_eq!(fields(0x10), (false, Scan::Normal, true, true));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_stream_of_commands_round_trips(level in 0..64u8, at in 0..132u8, [a, b, c] in any::<[bool; 3]>()) {
        let [high, low] = column(at);
        let sent = [
            Instruction::Contrast(level.try_into().unwrap()),
            Instruction::StartLine(level.try_into().unwrap()),
            Instruction::Page((at % 9).try_into().unwrap()),
            Instruction::ResistorRatio((at % 8).try_into().unwrap()),
            power(a, b, c),
            high,
            low,
        ];
        let stream = bytes(&sent);
        let mut rest = &stream[..];
        for instruction in sent {
            prop_assert_eq!(Instruction::decode(rest, V1_5), Ok(instruction));
            rest = &rest[1 + usize::from(instruction.operand().is_some())..];
        }
        prop_assert!(rest.is_empty());
    }
}

#[test]
fn a_reversed_scan_puts_column_131_on_the_first_segment() {
    let segment = lcdkit_protocol::st7565::Segment::of::<2>();
    assert_eq!(segment.column(Scan::Normal).get(), 2);
    assert_eq!(segment.column(Scan::Normal.flipped_if(true)).get(), 129);
    assert_eq!(Scan::Reverse.flipped_if(true), Scan::Normal);
    assert_eq!(Scan::Reverse.flipped_if(false), Scan::Reverse);
}
