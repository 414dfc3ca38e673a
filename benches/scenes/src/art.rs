//! The pictures and the font, in the form that each side takes.

use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::{DecorationDimensions, MonoFont};
use embedded_graphics::prelude::Size;
use lcdkit_graphics::{Bitmap, PageFont, Sprite, sprite};

/// Bytes that look random, so that no side's branches are easier to predict than in a photograph.
pub const fn speckle<const N: usize>() -> [u8; N] {
    let (mut bytes, mut state, mut index) = ([0; N], 1_u32, 0);
    while index < N {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        bytes[index] = (state >> 24) as u8;
        index += 1;
    }
    bytes
}

/// A row-major picture of 128×32 pixels.
pub static IMAGE: [u8; 512] = speckle();

/// A flame of 16×16 pixels.
pub static ICON_ROWS: [u8; 32] = [
    0x01, 0x00, 0x01, 0x80, 0x03, 0x80, 0x03, 0xC0, 0x07, 0xC8, 0x0F, 0xCC, 0x2F, 0xFC, 0x3E, 0xFE,
    0x7E, 0x7E, 0x7C, 0x7E, 0x78, 0x3E, 0x78, 0x1E, 0x38, 0x1C, 0x38, 0x1C, 0x1C, 0x38, 0x06, 0x60,
];

pub const ICON_SPRITE: Sprite = sprite!(Bitmap::new(&ICON_ROWS, 16));

/// ASCII and the degree sign, in six rows of sixteen glyphs as embedded-graphics' fonts have them.
static FONT_SHEET: [u8; 12 * 48] = {
    let (mut sheet, mut glyph) = ([0; 12 * 48], 0);
    while glyph < 96 {
        let character = if glyph < 95 {
            (32 + glyph as u8) as char
        } else {
            '°'
        };
        let columns = PageFont::BASIC_6X8.glyph(character).unwrap().data();
        let mut pixel = 0;
        while pixel < 48 {
            let (x, y) = (glyph % 16 * 6 + pixel % 6, glyph / 16 * 8 + pixel / 6);
            sheet[y * 12 + x / 8] |= (columns[pixel % 6] >> (y % 8) & 1) << (7 - x % 8);
            pixel += 1;
        }
        glyph += 1;
    }
    sheet
};

/// The pixels of `PageFont::BASIC_6X8`. Its mapping is a function, which is smaller and quicker
/// than the string that embedded-graphics' own fonts search.
pub const MONO_FONT: MonoFont = MonoFont {
    image: ImageRaw::new(&FONT_SHEET, 96),
    character_size: Size::new(6, 8),
    character_spacing: 0,
    baseline: 6,
    strikethrough: DecorationDimensions::new(3, 1),
    underline: DecorationDimensions::new(7, 1),
    glyph_mapping: &|character: char| (character as usize).wrapping_sub(32).min(95),
};
