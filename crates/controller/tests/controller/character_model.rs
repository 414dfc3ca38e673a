//! Random calls on a character controller, against a plain model of what a user expects.

use lcdkit_controller::{CursorStyle, Direction, Moves};
use lcdkit_sim::{CharacterRegisters, Memory};
use proptest::prelude::*;
use proptest::sample::select;

use crate::character_rigs::{BUSES, Call, Extended, GEOMETRIES, Rig};

struct Model {
    columns: usize,
    /// Each row, with its cells beyond the glass.
    rows: Vec<Vec<u8>>,
    /// The rows that are in use, which double height makes one.
    height: usize,
    /// The cursor, as an index into the rows laid end to end.
    cursor: usize,
    ring: usize,
    glyphs: Vec<Option<[u8; 8]>>,
    icons: [bool; 80],
    visible: bool,
    asleep: bool,
    /// What the chip should hold while it is awake, but for its address counter.
    registers: CharacterRegisters,
}

impl Model {
    fn after_init(rig: &Rig) -> Self {
        let (columns, height) = rig.module.spec().size();
        let registers = rig.module.registers().character().unwrap();
        let ring = if registers.two_lines { 40 } else { 80 };
        let whole_lines = height == if registers.two_lines { 2 } else { 1 };
        Self {
            columns,
            rows: vec![vec![b' '; if whole_lines { ring } else { columns }]; height],
            height,
            cursor: 0,
            ring,
            glyphs: vec![None; if registers.tall_font { 4 } else { 8 }],
            icons: [false; 80],
            visible: true,
            asleep: false,
            registers,
        }
    }

    fn step(&mut self, right: bool) {
        let cells = self.rows[0].len() * self.height;
        self.cursor = (self.cursor + if right { 1 } else { cells - 1 }) % cells;
    }

    fn shift(&mut self, left: bool) {
        let shift =
            usize::from(self.registers.display_shift) + if left { 1 } else { self.ring - 1 };
        self.registers.display_shift = (shift % self.ring) as u8;
    }

    /// Whether the call is one to accept.
    fn apply(&mut self, call: &Call) -> bool {
        let length = self.rows[0].len();
        match *call {
            Call::Init | Call::Clear | Call::Home => {
                (self.cursor, self.registers.display_shift) = (0, 0);
                if !matches!(call, Call::Home) {
                    self.rows.iter_mut().for_each(|row| row.fill(b' '));
                }
                if matches!(call, Call::Init) {
                    (self.visible, self.asleep) = (true, false);
                }
            }
            Call::Refresh => {}
            Call::SetCursor(column, row) if column >= length || row >= self.height => return false,
            Call::SetCursor(column, row) => self.cursor = row * length + column,
            Call::Shift(Moves::Cursor, direction) => self.step(direction == Direction::Right),
            Call::Shift(Moves::Display, direction) => self.shift(direction == Direction::Left),
            Call::Write(ref codes) => {
                for &code in codes {
                    self.rows[self.cursor / length][self.cursor % length] = code;
                    self.step(self.registers.increment);
                    if self.registers.shift_on_write {
                        self.shift(self.registers.increment);
                    }
                }
            }
            Call::Style(style) => {
                let both = style == CursorStyle::UnderlineAndBlink;
                self.registers.cursor = both || style == CursorStyle::Underline;
                self.registers.blink = both || style == CursorStyle::Blink;
            }
            Call::Entry(direction, moves) => {
                self.registers.increment = direction == Direction::Right;
                self.registers.shift_on_write = moves == Moves::Display;
            }
            Call::Visible(visible) => self.visible = visible,
            Call::Sleep => self.asleep = true,
            Call::Wake => self.asleep = false,
            Call::Define(slot, rows) => match self.glyphs.get_mut(usize::from(slot)) {
                Some(glyph) => *glyph = Some(rows),
                None => return false,
            },
            Call::Extended(call) => self.apply_extended(call),
        }
        true
    }

    fn apply_extended(&mut self, call: Extended) {
        let registers = &mut self.registers;
        match call {
            Extended::Contrast(level) => registers.contrast = level,
            Extended::QuarterBias(on) => registers.quarter_bias = on,
            Extended::FrameRate(step) => registers.frame_rate = step,
            Extended::Booster(on) => registers.booster_on = on,
            Extended::Follower(gain) => {
                registers.follower_on = gain.is_some();
                registers.follower_ratio = gain.unwrap_or(registers.follower_ratio);
            }
            Extended::IconsVisible(on) => registers.icons_on = on,
            Extended::Icon(icon, on) => self.icons[usize::from(icon)] = on,
            Extended::DoubleHeight(on) => {
                (registers.double_height, registers.two_lines) = (on, !on);
                self.height = if on { 1 } else { 2 };
                self.cursor %= self.height * self.rows[0].len();
            }
        }
    }

