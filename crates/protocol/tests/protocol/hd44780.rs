use lcdkit_protocol::DecodeError;
use lcdkit_protocol::hd44780::{
    BusWidth, CgramAddress, DdramAddress, Direction, HD44780_TIMES, Instruction, Lines, Moves,
    Status,
};
use proptest::prelude::*;
use proptest::sample::select;

use BusWidth::{Eight, Four};
use Direction::{Left, Right};
use Instruction::{Clear, Home};

const fn entry(direction: Direction, moves: Moves) -> Instruction {
    Instruction::EntryMode { direction, moves }
}

const fn control(display: bool, cursor: bool, blink: bool) -> Instruction {
    Instruction::DisplayControl {
        display,
        cursor,
        blink,
    }
}

const fn shift(moves: Moves, direction: Direction) -> Instruction {
    Instruction::Shift { moves, direction }
}

const fn function(width: BusWidth, lines: Lines) -> Instruction {
    Instruction::FunctionSet { width, lines }
}

#[test]
fn instructions_have_the_bits_of_the_instruction_table() {
    let table = [
        (Clear, 0b0000_0001),
        (Home, 0b0000_0010),
        (entry(Left, Moves::Cursor), 0b0000_0100),
        (entry(Left, Moves::Display), 0b0000_0101),
        (entry(Right, Moves::Cursor), 0b0000_0110),
        (entry(Right, Moves::Display), 0b0000_0111),
        (control(false, false, false), 0b0000_1000),
        (control(false, false, true), 0b0000_1001),
        (control(false, true, false), 0b0000_1010),
        (control(true, false, false), 0b0000_1100),
        (shift(Moves::Cursor, Left), 0b0001_0000),
        (shift(Moves::Cursor, Right), 0b0001_0100),
        (shift(Moves::Display, Left), 0b0001_1000),
        (shift(Moves::Display, Right), 0b0001_1100),
        (function(Four, Lines::One), 0b0010_0000),
        (function(Four, Lines::Two), 0b0010_1000),
        (function(Eight, Lines::OneTall), 0b0011_0100),
        (function(Eight, Lines::Two), 0b0011_1000),
        (Instruction::CgramAddress(CgramAddress::MIN), 0b0100_0000),
        (
            Instruction::CgramAddress(CgramAddress::of::<0x2A>()),
            0b0110_1010,
        ),
        (Instruction::DdramAddress(DdramAddress::MIN), 0b1000_0000),
        (
            Instruction::DdramAddress(DdramAddress::of::<0x67>()),
            0b1110_0111,
        ),
    ];
    for (instruction, byte) in table {
        assert_eq!(instruction.encode(), byte, "{instruction:?}");
        assert_eq!(Instruction::decode(byte), Ok(instruction));
    }
}

#[test]
fn the_makers_listings_are_reproduced() {
    let (on, right) = (control(true, false, false), entry(Right, Moves::Cursor));
    let (wake, two_lines) = (function(Eight, Lines::One), function(Eight, Lines::Two));
    let generic = [wake, wake, wake, two_lines, Clear, right, on];
    assert_eq!(
        generic.map(Instruction::encode),
        [0x30, 0x30, 0x30, 0x38, 0x01, 0x06, 0x0C]
    );
    let c1602b = [Clear, right, on, two_lines];
    assert_eq!(c1602b.map(Instruction::encode), [0x01, 0x06, 0x0C, 0x38]);
}

#[test]
fn every_byte_decodes_and_loses_only_the_bits_that_the_chip_ignores() {
    assert_eq!(Instruction::decode(0), Err(DecodeError::Undefined));
    for byte in 1..=u8::MAX {
        let ignored = match byte {
            0x02..=0x03 => 0b001,
            0x28..=0x2F | 0x38..=0x3F => 0b111,
            0x10..=0x3F => 0b011,
            _ => 0,
        };
        let instruction = Instruction::decode(byte).unwrap();
        assert_eq!(instruction.encode(), byte & !ignored);
        let ns = if byte <= 3 { 1_520_000 } else { 37_000 };
        assert_eq!(instruction.busy(&HD44780_TIMES).total_ns(), ns);
    }
}

#[test]
fn the_status_is_the_busy_flag_and_the_address() {
    let fields = |byte| {
        let status = Status::decode(byte);
        (status.is_busy(), status.address(), status.encode())
    };
    assert_eq!(fields(0xC5), (true, 0x45, 0xC5));
    assert_eq!(fields(0x67), (false, 0x67, 0x67));
}

#[test]
fn the_address_counter_runs_in_a_ring_both_ways() {
    let two: Vec<u8> = (0x00..=0x27).chain(0x40..=0x67).collect();
    let one: Vec<u8> = (0x00..=0x4F).collect();
    for (lines, ring) in [(Lines::Two, two), (Lines::One, one)] {
        let at = |index: usize| DdramAddress::new(ring[index % 80]).unwrap();
        for index in 0..80 {
            assert_eq!(at(index).step(Right, lines), at(index + 1));
            assert_eq!(at(index + 1).step(Left, lines), at(index));
        }
    }
}

fn instructions() -> impl Strategy<Value = Instruction> {
    let direction = || select(&[Left, Right][..]);
    let moves = || select(&[Moves::Cursor, Moves::Display][..]);
    let lines = select(&[Lines::One, Lines::OneTall, Lines::Two][..]);
    prop_oneof![
        select(&[Clear, Home][..]),
        (direction(), moves()).prop_map(|(d, m)| entry(d, m)),
        any::<[bool; 3]>().prop_map(|[d, c, b]| control(d, c, b)),
        (moves(), direction()).prop_map(|(m, d)| shift(m, d)),
        (select(&[Four, Eight][..]), lines).prop_map(|(w, l)| function(w, l)),
        (0..64u8).prop_map(|a| Instruction::CgramAddress(a.try_into().unwrap())),
        (0..128u8).prop_map(|a| Instruction::DdramAddress(a.try_into().unwrap())),
    ]
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn instructions_round_trip(instruction in instructions()) {
        prop_assert_eq!(Instruction::decode(instruction.encode()), Ok(instruction));
    }
}
