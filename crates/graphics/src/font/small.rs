//! The 6×8 fonts, made at compile time from the dots of the character LCDs.

use embedded_graphics_core::geometry::Size;
use lcdkit_charset::{RomFont, font};

use super::SYMBOLS;
use crate::{Bitmap, PageFont, page_font};

const CELL: Size = Size::new(6, 8);

/// The printable characters of ASCII.
const ASCII: usize = 95;

pub const BASIC: PageFont = {
    const ROWS: [[u8; 8]; ASCII + SYMBOLS.len()] = sheet(&SYMBOLS);
    page_font!(
        Bitmap::new(ROWS.as_flattened(), CELL.width),
        CELL,
        ' '..='~',
        SYMBOLS
    )
};

/// The glyphs of ASCII and then of `extras`, one under another.
const fn sheet<const GLYPHS: usize>(extras: &[char]) -> [[u8; 8]; GLYPHS] {
    let (mut sheet, mut glyph) = ([[0; 8]; GLYPHS], 0);
    while glyph < GLYPHS {
        let character = match glyph.checked_sub(ASCII) {
            Some(extra) => extras[extra],
            None => (b' ' + glyph as u8) as char,
        };
        // A character LCD has its leftmost dot in bit 4, and a bitmap in bit 7.
        sheet[glyph] = (u64::from_be_bytes(dots(character)) << 3).to_be_bytes();
        glyph += 1;
    }
    sheet
}

const fn dots(character: char) -> [u8; 8] {
    if let Some([rows @ .., _, _]) = find(&font::A00, character) {
        rows
    } else if let Some([_, rows @ .., _]) = find(&font::A02, character) {
        rows
    } else {
        panic!("no dots for a character of a built-in font")
    }
}

const fn find(rom: &RomFont, character: char) -> Option<[u8; 10]> {
    let mut code = 0;
    while code <= u8::MAX as usize {
        if matches!(rom.reading(code as u8), Some(reading) if reading == character) {
            return Some(rom.dots(code as u8));
        }
        code += 1;
    }
    None
}
