//! Glyphs for the characters that the ROMs lack, drawn to sit beside ROM A00 and ROM 0D.
//!
//! A glyph takes seven bytes of flash, and only the sets that a program names are linked. Combine
//! sets with [`GlyphSet::join`].

// Each table is in code point order, for a binary search.
mod cyrillic;
mod greek;
mod latin;
mod signs;

use crate::packed::{Packed, columns};
use crate::{Glyph, GlyphSet, font};

const SHARED: GlyphSet = GlyphSet::built_in(&latin::SHARED);
const LATIN_1_ONLY: GlyphSet = GlyphSet::built_in(&latin::LATIN_1);
const EXTENDED_ONLY: GlyphSet = GlyphSet::built_in(&latin::EXTENDED);
const GREEK_ONLY: GlyphSet = GlyphSet::built_in(&greek::LETTERS);
const CYRILLIC_ONLY: GlyphSet = GlyphSet::built_in(&cyrillic::LETTERS);
const BLOCKS_ONLY: GlyphSet = GlyphSet::built_in(&signs::BLOCKS);

/// `\` and `~`, which complete ASCII on the ROMs that have `¥` and `→` in their place.
pub const ASCII: GlyphSet = GlyphSet::built_in(&latin::ASCII);

/// [`ASCII`] and all of Latin-1: `°`, `µ`, `±`, and the letters of Western Europe.
pub const LATIN_1: GlyphSet = GlyphSet::join(&[ASCII, SHARED, LATIN_1_ONLY]);

/// [`LATIN_1`], all of Latin Extended-A, and `ȘșȚțẞ`: Polish, Czech, Hungarian, Romanian, Turkish,
/// the Baltic languages and others.
pub const LATIN: GlyphSet = GlyphSet::join(&[LATIN_1, EXTENDED_ONLY]);

/// Modern Greek, with its accents.
pub const GREEK: GlyphSet = GlyphSet::join(&[SHARED, GREEK_ONLY]);

/// Russian, Ukrainian, Belarusian, Bulgarian, Serbian and Macedonian.
pub const CYRILLIC: GlyphSet = GlyphSet::join(&[SHARED, CYRILLIC_ONLY]);

/// `€ • … ← ↑ → ↓ ↔ ↕ ↖ ↗ ↘ ↙ ↵ √ ∞ ≈ ≠ ≤ ≥ ▲ ▶ ▼ ◀ ○ ● ♥ ✓`
pub const SYMBOLS: GlyphSet = GlyphSet::built_in(&signs::SYMBOLS);

/// `▏ ▍ ▌ ▊ █`, which fill one to five columns of dots: the parts of a horizontal bar.
pub const BARS: GlyphSet = GlyphSet::built_in(&signs::BARS);

/// [`BARS`], `▁ ▂ ▃ ▄ ▅ ▆ ▇` for vertical bars, and `▀ ▐ ░ ▒ ▓`.
pub const BLOCKS: GlyphSet = GlyphSet::join(&[BARS, BLOCKS_ONLY]);

/// [`LATIN`], [`GREEK`], [`CYRILLIC`], [`SYMBOLS`] and [`BLOCKS`].
pub const EUROPEAN: GlyphSet = GlyphSet::join(&[LATIN, GREEK, CYRILLIC, SYMBOLS, BLOCKS]);

/// The katakana of ROM A00, for [`rom::A02`](crate::rom::A02) and
/// [`rom::SAFE_ASCII`](crate::rom::SAFE_ASCII), which have none.
pub const KATAKANA: GlyphSet = GlyphSet::built_in(&KATAKANA_OF_A00);

/// Every built-in glyph: [`EUROPEAN`] and [`KATAKANA`].
pub const ALL: GlyphSet = GlyphSet::join(&[EUROPEAN, KATAKANA]);

/// U+FF61 to U+FF9F, which A00 holds in order from code 0xA1 (JIS X 0201).
static KATAKANA_OF_A00: [Packed; 63] = {
    let mut table = [Packed::new(' ', &[0; 8]); 63];
    let mut index = 0;
    while index < table.len() {
        let character = char::from_u32('｡' as u32 + index as u32).unwrap();
        let dots = font::A00.dots(0xA1 + index as u8);
        table[index] = Packed::new(character, dots.first_chunk().unwrap());
        index += 1;
    }
    table
};

/// The character whose built-in glyph has exactly these rows of dots, top first with bit 4
/// leftmost. No two built-in glyphs have the same dots.
///
/// ```
/// use lcdkit_charset::glyphs;
///
/// assert_eq!(glyphs::identify([0x00, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00]), Some('\\'));
/// ```
#[must_use]
pub fn identify(rows: [u8; 8]) -> Option<char> {
    ALL.identify(columns(&Glyph::from_rows(rows).ok()?.rows()))
}
