//! The ST7032: an HD44780 with a second instruction table, a voltage generator and serial buses.
//!
//! Figures are from Sitronix's ST7032 datasheet (v1.4). What the chips share is in [`hd44780`].

use crate::hd44780::{self, BusWidth, CgramAddress, DdramAddress, Direction, Lines, Moves};
use crate::ranged::{bit, flag, ranged};
use crate::{Busy, Contrast, DecodeError, ExecutionTimes, Kilohertz, Register, StrobeTiming};

/// Execution times at 380 kHz, the first column of the instruction table.
pub const TIMES: ExecutionTimes = ExecutionTimes {
    oscillator: Kilohertz::of::<380>(),
    instruction_ns: 26_300,
    data_ns: 26_300,
    address_update_ns: 0,
    clear_ns: 1_080_000,
};

/// The slowest oscillator that the datasheet allows (DC characteristics).
pub const SLOWEST_OSCILLATOR: Kilohertz = Kilohertz::of::<350>();

/// The typical oscillator (DC characteristics).
pub const NOMINAL_OSCILLATOR: Kilohertz = Kilohertz::of::<540>();

/// Parallel bus timing at 2.7 V: 20 ns of setup, then 200 ns high in a cycle of 400 ns. Read data
/// is valid after 500 ns.
pub const STROBE: StrobeTiming = StrobeTiming::new(20, 200, 500, 200);

/// From power-on or the end of a reset to the first instruction ("Initializing by Instruction").
pub const POWER_ON_NS: u32 = 40_000_000;

/// After the first function set of a start on a parallel bus ("Initializing by Instruction").
pub const WAKE_UP_NS: u32 = 2_000_000;

/// How long `XRESET` must be low ("Hardware reset").
pub const RESET_NS: u32 = 100_000;

/// From turning the follower on to a stable drive voltage ("Initializing by Instruction").
pub const FOLLOWER_NS: u32 = 200_000_000;

/// The chip's only I2C address. Module sheets give it shifted left, as `0x7C`.
pub const I2C_ADDRESS: u8 = 0x3E;

/// The fastest rated I2C clock.
pub const I2C_CLOCK_HZ: u32 = 400_000;

ranged! {
    /// The oscillator trim, which sets the frame rate. At 3 V the eight steps give 122, 131, 144,
    /// 161, 183, 221, 274 and 347 Hz; at 5 V they are within 9 Hz of that.
    #[doc(alias = "F2")]
    FrameRate(u8), "frame rate step", 0..=7
}

ranged! {
    /// The follower's amplification of the contrast voltage. The eight steps give 1, 1.25, 1.5,
    /// 1.8, 2, 2.5, 3 and 3.75 times.
    #[doc(alias = "Rab")]
    FollowerGain(u8), "follower gain step", 0..=7
}

ranged! {
    /// An address in icon RAM. Each holds five icons, the first of them in bit 4.
    IconAddress(u8), "icon address", 0..=15
}

ranged! {
    /// One of the icons, counted along the segment lines.
    Icon(u8), "icon", 0..=79
}

ranged! {
    /// The top two bits of a [`Contrast`].
    ContrastHigh(u8), "high part of the contrast", 0..=3
}

ranged! {
    /// The low four bits of a [`Contrast`].
    ContrastLow(u8), "low part of the contrast", 0..=15
}

impl Icon {
    /// The address that holds this icon, and its bit there as a mask.
    pub const fn location(self) -> (IconAddress, u8) {
        (IconAddress(self.0 / 5), 0x10 >> (self.0 % 5))
    }
}

/// The two parts of `contrast`, which travel in different instructions.
#[inline]
pub const fn split_contrast(contrast: Contrast) -> (ContrastHigh, ContrastLow) {
    (ContrastHigh(contrast.0 / 16), ContrastLow(contrast.0 % 16))
}

/// The contrast that these two parts make.
pub const fn join_contrast(high: ContrastHigh, low: ContrastLow) -> Contrast {
    Contrast(high.0 * 16 + low.0)
}

