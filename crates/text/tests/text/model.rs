//! Random calls against a plain grid, on every geometry and ROM.

use std::collections::HashSet;

use lcdkit_charset::{Glyph, GlyphSet, RomFont, font, glyph, glyphs, rom};
use lcdkit_controller::panel::{self, GlyphSlots, SingleRow};
use lcdkit_controller::{CursorStyle, Hd44780};
use lcdkit_sim::{GlyphStrap, Module, Spec};
use lcdkit_text::{Align, FallbackCause, Overflow, Screen};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::rig::{self, Lcd};

const BATTERY: Glyph = glyph![
    ".###.", "#####", "#...#", "#...#", "#####", "#####", "#####", "....."
];
const OWN: GlyphSet = GlyphSet::new(&[('🔋', BATTERY)]);
const GLYPHS: GlyphSet = GlyphSet::join(&[OWN, glyphs::EUROPEAN]);

/// What is written, the letter that it means, and what shows if that gets no glyph.
const LETTERS: [(&str, char, char); 21] = [
    (" ", ' ', ' '),
    ("a", 'a', 'a'),
    ("\u{FEFF}b\u{200B}", 'b', 'b'),
    ("8", '8', '8'),
    ("Р", 'P', 'P'),
    ("—", '-', '-'),
    ("°", '°', 'o'),
    ("\\", '\\', '?'),
    ("é", 'é', 'e'),
    ("e\u{301}", 'é', 'e'),
    ("z\u{307}", 'ż', 'z'),
    ("ś", 'ś', 's'),
    ("ł", 'ł', 'l'),
    ("ą", 'ą', 'a'),
    ("ů", 'ů', 'u'),
    ("ě", 'ě', 'e'),
    ("Ř", 'Ř', 'R'),
    ("✓", '✓', '?'),
    ("↔", '↔', '?'),
    ("🔋", '🔋', '?'),
    ("中", '中', '?'),
];

