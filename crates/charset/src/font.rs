//! The dots of the built-in ROMs, for simulators and for drawing their look on graphic panels.
//!
//! A driver needs only [`rom`](crate::rom), and links none of this.

mod a00;
mod a02;
mod st7032_0d;

/// A code's rows of dots and its reading.
type Pattern = ([u8; 10], Option<char>);

/// What each code of a character ROM looks like.
///
/// ```
/// use lcdkit_charset::font;
///
/// assert_eq!(font::A00.reading(0x5C), Some('¥'));
/// assert_eq!(font::A00.dots(b'T')[..2], [0b11111, 0b00100]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RomFont {
    patterns: &'static [Pattern; 256],
}

impl RomFont {
    /// The rows of dots at `code`, top first, with bit 4 leftmost.
    ///
    /// The 5×8 font shows the first eight. Codes that always belong to CGRAM are blank.
    #[must_use]
    pub const fn dots(&self, code: u8) -> [u8; 10] {
        self.patterns[code as usize].0
    }

    /// The character that `code` shows: its ASCII or Latin-1 reading where it has one, else its
    /// preferred code point. A blank pattern reads as a space.
    ///
    /// Returns `None` for codes that always belong to CGRAM, and for the two signs of A00 that
    /// Unicode has no single character for.
    #[must_use]
    pub const fn reading(&self, code: u8) -> Option<char> {
        self.patterns[code as usize].1
    }
}

/// The dots of [`rom::A00`](crate::rom::A00).
pub static A00: RomFont = RomFont {
    patterns: &a00::PATTERNS,
};

/// The dots of [`rom::A02`](crate::rom::A02), whose letters sit one row lower than the others'.
pub static A02: RomFont = RomFont {
    patterns: &a02::PATTERNS,
};

/// The dots of [`rom::ST7032_0D`](crate::rom::ST7032_0D).
pub static ST7032_0D: RomFont = RomFont {
    patterns: &st7032_0d::PATTERNS,
};