/// Which instructions the opcodes `0x10`-`0x1F` and `0x40`-`0x7F` stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "IS")]
pub enum Table {
    /// Table 0: shift and CGRAM address, as on the HD44780.
    Normal = 0,
    /// Table 1: oscillator, icon address, power, follower and contrast.
    Extended = 1,
}

/// The ratio between the glass's drive levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "BS")]
pub enum Bias {
    /// 1/5, as after reset.
    OneFifth = 0,
    /// 1/4.
    OneQuarter = 1,
}

/// An instruction with an opcode. [`table`](Self::table) says which table it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)] // A tag of its own lets the optimiser fold the encoding of a known variant.
pub enum Instruction {
    /// As [`hd44780::Instruction::Clear`].
    Clear,
    /// As [`hd44780::Instruction::Home`].
    Home,
    /// As [`hd44780::Instruction::EntryMode`].
    EntryMode {
        /// `I/D`.
        direction: Direction,
        /// `S`.
        moves: Moves,
    },
    /// As [`hd44780::Instruction::DisplayControl`].
    DisplayControl {
        /// `D`.
        display: bool,
        /// `C`.
        cursor: bool,
        /// `B`.
        blink: bool,
    },
    /// Sets the bus width, the lines and the instruction table.
    FunctionSet {
        /// `DL`.
        width: BusWidth,
        /// `N` and `DH`.
        lines: Lines,
        /// `IS`.
        table: Table,
    },
    /// As [`hd44780::Instruction::DdramAddress`].
    DdramAddress(DdramAddress),
    /// As [`hd44780::Instruction::Shift`].
    Shift {
        /// `S/C`.
        moves: Moves,
        /// `R/L`.
        direction: Direction,
    },
    /// As [`hd44780::Instruction::CgramAddress`].
    CgramAddress(CgramAddress),
    /// Sets the bias and the frame rate.
    Oscillator {
        /// `BS`.
        bias: Bias,
        /// `F2`-`F0`.
        frame_rate: FrameRate,
    },
    /// Points the address counter into icon RAM.
    IconAddress(IconAddress),
    /// Switches the icons and the booster, and sets the top of the contrast.
    Power {
        /// `Ion`.
        icons: bool,
        /// `Bon`: the voltage doubler, for supplies of 2.7 to 3.5 V.
        booster: bool,
        /// `C5` and `C4`.
        contrast: ContrastHigh,
    },
    /// Switches the follower, which makes the drive voltage, and sets its gain.
    Follower {
        /// `Fon`.
        on: bool,
        /// `Rab2`-`Rab0`.
        gain: FollowerGain,
    },
    /// Sets the rest of the contrast.
    Contrast(ContrastLow),
}

impl Instruction {
    /// The byte to send.
    // Always inlined, so that a known instruction costs a constant and not this table.
    #[inline(always)]
    pub const fn encode(self) -> u8 {
        use hd44780::Instruction as Base;
        match self {
            Self::Clear => Base::Clear.encode(),
            Self::Home => Base::Home.encode(),
            Self::EntryMode { direction, moves } => Base::EntryMode { direction, moves }.encode(),
            Self::DisplayControl {
                display,
                cursor,
                blink,
            } => Base::DisplayControl {
                display,
                cursor,
                blink,
            }
            .encode(),
            Self::FunctionSet {
                width,
                lines,
                table,
            } => Base::FunctionSet { width, lines }.encode() + table as u8,
            Self::DdramAddress(address) => Base::DdramAddress(address).encode(),
            Self::Shift { moves, direction } => Base::Shift { moves, direction }.encode(),
            Self::CgramAddress(address) => Base::CgramAddress(address).encode(),
            Self::Oscillator { bias, frame_rate } => 0x10 + ((bias as u8) << 3) + frame_rate.0,
            Self::IconAddress(address) => 0x40 + address.0,
            Self::Power {
                icons,
                booster,
                contrast,
            } => 0x50 + flag(icons, 3) + flag(booster, 2) + contrast.0,
            Self::Follower { on, gain } => 0x60 + flag(on, 3) + gain.0,
            Self::Contrast(low) => 0x70 + low.0,
        }
    }

