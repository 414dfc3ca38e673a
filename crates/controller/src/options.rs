//! The small choices that the controllers' methods take and give.

/// What display RAM holds, for a layer that keeps a shadow of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Contents {
    /// What that layer last put there.
    Kept,
    /// Spaces or clear pixels, after start-up. Glyph slots hold anything.
    Blank,
    /// Anything: a call failed, a refresh was asked for, or the RAM was written directly.
    Unknown,
}

/// How the cursor shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// Not at all.
    #[default]
    Hidden,
    /// A line under the cell (`C`).
    Underline,
    /// The whole cell blinks (`B`).
    Blink,
    /// Both.
    UnderlineAndBlink,
}

/// Which ways a picture is mirrored, from upright.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// Upright.
    #[default]
    None = 0,
    /// Left and right change places (`ADC`).
    #[doc(alias = "ADC")]
    Horizontal = 1,
    /// Top and bottom change places (`COM` direction).
    Vertical = 2,
    /// Both, which is half a turn.
    Both = 3,
}

impl Mirror {
    /// This mirroring followed by `other`.
    #[must_use]
    pub const fn then(self, other: Self) -> Self {
        match self as u8 ^ other as u8 {
            0 => Self::None,
            1 => Self::Horizontal,
            2 => Self::Vertical,
            _ => Self::Both,
        }
    }

    pub(crate) const fn is_horizontal(self) -> bool {
        matches!(self, Self::Horizontal | Self::Both)
    }

    pub(crate) const fn is_vertical(self) -> bool {
        matches!(self, Self::Vertical | Self::Both)
    }
}
