//! Custom characters for CGRAM.

use core::fmt;

/// Dots in a row of a character cell.
pub(crate) const WIDTH: usize = 5;

/// A custom character of 5×8 dots.
///
/// Draw one with [`glyph!`](crate::glyph!), or compute one with [`Glyph::from_rows`]. The cursor
/// shares the last row.
///
/// ```
/// use lcdkit_charset::{Glyph, glyph};
///
/// const BELL: Glyph = glyph![
///     "..#..",
///     ".###.",
///     ".###.",
///     ".###.",
///     "#####",
///     ".....",
///     "..#..",
///     ".....",
/// ];
/// assert_eq!(BELL.rows(), [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph(pub(crate) [u8; 8]);

/// A custom character of 5×11 dots, for the HD44780's 5×10 font. The cursor shares the last row.
///
/// Draw one with [`tall_glyph!`](crate::tall_glyph!), or compute one:
///
/// ```
/// use lcdkit_charset::TallGlyph;
///
/// let rails = TallGlyph::from_rows([0b10001; 11])?;
/// assert_eq!(rails.rows()[10], 0b10001);
/// # Ok::<(), lcdkit_charset::GlyphError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TallGlyph([u8; 11]);

macro_rules! impl_glyph {
    ($name:ident, $height:literal) => {
        impl $name {
            /// A glyph from its rows, top first, with bit 4 leftmost.
            ///
            /// # Errors
            ///
            /// [`GlyphError::Width`] if a row has a bit set above bit 4.
            pub const fn from_rows(rows: [u8; $height]) -> Result<Self, GlyphError> {
                match check(&rows) {
                    Ok(()) => Ok(Self(rows)),
                    Err(error) => Err(error),
                }
            }

            /// A glyph from ASCII art: a string a row, with `#` for a dark dot and `.` or a space
            /// for a clear one.
            ///
            /// # Errors
            ///
            /// If the art has another size than the glyph, or holds any other character.
            pub const fn from_art(art: &[&str]) -> Result<Self, GlyphError> {
                match parse(art) {
                    Ok(rows) => Ok(Self(rows)),
                    Err(error) => Err(error),
                }
            }

            /// The rows, top first, with bit 4 leftmost: the bytes that CGRAM takes.
            #[must_use]
            pub const fn rows(&self) -> [u8; $height] {
                self.0
            }
        }

        impl TryFrom<[u8; $height]> for $name {
            type Error = GlyphError;

            fn try_from(rows: [u8; $height]) -> Result<Self, GlyphError> {
                Self::from_rows(rows)
            }
        }
    };
}

impl_glyph!(Glyph, 8);
impl_glyph!(TallGlyph, 11);

const fn check(mut rows: &[u8]) -> Result<(), GlyphError> {
    while let [row, rest @ ..] = rows {
        if *row >> WIDTH != 0 {
            return Err(GlyphError::Width);
        }
        rows = rest;
    }
    Ok(())
}

const fn parse<const HEIGHT: usize>(art: &[&str]) -> Result<[u8; HEIGHT], GlyphError> {
    if art.len() != HEIGHT {
        return Err(GlyphError::Height);
    }
    let mut rows = [0; HEIGHT];
    let mut y = 0;
    while y < HEIGHT {
        let mut dots = art[y].as_bytes();
        while let [dot, rest @ ..] = dots {
            rows[y] = match dot {
                b'#' => rows[y] << 1 | 1,
                b'.' | b' ' => rows[y] << 1,
                _ => return Err(GlyphError::Dot),
            };
            dots = rest;
        }
        if art[y].len() != WIDTH {
            return Err(GlyphError::Width);
        }
        y += 1;
    }
    Ok(rows)
}

/// Why rows or ASCII art are not a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GlyphError {
    /// A row is not five dots wide.
    Width,
    /// The art has the wrong number of rows.
    Height,
    /// The art holds a character other than `#`, `.` and a space.
    Dot,
}

impl GlyphError {
    /// What [`Display`](fmt::Display) prints, for use in a `const`.
    #[must_use]
    pub const fn message(self) -> &'static str {
        match self {
            Self::Width => "each row of a glyph must be 5 dots wide",
            Self::Height => "a glyph must have 8 rows, and a tall glyph 11",
            Self::Dot => "glyph art takes only '#' for a dark dot and '.' or ' ' for a clear one",
        }
    }
}

impl fmt::Display for GlyphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for GlyphError {}

/// A [`Glyph`] from eight rows of ASCII art, checked at compile time.
///
/// `#` is a dark dot, and `.` or a space a clear one. Bad art does not compile:
///
/// ```compile_fail,E0080
/// // error: each row of a glyph must be 5 dots wide
/// const WIDE: lcdkit_charset::Glyph = lcdkit_charset::glyph![
///     "######", ".....", ".....", ".....", ".....", ".....", ".....", ".....",
/// ];
/// ```
#[macro_export]
macro_rules! glyph {
    ($($row:expr),* $(,)?) => {
        const {
            match $crate::Glyph::from_art(&[$($row),*]) {
                ::core::result::Result::Ok(glyph) => glyph,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}

/// A [`TallGlyph`] from eleven rows of ASCII art, checked at compile time as by [`glyph!`].
///
/// ```
/// const BOX: lcdkit_charset::TallGlyph = lcdkit_charset::tall_glyph![
///     "#####", "#...#", "#...#", "#...#", "#...#", "#...#", "#...#", "#...#", "#...#", "#####",
///     ".....",
/// ];
/// assert_eq!(BOX.rows()[9], 0b11111);
/// ```
#[macro_export]
macro_rules! tall_glyph {
    ($($row:expr),* $(,)?) => {
        const {
            match $crate::TallGlyph::from_art(&[$($row),*]) {
                ::core::result::Result::Ok(glyph) => glyph,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}