    fn check(&self, rig: &Rig) {
        let (module, name) = (&rig.module, &rig.name);
        let found = module.registers().character().unwrap();
        let mut expected = self.registers;
        (expected.memory, expected.address) = (found.memory, found.address);
        expected.display_on = self.visible && !self.asleep;
        expected.booster_on &= !self.asleep;
        expected.follower_on &= !self.asleep;
        assert_eq!(found, expected, "{name}");

        let (length, shift) = (self.rows[0].len(), usize::from(expected.display_shift));
        // Where two rows share a line of the chip, a shift mixes them up.
        if length == self.ring || shift == 0 {
            for (row, codes) in self.rows.iter().zip(module.codes()).take(self.height) {
                let shown = row.iter().cycle().skip(shift).take(self.columns);
                assert_eq!(codes, shown.copied().collect::<Vec<_>>(), "{name}");
            }
            if expected.cursor || expected.blink {
                let column = (self.cursor % length + length - shift) % length;
                let cell = (column < self.columns).then_some((column, self.cursor / length));
                assert_eq!(module.cursor().position, cell, "{name}");
            }
        }

        let ram = module.ram(Memory::Glyphs);
        for (glyph, slot) in self.glyphs.iter().zip(ram.chunks(64 / self.glyphs.len())) {
            if let Some(rows) = glyph {
                assert_eq!(slot[..8], *rows, "{name}");
                assert!(slot.iter().take(11).skip(8).all(|&row| row == 0), "{name}");
            }
        }
        if rig.is_st7032 {
            let ram = module.ram(Memory::Icons);
            let icons = (0..80).map(|icon| ram[icon / 5] >> (4 - icon % 5) & 1 == 1);
            assert!(icons.eq(self.icons), "{name}");
        }
        assert_eq!(module.violations(), [], "{name}");
    }
}

fn calls() -> impl Strategy<Value = Call> {
    use CursorStyle::{Blink, Hidden, Underline, UnderlineAndBlink};
    let direction = || select(&[Direction::Left, Direction::Right][..]);
    let moves = || select(&[Moves::Cursor, Moves::Cursor, Moves::Display][..]);
    let extended = prop_oneof![
        (0..64u8).prop_map(Extended::Contrast),
        any::<bool>().prop_map(Extended::QuarterBias),
        (0..8u8).prop_map(Extended::FrameRate),
        any::<bool>().prop_map(Extended::Booster),
        prop::option::of(0..8u8).prop_map(Extended::Follower),
        any::<bool>().prop_map(Extended::IconsVisible),
        (0..80u8, any::<bool>()).prop_map(|(icon, on)| Extended::Icon(icon, on)),
        (0..3u8, any::<bool>()).prop_map(|(icon, on)| Extended::Icon(icon, on)),
        any::<bool>().prop_map(Extended::DoubleHeight),
    ];
    let plain = vec![
        Call::Init,
        Call::Refresh,
        Call::Clear,
        Call::Home,
        Call::Sleep,
        Call::Wake,
    ];
    prop_oneof![
        3 => select(plain),
        2 => (0..20usize, 0..2usize).prop_map(|(column, row)| Call::SetCursor(column, row)),
        1 => (0..82usize, 0..5usize).prop_map(|(column, row)| Call::SetCursor(column, row)),
        2 => (moves(), direction()).prop_map(|(moves, direction)| Call::Shift(moves, direction)),
        3 => prop::collection::vec(any::<u8>(), 0..8).prop_map(Call::Write),
        1 => prop::collection::vec(any::<u8>(), 0..100).prop_map(Call::Write),
        2 => select(&[Hidden, Underline, Blink, UnderlineAndBlink][..]).prop_map(Call::Style),
        1 => (direction(), moves()).prop_map(|(direction, moves)| Call::Entry(direction, moves)),
        1 => any::<bool>().prop_map(Call::Visible),
        2 => (0..9u8, prop::array::uniform8(0..32u8)).prop_map(|(slot, rows)| Call::Define(slot, rows)),
        5 => extended.prop_map(Call::Extended),
    ]
}

proptest! {
    #![proptest_config(crate::seeded(16))]

    #[test]
    fn random_calls_do_what_a_plain_model_does(calls in prop::collection::vec(calls(), 0..50)) {
        for make in BUSES.iter().chain(&GEOMETRIES) {
            let mut rig = make();
            rig.run(&[Call::Init]);
            let mut model = Model::after_init(&rig);
            for call in &calls {
                let suits = match call {
                    // The booster would break the 5 V module's rules.
                    Call::Extended(Extended::Booster(_)) => rig.is_st7032 && !rig.name.contains("5v"),
                    Call::Extended(_) => rig.is_st7032,
                    _ => true,
                };
                if suits {
                    prop_assert_eq!(rig.call(call).is_ok(), model.apply(call), "{:?} on {}", call, &rig.name);
                    model.check(&rig);
                }
            }
        }
    }
}

#[test]
fn every_ordered_pair_of_calls_keeps_the_rules() {
    for make in BUSES {
        let mut rig = make();
        rig.run(&[Call::Init]);
        let mut model = Model::after_init(&rig);
        let calls = rig.sampler();
        for (first, second) in calls.iter().flat_map(|a| calls.iter().map(move |b| (a, b))) {
            for call in [first, second] {
                assert_eq!(rig.call(call).is_ok(), model.apply(call));
            }
        }
        model.check(&rig);
    }
}
