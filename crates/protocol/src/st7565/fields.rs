//! The values that the ST7565R's commands carry, and its status byte.

use crate::ranged::{bit, ranged};

ranged! {
    /// A column of display RAM.
    Column(u8), "column", 0..=131
}

ranged! {
    /// One of the chip's segment lines, each of which drives one column of the glass and one icon.
    #[doc(alias = "SEG")]
    Segment(u8), "segment", 0..=131
}

ranged! {
    /// The high four bits of a [`Column`].
    ColumnHigh(u8), "high part of the column", 0..=8
}

ranged! {
    /// The low four bits of a [`Column`].
    ColumnLow(u8), "low part of the column", 0..=15
}

ranged! {
    /// A page of display RAM: eight rows, the top one in bit 0. It never advances by itself.
    Page(u8), "page", 0..=8
}

ranged! {
    /// The line of display RAM that shows on the top row of the glass.
    StartLine(u8), "start line", 0..=63
}

ranged! {
    /// The coarse setting of the drive voltage. Step `r` is a ratio of 3.0 + 0.5·`r`.
    #[doc(alias = "V0")]
    ResistorRatio(u8), "resistor ratio step", 0..=7
}

impl Column {
    /// The two parts, which travel in separate commands.
    #[inline]
    pub const fn split(self) -> (ColumnHigh, ColumnLow) {
        (ColumnHigh(self.0 / 16), ColumnLow(self.0 % 16))
    }
}

impl Segment {
    /// The column of RAM that this line shows.
    #[inline]
    pub const fn column(self, scan: Scan) -> Column {
        match scan {
            Scan::Normal => Column(self.0),
            Scan::Reverse => Column(Column::MAX.0 - self.0),
        }
    }
}

impl Page {
    /// The page of icons. Only bit 0 is stored, and it does not scroll.
    pub const ICONS: Self = Self::MAX;
}

/// The datasheet version that a chip follows.
///
/// | | v1.5 | v2.0 |
/// |---|---|---|
/// | `0xAC`, `0xAD` | static indicator | sleep and wake |
/// | Column after 131 | stays | wraps to 0 |
/// | Status bit 7 set | busy | ready |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Revision {
    /// Version 1.5.
    V1_5,
    /// Version 2.0.
    V2_0,
}

/// The order in which RAM is scanned out to the segment or common lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Scan {
    /// The first column or row goes to line 0.
    Normal = 0,
    /// The last one does.
    Reverse = 1,
}

impl Scan {
    /// The other order if `flip` is set, and otherwise this one.
    #[must_use]
    #[inline]
    pub const fn flipped_if(self, flip: bool) -> Self {
        Self::from_bit(matches!(self, Self::Reverse) != flip)
    }

    pub(super) const fn from_bit(reverse: bool) -> Self {
        if reverse { Self::Reverse } else { Self::Normal }
    }
}

/// The ratio between the glass's drive levels. Its value depends on the duty that the module has
/// strapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/9 at a duty of 1/65, 1/6 at 1/33, otherwise 1/8.
    Low = 0,
    /// 1/7 at a duty of 1/65, 1/5 at 1/33, otherwise 1/6.
    High = 1,
}

/// How many times the booster multiplies the supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BoosterRatio {
    /// Two, three or four times, as the capacitors are wired.
    UpToFour = 0,
    /// Five times.
    Five = 1,
    /// Six times.
    Six = 3,
}

/// What the static indicator does. Only [v1.5](Revision::V1_5) chips have one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Indicator {
    /// Dark.
    Off = 0,
    /// Blinks about once a second.
    BlinkSlowly = 1,
    /// Blinks about twice a second.
    BlinkQuickly = 2,
    /// Steady.
    On = 3,
}

/// Which of the three circuits of the voltage generator run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Power {
    /// Multiplies the supply (`VB`).
    pub booster: bool,
    /// Makes the drive voltage from that (`VR`).
    pub regulator: bool,
    /// Makes the bias levels from that (`VF`).
    pub follower: bool,
}

impl Power {
    /// All three, for a module without a drive supply of its own.
    pub const ALL: Self = Self {
        booster: true,
        regulator: true,
        follower: true,
    };
}

/// The status byte. What two of its bits mean depends on the chip's [`Revision`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(u8);

impl Status {
    /// The status that `byte` reports.
    pub const fn decode(byte: u8) -> Self {
        Self(byte)
    }

    /// The byte as it was read.
    pub const fn encode(self) -> u8 {
        self.0
    }

    /// Whether the chip is busy. There is no need to ask while the cycle time is kept.
    pub const fn is_busy(self, revision: Revision) -> bool {
        bit(self.0, 7) == matches!(revision, Revision::V1_5)
    }

    /// The order of the columns, as v1.5 and v2.0 define the bit. Version 1.7 of the datasheet and
    /// the ST7565P's have it the other way round.
    #[doc(alias = "ADC")]
    pub const fn column_scan(self) -> Scan {
        Scan::from_bit(bit(self.0, 6))
    }

    /// Whether the display is on.
    pub const fn is_display_on(self) -> bool {
        !bit(self.0, 5)
    }

    /// Whether a reset is under way.
    pub const fn is_resetting(self) -> bool {
        bit(self.0, 4)
    }
}
