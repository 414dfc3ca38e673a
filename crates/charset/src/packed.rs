//! A built-in glyph and its character in seven bytes, against twelve for `(char, Glyph)`.

use crate::Glyph;
use crate::glyph::WIDTH;

/// A byte for each column of dots, from the left, with bit 0 on top.
pub(crate) type Columns = [u8; WIDTH];

/// A character of the Basic Multilingual Plane and its dots. Bytes only, so that a table has no
/// padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed {
    character: [u8; 2],
    pub(crate) columns: Columns,
}

impl Packed {
    /// Only ever evaluated at compile time.
    pub(crate) const fn new(character: char, rows: &[u8; 8]) -> Self {
        assert!(character <= '\u{FFFF}');
        Self {
            character: (character as u16).to_le_bytes(),
            columns: columns(rows),
        }
    }

    pub(crate) fn code_point(&self) -> u16 {
        u16::from_le_bytes(self.character)
    }

    pub(crate) fn glyph(&self) -> Glyph {
        let mut rows = [0; 8];
        for column in self.columns {
            for (y, row) in rows.iter_mut().enumerate() {
                *row = *row << 1 | column >> y & 1;
            }
        }
        Glyph(rows)
    }
}

pub(crate) const fn columns(rows: &[u8; 8]) -> Columns {
    let mut columns = [0; WIDTH];
    let mut x = 0;
    while x < WIDTH {
        let mut y = 0;
        while y < rows.len() {
            columns[x] |= (rows[y] >> (WIDTH - 1 - x) & 1) << y;
            y += 1;
        }
        x += 1;
    }
    columns
}

/// Packs eight rows of art, with a space between rows. Only ever evaluated at compile time.
pub(crate) const fn draw(character: char, mut art: &str) -> Packed {
    let mut lines = [""; 8];
    let mut y = 0;
    while y < lines.len() - 1 {
        (lines[y], art) = art.split_at(WIDTH);
        art = art.split_at(1).1;
        y += 1;
    }
    lines[y] = art;
    match Glyph::from_art(&lines) {
        Ok(glyph) => Packed::new(character, &glyph.rows()),
        Err(error) => panic!("{}", error.message()),
    }
}