    /// What the chip makes of `byte` while it uses `table`.
    ///
    /// # Errors
    ///
    /// [`DecodeError::Undefined`] for 0, and [`DecodeError::Forbidden`] for a function set with
    /// the test bit, or with both two lines and double height.
    pub const fn decode(byte: u8, table: Table) -> Result<Self, DecodeError> {
        Ok(match (table, byte) {
            (Table::Extended, 0x10..=0x1F) => Self::Oscillator {
                bias: if bit(byte, 3) {
                    Bias::OneQuarter
                } else {
                    Bias::OneFifth
                },
                frame_rate: FrameRate(byte & 7),
            },
            (Table::Extended, 0x40..=0x4F) => Self::IconAddress(IconAddress(byte & 15)),
            (Table::Extended, 0x50..=0x5F) => Self::Power {
                icons: bit(byte, 3),
                booster: bit(byte, 2),
                contrast: ContrastHigh(byte & 3),
            },
            (Table::Extended, 0x60..=0x6F) => Self::Follower {
                on: bit(byte, 3),
                gain: FollowerGain(byte & 7),
            },
            (Table::Extended, 0x70..=0x7F) => Self::Contrast(ContrastLow(byte & 15)),
            _ => return Self::decode_shared(byte),
        })
    }

    const fn decode_shared(byte: u8) -> Result<Self, DecodeError> {
        use hd44780::Instruction as Base;
        let base = match Base::decode(byte) {
            Ok(base) => base,
            Err(error) => return Err(error),
        };
        Ok(match base {
            Base::Clear => Self::Clear,
            Base::Home => Self::Home,
            Base::EntryMode { direction, moves } => Self::EntryMode { direction, moves },
            Base::DisplayControl {
                display,
                cursor,
                blink,
            } => Self::DisplayControl {
                display,
                cursor,
                blink,
            },
            Base::Shift { moves, direction } => Self::Shift { moves, direction },
            Base::FunctionSet { .. } if bit(byte, 1) || (bit(byte, 3) && bit(byte, 2)) => {
                return Err(DecodeError::Forbidden);
            }
            Base::FunctionSet { width, lines } => {
                let table = if bit(byte, 0) {
                    Table::Extended
                } else {
                    Table::Normal
                };
                Self::FunctionSet {
                    width,
                    lines,
                    table,
                }
            }
            Base::CgramAddress(address) => Self::CgramAddress(address),
            Base::DdramAddress(address) => Self::DdramAddress(address),
        })
    }

    /// The table that the chip must be using, or `None` if either will do.
    pub const fn table(self) -> Option<Table> {
        match self {
            Self::Shift { .. } | Self::CgramAddress(_) => Some(Table::Normal),
            Self::Oscillator { .. }
            | Self::IconAddress(_)
            | Self::Power { .. }
            | Self::Follower { .. }
            | Self::Contrast(_) => Some(Table::Extended),
            _ => None,
        }
    }

    /// How long the instruction keeps a chip with these `times` busy.
    pub const fn busy(self, times: &ExecutionTimes) -> Busy {
        match self {
            Self::Clear | Self::Home => times.clear(),
            _ => times.instruction(),
        }
    }
}

/// The byte that tells the chip, on I2C, what the following bytes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "Co")]
pub enum ControlByte {
    /// One byte for this register follows, and then another control byte (`Co` = 1).
    One(Register),
    /// Everything up to the stop condition is for this register (`Co` = 0).
    Rest(Register),
}

impl ControlByte {
    /// The byte to send.
    #[inline]
    pub const fn encode(self) -> u8 {
        match self {
            Self::Rest(Register::Instruction) => 0x00,
            Self::Rest(Register::Data) => 0x40,
            Self::One(Register::Instruction) => 0x80,
            Self::One(Register::Data) => 0xC0,
        }
    }

    /// What `byte` announces.
    ///
    /// # Errors
    ///
    /// [`DecodeError::Undefined`] unless its low six bits are 0.
    pub const fn decode(byte: u8) -> Result<Self, DecodeError> {
        Ok(match byte {
            0x00 => Self::Rest(Register::Instruction),
            0x40 => Self::Rest(Register::Data),
            0x80 => Self::One(Register::Instruction),
            0xC0 => Self::One(Register::Data),
            _ => return Err(DecodeError::Undefined),
        })
    }
}
