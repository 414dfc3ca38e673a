//! Which cells a character takes, and where their dots come from.

use lcdkit_charset::{Glyph, GlyphSet, unicode};

const DEFAULT_REPLACEMENT: char = '?';

/// The half of a controller that does no I/O, which is the same blocking and async.
pub(crate) trait Chip {
    fn rom_code(&self, character: char) -> Option<u8>;
    fn glyph_slots(&self) -> u8;
    fn glyph_code(&self, slot: u8) -> u8;
    fn join_limit(&self) -> usize;
}

/// What a character does to the text before it.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Nothing,
    /// The last cell becomes this: its letter has gained an accent.
    Amend(char),
    /// It takes a cell, or two.
    Cells(char, Option<char>),
}

/// Where a cell's dots come from.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Rom(u8),
    /// The glyph of this character, which look-alikes share.
    Glyph(char),
    Missing,
}

/// What a screen can show besides its ROM.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repertoire {
    pub(crate) glyphs: GlyphSet,
    /// Set by the first bar graph, so that a program without one does not link its glyphs.
    pub(crate) bars: Option<&'static GlyphSet>,
    pub(crate) replacement: char,
}

impl Repertoire {
    pub(crate) const fn new() -> Self {
        Self {
            glyphs: GlyphSet::EMPTY,
            bars: None,
            replacement: DEFAULT_REPLACEMENT,
        }
    }

    /// What `character` does after a cell that holds `previous`.
    pub(crate) fn shape(&self, chip: &impl Chip, previous: Option<char>, character: char) -> Shape {
        if character.is_ascii() || self.glyphs.custom(character).is_some() {
            return Shape::Cells(character, None);
        }
        // Without the marks there are no katakana at all, and one replacement cell is enough.
        let shows = |mark| !matches!(self.source(chip, mark), Source::Missing);
        if unicode::is_zero_width(character) {
            let Some(previous) = previous else {
                return Shape::Nothing;
            };
            return match voicing_mark(character) {
                Some(mark) if is_katakana(previous) && shows(mark) => Shape::Cells(mark, None),
                _ => unicode::compose(previous, character).map_or(Shape::Nothing, Shape::Amend),
            };
        }
        match (character, unicode::half_width(character)) {
            _ if chip.rom_code(character).is_some() => Shape::Cells(character, None),
            ('℃', _) => Shape::Cells('°', Some('C')),
            ('℉', _) => Shape::Cells('°', Some('F')),
            (_, Some((letter, Some(mark)))) if shows(mark) => Shape::Cells(letter, Some(mark)),
            _ => Shape::Cells(character, None),
        }
    }

    pub(crate) fn source(&self, chip: &impl Chip, character: char) -> Source {
        if self.glyphs.custom(character).is_some() {
            return Source::Glyph(character);
        }
        if let Some(code) = rom_code(chip, character) {
            return Source::Rom(code);
        }
        if self.glyph(character).is_some() {
            return Source::Glyph(character);
        }
        match unicode::look_alike(character) {
            Some(alike) if self.glyph(alike).is_some() => Source::Glyph(alike),
            _ => Source::Missing,
        }
    }

    pub(crate) fn glyph(&self, character: char) -> Option<Glyph> {
        self.glyphs
            .get(character)
            .or_else(|| self.bars?.get(character))
    }

    pub(crate) fn replacement_code(&self, chip: &impl Chip) -> u8 {
        rom_code(chip, self.replacement).unwrap_or(DEFAULT_REPLACEMENT as u8)
    }
}

/// The nearest that the ROM comes to `character`.
pub(crate) fn nearest_code(chip: &impl Chip, mut character: char) -> Option<u8> {
    loop {
        if let Some(code) = rom_code(chip, character) {
            return Some(code);
        }
        character = unicode::stand_in(character)?;
    }
}

fn rom_code(chip: &impl Chip, character: char) -> Option<u8> {
    chip.rom_code(character)
        .or_else(|| chip.rom_code(unicode::look_alike(character)?))
}

/// The half-width form of a combining voicing mark.
fn voicing_mark(character: char) -> Option<char> {
    match character {
        '\u{3099}' => Some('\u{FF9E}'),
        '\u{309A}' => Some('\u{FF9F}'),
        _ => None,
    }
}

fn is_katakana(character: char) -> bool {
    matches!(character, 'ァ'..='ヶ' | 'ｦ'..='ﾝ')
}
