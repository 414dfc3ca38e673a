//! The HD44780U and its clone, the KS0066 (S6A0069).
//!
//! Figures are from Hitachi's HD44780U datasheet (ADE-207-272, rev. 0.0) and Samsung's S6A0069
//! datasheet (v0.0). The three instructions without an opcode are [`Operation`](crate::Operation)s.

use crate::ranged::{bit, flag, ranged};
use crate::{Busy, DecodeError, ExecutionTimes, Kilohertz, StrobeTiming};

/// The HD44780U's execution times at its nominal 270 kHz (instruction table). That leaves Clear blank,
/// so it is taken to equal Home. The address update is 1.5 oscillator periods.
pub const HD44780_TIMES: ExecutionTimes = ExecutionTimes {
    oscillator: Kilohertz::of::<270>(),
    instruction_ns: 37_000,
    data_ns: 37_000,
    address_update_ns: 5_556,
    clear_ns: 1_520_000,
};

/// The KS0066's execution times at its nominal 270 kHz (instruction table).
pub const KS0066_TIMES: ExecutionTimes = ExecutionTimes {
    instruction_ns: 39_000,
    data_ns: 43_000,
    clear_ns: 1_530_000,
    ..HD44780_TIMES
};

/// The slowest oscillator that either datasheet allows (clock characteristics).
pub const SLOWEST_OSCILLATOR: Kilohertz = Kilohertz::of::<190>();

/// Bus timing at 2.7 V, the same for both chips: 60 ns of setup, then 450 ns high in a cycle of
/// 1000 ns. Read data is valid after 360 ns.
pub const STROBE: StrobeTiming = StrobeTiming::new(60, 450, 450, 550);

/// From the supply reaching 2.7 V to the first strobe ("Initializing by Instruction").
pub const POWER_ON_NS: u32 = 40_000_000;

/// After the first and second of the three function sets that open "Initializing by Instruction".
pub const WAKE_UP_NS: [u32; 2] = [4_100_000, 100_000];

/// The cells in each line of display RAM in two-line mode. One-line mode has twice as many.
pub const LINE_LENGTH: u8 = 40;

/// The address at which the second line starts.
pub const SECOND_LINE: u8 = 0x40;

ranged! {
    /// An address in display RAM. [`Geometry`](crate::Geometry) gives the one for a cell.
    DdramAddress(u8), "DDRAM address", 0..=127
}

ranged! {
    /// An address in glyph RAM: one row of one glyph.
    CgramAddress(u8), "CGRAM address", 0..=63
}

impl DdramAddress {
    /// Where the address counter goes from here. It runs through all 80 cells in a ring. The
    /// ST7032's double height, which has only the first 40, is not covered.
    #[must_use]
    pub const fn step(self, direction: Direction, lines: Lines) -> Self {
        const FIRST_END: u8 = LINE_LENGTH - 1;
        let two = matches!(lines, Lines::Two);
        let last = if two {
            SECOND_LINE + FIRST_END
        } else {
            2 * LINE_LENGTH - 1
        };
        Self(match (direction, self.0) {
            (Direction::Right, FIRST_END) if two => SECOND_LINE,
            (Direction::Right, address) if address >= last => 0,
            (Direction::Right, address) => address + 1,
            (Direction::Left, SECOND_LINE) if two => FIRST_END,
            (Direction::Left, 0) => last,
            (Direction::Left, address) => address - 1,
        })
    }
}

/// Which way the cursor or the picture moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "I/D", alias = "R/L")]
pub enum Direction {
    /// Towards lower addresses.
    Left,
    /// Towards higher addresses.
    Right,
}

impl Direction {
    const fn is_right(self) -> bool {
        matches!(self, Self::Right)
    }

    const fn from_bit(right: bool) -> Self {
        if right { Self::Right } else { Self::Left }
    }
}

/// What moves: in a shift instruction, or after each character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "S/C")]
pub enum Moves {
    /// The cursor moves over the text.
    Cursor,
    /// All the text moves across the glass.
    Display,
}

impl Moves {
    const fn is_display(self) -> bool {
        matches!(self, Self::Display)
    }

    const fn from_bit(display: bool) -> Self {
        if display { Self::Display } else { Self::Cursor }
    }
}

/// How many data lines the chip uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "DL")]
pub enum BusWidth {
    /// `DB7`-`DB4`, high nibble first.
    Four,
    /// All eight.
    Eight,
}

impl BusWidth {
    pub(crate) const fn is_eight(self) -> bool {
        matches!(self, Self::Eight)
    }

    pub(crate) const fn from_bit(eight: bool) -> Self {
        if eight { Self::Eight } else { Self::Four }
    }
}

/// The number of lines and their height: bits 3 and 2 of a function set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "N", alias = "F", alias = "DH")]
pub enum Lines {
    /// One line of 5×8 dots.
    One = 0b0000,
    /// One tall line: the 5×10 font on the HD44780, double height on the ST7032.
    OneTall = 0b0100,
    /// Two lines of 5×8 dots.
    Two = 0b1000,
}

