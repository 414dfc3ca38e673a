//! The small values that a screen takes and gives.

/// What happens to text at the edges of a screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// A long line goes on in the row below. Text past the last row is left out.
    #[default]
    Wrap,
    /// A long line is cut off at the right edge. Text past the last row is left out.
    Clip,
    /// As `Wrap`, but the rows move up to make room, as in a terminal.
    WrapAndScroll,
    /// As `Clip`, but a newline in the last row moves the rows up.
    ClipAndScroll,
}

impl Overflow {
    pub(crate) const fn wraps(self) -> bool {
        matches!(self, Self::Wrap | Self::WrapAndScroll)
    }

    pub(crate) const fn scrolls(self) -> bool {
        matches!(self, Self::WrapAndScroll | Self::ClipAndScroll)
    }
}

/// Where text sits in its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// From the first cell.
    #[default]
    Left,
    /// In the middle. An odd cell to spare goes on the right.
    Center,
    /// Up to the last cell.
    Right,
}

/// A cell that shows a stand-in or the replacement character instead of what was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fallback {
    pub(crate) character: char,
    pub(crate) position: (usize, usize),
    pub(crate) cause: FallbackCause,
}

impl Fallback {
    /// The character that was written.
    #[must_use]
    pub const fn character(&self) -> char {
        self.character
    }

    /// The cell's column and row.
    #[must_use]
    pub const fn position(&self) -> (usize, usize) {
        self.position
    }

    /// Why the character is not shown.
    #[must_use]
    pub const fn cause(&self) -> FallbackCause {
        self.cause
    }
}

/// Why a character is not shown as itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FallbackCause {
    /// Neither the ROM nor the screen's glyphs have it.
    NoGlyph,
    /// It has a glyph, but other characters on the screen fill the chip's glyph slots.
    NoSlot,
}