type Letter = (&'static str, char, char);
const SPACE: Letter = LETTERS[0];

#[derive(Clone, Debug)]
enum Call {
    Letters(Vec<Letter>),
    NewLine(&'static str),
    Return,
    Tab,
    Row(usize, Align, Vec<Letter>),
    Cursor(usize, usize),
    Style(CursorStyle),
    Clear,
    ClearRow(usize),
    Flush,
    Refresh,
    Init,
}

fn calls(columns: usize, rows: usize) -> impl Strategy<Value = Vec<Call>> {
    let letters = move || {
        let letter = || select(&LETTERS[..]);
        prop_oneof![vec(letter(), 0..columns + 4), vec(letter(), columns)]
    };
    let aligns = select(&[Align::Left, Align::Center, Align::Right][..]);
    let styles = select(
        &[
            CursorStyle::Hidden,
            CursorStyle::Underline,
            CursorStyle::Blink,
        ][..],
    );
    let call = prop_oneof![
        8 => letters().prop_map(Call::Letters),
        3 => select(&["\n", "\r\n"][..]).prop_map(Call::NewLine),
        1 => Just(Call::Return),
        1 => Just(Call::Tab),
        2 => (0..=rows, aligns, letters()).prop_map(|(row, align, text)| Call::Row(row, align, text)),
        3 => (0..columns + 2, 0..rows + 2).prop_map(|(column, row)| Call::Cursor(column, row)),
        1 => styles.prop_map(Call::Style),
        2 => Just(Call::Clear),
        1 => (0..=rows).prop_map(Call::ClearRow),
        6 => Just(Call::Flush),
        1 => Just(Call::Refresh),
        1 => Just(Call::Init),
    ];
    vec(call, 0..30)
}

/// An endless sheet of paper, of which the glass shows some rows from `top`.
#[derive(Default)]
struct Paper {
    letters: std::collections::HashMap<(usize, usize), Letter>,
    size: (usize, usize),
    top: usize,
    at: (usize, usize),
    wraps: bool,
    scrolls: bool,
    lost: bool,
    style: CursorStyle,
}

impl Paper {
    fn follow(&mut self) {
        while self.scrolls && self.at.1 >= self.top + self.size.1 {
            self.lost |= self
                .letters
                .iter()
                .any(|(at, l)| at.1 == self.top && *l != SPACE);
            self.top += 1;
        }
    }

    fn set(&mut self, at: (usize, usize), letter: Letter) {
        if at.0 < self.size.0 && at.1 < self.top + self.size.1 {
            self.letters.insert(at, letter);
        } else {
            self.lost |= letter != SPACE;
        }
    }

    fn new_line(&mut self) {
        self.at = (0, (self.at.1 + 1).min(self.top + self.size.1));
        self.follow();
    }

    fn put(&mut self, letter: Letter) {
        if self.wraps && self.at.0 >= self.size.0 {
            self.new_line();
        }
        self.follow();
        self.set(self.at, letter);
        self.at.0 += 1;
    }

    fn visible(&self) -> Vec<Letter> {
        let (columns, rows) = self.size;
        let letter = |i| {
            self.letters
                .get(&(i % columns, self.top + i / columns))
                .copied()
        };
        (0..columns * rows)
            .map(|i| letter(i).unwrap_or(SPACE))
            .collect()
    }

    fn apply(&mut self, call: &Call) {
        let (columns, rows) = self.size;
        match *call {
            Call::Letters(ref letters) => letters.iter().for_each(|&letter| self.put(letter)),
            Call::NewLine(_) => self.new_line(),
            Call::Return => self.at.0 = 0,
            Call::Tab => {
                while self.at.0 < columns {
                    self.put(SPACE);
                    if self.at.0.is_multiple_of(8) {
                        break;
                    }
                }
            }
            Call::Row(row, align, ref letters) => {
                self.apply(&Call::ClearRow(row));
                let spare = columns.saturating_sub(letters.len());
                let start = match align {
                    Align::Left => 0,
                    Align::Center => spare / 2,
                    Align::Right => spare,
                };
                for (column, &letter) in (start..).zip(letters) {
                    self.set((column, self.top + row), letter);
                }
            }
            Call::Cursor(column, row) => self.at = (column, self.top + row.min(rows)),
            Call::Style(style) => self.style = style,
            Call::Clear => {
                self.letters.clear();
                (self.at, self.lost) = ((0, self.top), false);
            }
            Call::ClearRow(row) => self.letters.retain(|at, _| at.1 != self.top + row),
            Call::Flush | Call::Refresh | Call::Init => {}
        }
    }
}

/// What a module can show: its slots, and the dots of the letters in its ROM.
struct Glass {
    slots: usize,
    font: &'static RomFont,
    codes: std::ops::RangeInclusive<u8>,
}

const A00: Glass = Glass {
    slots: 8,
    font: &font::A00,
    codes: 0x20..=0xFF,
};
const ROM_0D: Glass = Glass {
    slots: 8,
    font: &font::ST7032_0D,
    codes: 0x20..=0xFF,
};

impl Glass {
    fn rom(&self, letter: char) -> Option<[u8; 8]> {
        let code = self
            .codes
            .clone()
            .find(|&code| self.font.reading(code) == Some(letter))?;
        self.font.dots(code).first_chunk().copied()
    }

    fn check<const C: usize, const R: usize>(
        &self,
        module: &Module,
        screen: &Screen<impl Lcd<C, R>, C, R>,
        paper: &Paper,
    ) {
        let (mut wanted, mut given, mut fallbacks) = (HashSet::new(), HashSet::new(), Vec::new());
        for (index, (dots, letter)) in rig::dots(module)
            .into_iter()
            .zip(paper.visible())
            .enumerate()
        {
            let (position, (_, letter, stand_in)) = ((index % C, index / C), letter);
            if let Some(rom) = self.rom(letter) {
                assert_eq!(dots, rom, "{letter} at {position:?}");
                continue;
            }
            let glyph = GLYPHS.get(letter).map(|glyph| glyph.rows());
            wanted.extend(glyph);
            if glyph == Some(dots) {
                given.insert(dots);
            } else {
                assert_eq!(Some(dots), self.rom(stand_in), "{letter} at {position:?}");
                let cause = glyph.map_or(FallbackCause::NoGlyph, |_| FallbackCause::NoSlot);
                fallbacks.push((position, letter, cause));
            }
        }
        assert_eq!(given.len(), wanted.len().min(self.slots));
        let reported = screen
            .fallbacks()
            .map(|f| (f.position(), f.character(), f.cause()));
        assert_eq!(reported.collect::<Vec<_>>(), fallbacks);
        assert_eq!(screen.overflowed(), paper.lost);

        let (cursor, at) = (module.cursor(), (paper.at.0, paper.at.1 - paper.top));
        assert_eq!(screen.cursor(), (at.0.min(C), at.1));
        assert_eq!(cursor.underline, paper.style == CursorStyle::Underline);
        assert_eq!(cursor.blink, paper.style == CursorStyle::Blink);
        if paper.style != CursorStyle::Hidden && at.0 < C && at.1 < R {
            assert_eq!(cursor.position, Some(at));
        }
        assert!(module.display_on());
        assert_eq!(module.violations(), []);
    }
}

fn agrees<L: Lcd<C, R>, const C: usize, const R: usize>(
    spec: Spec,
    glass: Glass,
    lcd: impl Fn(&Module) -> L,
) {
    use Overflow::*;
    let modes = [
        (Wrap, true, false),
        (Clip, false, false),
        (WrapAndScroll, true, true),
        (ClipAndScroll, false, true),
    ];
    let scripts = (select(modes.to_vec()), calls(C, R));
    let outcome = rig::runner(32).run(&scripts, |((overflow, wraps, scrolls), calls)| {
        let module = Module::new(spec.clone());
        let mut screen = Screen::new(lcd(&module))
            .with_glyphs(GLYPHS)
            .with_overflow(overflow);
        let mut paper = Paper {
            size: (C, R),
            wraps,
            scrolls,
            ..Paper::default()
        };
        let text = |letters: &[Letter]| letters.iter().map(|letter| letter.0).collect::<String>();
        for call in calls.iter().chain([&Call::Flush]) {
            let before = module.counters();
            paper.apply(call);
            match *call {
                Call::Letters(ref letters) => screen.print(&text(letters)),
                Call::NewLine(text) => screen.print(text),
                Call::Return => screen.print("\r"),
                Call::Tab => screen.print("\t"),
                Call::Row(row, align, ref letters) => screen.print_row(row, align, text(letters)),
                Call::Cursor(column, row) => screen.set_cursor(column, row),
                Call::Style(style) => screen.set_cursor_style(style),
                Call::Clear => screen.clear(),
                Call::ClearRow(row) => screen.clear_row(row),
                Call::Flush => screen.flush().unwrap(),
                Call::Refresh => screen.refresh().unwrap(),
                Call::Init => screen.init().unwrap(),
            }
            match call {
                Call::Flush | Call::Refresh => glass.check(&module, &screen, &paper),
                Call::Init => {}
                _ => assert_eq!(module.counters(), before, "writing touched the bus"),
            }
        }
        assert_eq!(rig::traffic(&module, &mut screen).1.operations, 0);
        Ok(())
    });
    outcome.unwrap();
}

macro_rules! on_a_backpack {
    ($($name:ident: $glass:expr, $panel:expr;)*) => {$(
        #[test]
        fn $name() {
            agrees(Spec::$name(), $glass, |module| rig::backpacked(module, $panel));
        }
    )*};
}

on_a_backpack! {
    lcd0801: A00, panel::LCD0801;
    lcd0802: A00, panel::LCD0802;
    lcd1601: A00, panel::LCD1601_LINEAR;
    lcd1601_split: A00, panel::LCD1601_SPLIT;
    lcd1601_5x10: Glass { slots: 4, ..A00 }, panel::LCD1601_LINEAR.with_layout(SingleRow::Tall);
    lcd1602: A00, panel::LCD1602;
    lcd1602_a02: Glass { font: &font::A02, ..A00 }, panel::LCD1602.with_rom(&rom::A02);
    lcd1604: A00, panel::LCD1604;
    lcd2002: A00, panel::LCD2002;
    lcd2004: A00, panel::LCD2004;
    lcd4002: A00, panel::LCD4002;
}

#[test]
fn c1602b_on_four_pins() {
    agrees(Spec::c1602b(), A00, |module| {
        Hd44780::new(rig::parallel::<4>(module), module.delay(), panel::C1602B)
    });
}

#[test]
fn cog1602b_with_each_glyph_strap() {
    for (strap, setting, slots) in [
        (GlyphStrap::EightRepeated, GlyphSlots::EightRepeated, 8),
        (GlyphStrap::Eight, GlyphSlots::Eight, 8),
        (GlyphStrap::Six, GlyphSlots::Six, 6),
        (GlyphStrap::None, GlyphSlots::None, 0),
    ] {
        let spec = Spec::cog1602b().with_glyph_strap(strap);
        let panel = panel::COG1602B.with_glyph_slots(setting);
        agrees(spec, Glass { slots, ..ROM_0D }, |module| {
            rig::cog(module, panel)
        });
    }
}

#[test]
fn dm_cog1602() {
    let glass = Glass {
        codes: 0x20..=0x7D,
        ..ROM_0D
    };
    agrees(Spec::dm_cog1602(), glass, |module| {
        rig::cog(module, panel::DM_COG1602)
    });
}