impl Lines {
    /// With two lines, the HD44780 ignores the font bit.
    pub(crate) const fn decode(byte: u8) -> Self {
        match (bit(byte, 3), bit(byte, 2)) {
            (true, _) => Self::Two,
            (false, true) => Self::OneTall,
            (false, false) => Self::One,
        }
    }
}

/// An instruction with an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)] // A tag of its own lets the optimiser fold the encoding of a known variant.
pub enum Instruction {
    /// Fills display RAM with spaces, does what [`Home`](Self::Home) does, and makes the cursor
    /// move right.
    Clear,
    /// Sets the address to 0 and undoes the display shift.
    Home,
    /// Chooses what happens after each character.
    EntryMode {
        /// Which way the address counter steps (`I/D`).
        direction: Direction,
        /// Whether the display shifts to keep the cursor still (`S`).
        moves: Moves,
    },
    /// Shows or hides the text and the two kinds of cursor.
    DisplayControl {
        /// The text (`D`).
        display: bool,
        /// The underline (`C`).
        cursor: bool,
        /// The blinking cell (`B`).
        blink: bool,
    },
    /// Moves the cursor or the picture by one cell.
    Shift {
        /// Which of them (`S/C`).
        moves: Moves,
        /// Which way (`R/L`).
        direction: Direction,
    },
    /// Sets the bus width, the lines and the font.
    FunctionSet {
        /// `DL`.
        width: BusWidth,
        /// `N` and `F`.
        lines: Lines,
    },
    /// Points the address counter into glyph RAM.
    CgramAddress(CgramAddress),
    /// Points the address counter into display RAM.
    DdramAddress(DdramAddress),
}

impl Instruction {
    /// The byte to send. Bits that the chip ignores are 0.
    // Always inlined, so that a known instruction costs a constant and not this table.
    #[inline(always)]
    pub const fn encode(self) -> u8 {
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode { direction, moves } => {
                0x04 + flag(direction.is_right(), 1) + flag(moves.is_display(), 0)
            }
            Self::DisplayControl {
                display,
                cursor,
                blink,
            } => 0x08 + flag(display, 2) + flag(cursor, 1) + flag(blink, 0),
            Self::Shift { moves, direction } => {
                0x10 + flag(moves.is_display(), 3) + flag(direction.is_right(), 2)
            }
            Self::FunctionSet { width, lines } => 0x20 + flag(width.is_eight(), 4) + lines as u8,
            Self::CgramAddress(address) => 0x40 + address.0,
            Self::DdramAddress(address) => 0x80 + address.0,
        }
    }

    /// What the chip makes of `byte`.
    ///
    /// # Errors
    ///
    /// [`DecodeError::Undefined`] for 0.
    pub const fn decode(byte: u8) -> Result<Self, DecodeError> {
        Ok(match byte {
            0x00 => return Err(DecodeError::Undefined),
            0x01 => Self::Clear,
            0x02..=0x03 => Self::Home,
            0x04..=0x07 => Self::EntryMode {
                direction: Direction::from_bit(bit(byte, 1)),
                moves: Moves::from_bit(bit(byte, 0)),
            },
            0x08..=0x0F => Self::DisplayControl {
                display: bit(byte, 2),
                cursor: bit(byte, 1),
                blink: bit(byte, 0),
            },
            0x10..=0x1F => Self::Shift {
                moves: Moves::from_bit(bit(byte, 3)),
                direction: Direction::from_bit(bit(byte, 2)),
            },
            0x20..=0x3F => Self::FunctionSet {
                width: BusWidth::from_bit(bit(byte, 4)),
                lines: Lines::decode(byte),
            },
            0x40..=0x7F => Self::CgramAddress(CgramAddress(byte - 0x40)),
            0x80..=0xFF => Self::DdramAddress(DdramAddress(byte - 0x80)),
        })
    }

    /// How long the instruction keeps a chip with these `times` busy.
    pub const fn busy(self, times: &ExecutionTimes) -> Busy {
        match self {
            Self::Clear | Self::Home => times.clear(),
            _ => times.instruction(),
        }
    }
}

/// The status byte of the HD44780 and the ST7032.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(u8);

impl Status {
    /// The status that `byte` reports.
    #[inline]
    pub const fn decode(byte: u8) -> Self {
        Self(byte)
    }

    /// The byte as it was read.
    pub const fn encode(self) -> u8 {
        self.0
    }

    /// Whether an instruction is still running.
    #[doc(alias = "BF")]
    #[inline]
    pub const fn is_busy(self) -> bool {
        bit(self.0, 7)
    }

    /// The address counter, in whichever RAM was last addressed. Valid only when not busy.
    #[doc(alias = "AC")]
    pub const fn address(self) -> u8 {
        self.0 & 0x7F
    }
}
