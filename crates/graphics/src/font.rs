//! Monospaced fonts that are packed into pages.

mod bold;
mod small;

use embedded_graphics_core::geometry::Size;

use crate::Sprite;

/// What the built-in fonts have besides ASCII.
const SYMBOLS: [char; 8] = ['°', '±', 'µ', 'Ω', '←', '↑', '→', '↓'];

/// A monospaced font whose glyphs are packed into pages, for
/// [`Framebuffer::draw_text`](crate::Framebuffer::draw_text).
///
/// Some are built in, and [`page_font!`](crate::page_font!) packs others at compile time. A font
/// that a program does not name takes no flash.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use lcdkit_graphics::PageFont;
///
/// let font = PageFont::BASIC_6X8;
/// assert_eq!(font.measure("21.5°C\nOK"), Size::new(36, 16));
/// assert!(font.glyph('°').is_some() && font.glyph('字').is_none());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PageFont {
    /// Each glyph's pages, one glyph after another.
    pub(crate) data: &'static [u8],
    /// The characters of the glyphs that follow those of the range.
    pub(crate) extras: &'static [char],
    /// The range of characters that the first glyphs show.
    pub(crate) first: char,
    pub(crate) count: u16,
    /// The glyph for a character that has none.
    pub(crate) replacement: u16,
    pub(crate) width: u8,
    pub(crate) height: u8,
}

/// What a character does to a line of text.
pub(crate) enum Step {
    /// It takes a cell, with the glyph of this number.
    Cell(usize),
    NewLine,
    Nothing,
}

impl PageFont {
    /// The 5×7 letters of a character LCD, in 6×8 cells: 21 × 4 of them on 128×32 glass.
    ///
    /// It has ASCII and `° ± µ Ω ← ↑ → ↓`.
    pub const BASIC_6X8: Self = small::BASIC;

    /// The letters of the HD44780's European ROM, A02, in 6×8 cells. They sit one row lower than
    /// [`BASIC_6X8`](Self::BASIC_6X8)'s, which leaves room for accents.
    ///
    /// It has all that `BASIC_6X8` has, the letters of Latin-1, and that ROM's other signs.
    pub const WESTERN_6X8: Self = small::WESTERN;

    /// Bold letters in 8×8 cells: 16 × 4 of them on 128×32 glass.
    ///
    /// It has the characters of [`BASIC_6X8`](Self::BASIC_6X8).
    pub const BOLD_8X8: Self = bold::BOLD;

    /// The size of each character's cell.
    #[must_use]
    pub const fn cell_size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The picture of `character`, if the font has one.
    #[must_use]
    pub const fn glyph(&self, character: char) -> Option<Sprite<'static>> {
        let Some(number) = self.find(character) else {
            return None;
        };
        let glyphs = crate::pack::skip(self.data, number * self.glyph_bytes());
        match glyphs.split_at_checked(self.glyph_bytes()) {
            Some((data, _)) => Some(Sprite {
                data,
                width: self.width as u32,
                height: self.height as u32,
            }),
            None => None,
        }
    }

    /// The size of `text` when drawn: its longest line by its number of lines.
    #[must_use]
    pub fn measure(&self, text: &str) -> Size {
        let cell = self.cell_size();
        let (mut size, mut line) = (Size::new(0, cell.height), 0_u32);
        for character in text.chars() {
            match self.step(character) {
                Step::Cell(_) => line = line.saturating_add(cell.width),
                Step::NewLine => (line, size.height) = (0, size.height.saturating_add(cell.height)),
                Step::Nothing => {}
            }
            size.width = size.width.max(line);
        }
        size
    }

    #[inline]
    pub(crate) const fn glyph_bytes(&self) -> usize {
        self.width as usize * self.height.div_ceil(8) as usize
    }

    #[inline]
    pub(crate) fn step(&self, character: char) -> Step {
        match (self.find(character), character) {
            (Some(number), _) => Step::Cell(number),
            (None, '\n') => Step::NewLine,
            // Combining accents, zero-width characters, variation selectors and the byte-order
            // mark. The whole list of `is_zero_width` would take 250 bytes more of flash.
            (None, '\r' | '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}') => Step::Nothing,
            (None, '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}') => Step::Nothing,
            (None, _) => Step::Cell(self.replacement.into()),
        }
    }

    /// The number of the glyph for `character`.
    #[inline]
    pub(crate) const fn find(&self, character: char) -> Option<usize> {
        let offset = (character as u32).wrapping_sub(self.first as u32);
        if offset < self.count as u32 {
            return Some(offset as usize);
        }
        let mut extra = 0;
        while extra < self.extras.len() {
            if self.extras[extra] == character {
                return Some(self.count as usize + extra);
            }
            extra += 1;
        }
        None
    }
}
