//! The ST7565R's commands.

use super::{
    Bias, BoosterRatio, ColumnHigh, ColumnLow, Indicator, Page, Power, ResistorRatio, Revision,
    Scan, StartLine,
};
use crate::ranged::{bit, flag};
use crate::{Contrast, DecodeError};

/// The compound command that enters power save. RAM and settings are kept.
pub const POWER_SAVE: [Instruction; 2] = [
    Instruction::DisplayOn(false),
    Instruction::AllPointsOn(true),
];

/// The compound command that leaves power save.
pub const LEAVE_POWER_SAVE: [Instruction; 2] = [
    Instruction::AllPointsOn(false),
    Instruction::DisplayOn(true),
];

/// A command of one byte, or of an [opcode](Self::opcode) and an [operand](Self::operand). Both
/// are sent with `A0` low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)] // A tag of its own lets the optimiser fold the encoding of a known variant.
pub enum Instruction {
    /// Shows or hides the picture.
    DisplayOn(bool),
    /// Scrolls the picture.
    StartLine(StartLine),
    /// Selects a page.
    Page(Page),
    /// Sets the high part of the column.
    ColumnHigh(ColumnHigh),
    /// Sets the low part of the column.
    ColumnLow(ColumnLow),
    /// Sets the order of the columns. In reverse, segment line `n` shows column 131 − `n`.
    #[doc(alias = "ADC")]
    ColumnScan(Scan),
    /// Makes clear bits dark.
    Inverse(bool),
    /// Makes every pixel dark, inverse or not.
    AllPointsOn(bool),
    /// Sets the bias.
    Bias(Bias),
    /// Stops reads from advancing the column.
    ReadModifyWrite,
    /// Ends read-modify-write, and returns to the column at which it began.
    End,
    /// Resets the addresses, start line, row order, ratio, contrast and indicator. RAM and the
    /// other settings are kept: only the `/RES` pin resets those settings.
    Reset,
    /// Sets the order of the rows.
    #[doc(alias = "COM")]
    RowScan(Scan),
    /// Switches the circuits of the voltage generator.
    Power(Power),
    /// Sets the drive voltage coarsely.
    ResistorRatio(ResistorRatio),
    /// Sets the drive voltage finely. Two bytes.
    #[doc(alias = "EV")]
    Contrast(Contrast),
    /// Turns the static indicator off, on v1.5.
    IndicatorOff,
    /// Sets the static indicator, on v1.5. Two bytes.
    Indicator(Indicator),
    /// Selects sleep, on v2.0. Two bytes, which v1.5 takes as `IndicatorOff` and a `ColumnLow`.
    Sleep,
    /// Selects normal operation, on v2.0. Two bytes, which v1.5 takes as a dark indicator.
    Wake,
    /// Sets the booster's ratio. Two bytes.
    BoosterRatio(BoosterRatio),
    /// Does nothing, except to leave the test mode.
    Nop,
}

impl Instruction {
    /// The first byte. Bits that the chip ignores are 0.
    // Always inlined, so that a known instruction costs a constant and not this table.
    #[inline(always)]
    pub const fn opcode(self) -> u8 {
        match self {
            Self::ColumnLow(low) => low.0,
            Self::ColumnHigh(high) => 0x10 + high.0,
            Self::ResistorRatio(ratio) => 0x20 + ratio.0,
            Self::Power(power) => {
                0x28 + flag(power.booster, 2) + flag(power.regulator, 1) + flag(power.follower, 0)
            }
            Self::StartLine(line) => 0x40 + line.0,
            Self::Contrast(_) => 0x81,
            Self::ColumnScan(scan) => 0xA0 + scan as u8,
            Self::Bias(bias) => 0xA2 + bias as u8,
            Self::AllPointsOn(on) => 0xA4 + on as u8,
            Self::Inverse(on) => 0xA6 + on as u8,
            Self::IndicatorOff | Self::Sleep => 0xAC,
            Self::Indicator(_) | Self::Wake => 0xAD,
            Self::DisplayOn(on) => 0xAE + on as u8,
            Self::Page(page) => 0xB0 + page.0,
            Self::RowScan(scan) => 0xC0 + ((scan as u8) << 3),
            Self::ReadModifyWrite => 0xE0,
            Self::Reset => 0xE2,
            Self::Nop => 0xE3,
            Self::End => 0xEE,
            Self::BoosterRatio(_) => 0xF8,
        }
    }

    /// The second byte, for a command that has one.
    #[inline(always)]
    pub const fn operand(self) -> Option<u8> {
        match self {
            Self::Contrast(contrast) => Some(contrast.0),
            Self::Indicator(mode) => Some(mode as u8),
            Self::Sleep | Self::Wake => Some(0),
            Self::BoosterRatio(ratio) => Some(ratio as u8),
            _ => None,
        }
    }

    /// The command at the start of `bytes`, as a chip of that `revision` takes it. It has used two
    /// of them if it has an [operand](Self::operand), and otherwise one.
    ///
    /// # Errors
    ///
    /// [`DecodeError::Forbidden`] for the test command, [`DecodeError::Incomplete`] if a byte is
    /// missing, and [`DecodeError::Undefined`] for the rest, addresses outside RAM included.
    pub const fn decode(bytes: &[u8], revision: Revision) -> Result<Self, DecodeError> {
        let [byte, ref rest @ ..] = *bytes else {
            return Err(DecodeError::Incomplete);
        };
        let odd = bit(byte, 0);
        Ok(match byte {
            0x00..=0x0F => Self::ColumnLow(ColumnLow(byte)),
            0x10..=0x18 => Self::ColumnHigh(ColumnHigh(byte - 0x10)),
            0x20..=0x27 => Self::ResistorRatio(ResistorRatio(byte - 0x20)),
            0x28..=0x2F => Self::Power(Power {
                booster: bit(byte, 2),
                regulator: bit(byte, 1),
                follower: odd,
            }),
            0x40..=0x7F => Self::StartLine(StartLine(byte - 0x40)),
            0xA0..=0xA1 => Self::ColumnScan(Scan::from_bit(odd)),
            0xA2 => Self::Bias(Bias::Low),
            0xA3 => Self::Bias(Bias::High),
            0xA4..=0xA5 => Self::AllPointsOn(odd),
            0xA6..=0xA7 => Self::Inverse(odd),
            0xAC if matches!(revision, Revision::V1_5) => Self::IndicatorOff,
            0xAE..=0xAF => Self::DisplayOn(odd),
            0xB0..=0xB8 => Self::Page(Page(byte - 0xB0)),
            0xC0..=0xCF => Self::RowScan(Scan::from_bit(bit(byte, 3))),
            0xE0 => Self::ReadModifyWrite,
            0xE2 => Self::Reset,
            0xE3 => Self::Nop,
            0xEE => Self::End,
            0x81 | 0xAC | 0xAD | 0xF8 => {
                return match *rest {
                    [operand, ..] => Self::decode_pair(byte, operand, revision),
                    [] => Err(DecodeError::Incomplete),
                };
            }
            0xF0..=0xFF => return Err(DecodeError::Forbidden),
            _ => return Err(DecodeError::Undefined),
        })
    }

    /// The chip ignores the bits of an operand that lie above its field.
    const fn decode_pair(opcode: u8, operand: u8, revision: Revision) -> Result<Self, DecodeError> {
        Ok(match (opcode, operand & 3, revision) {
            (0x81, _, _) => Self::Contrast(Contrast(operand & 63)),
            (0xAC, 0, _) => Self::Sleep,
            (0xAD, 0, Revision::V2_0) => Self::Wake,
            (0xAD, 0, Revision::V1_5) => Self::Indicator(Indicator::Off),
            (0xAD, 1, Revision::V1_5) => Self::Indicator(Indicator::BlinkSlowly),
            (0xAD, 2, Revision::V1_5) => Self::Indicator(Indicator::BlinkQuickly),
            (0xAD, 3, Revision::V1_5) => Self::Indicator(Indicator::On),
            (0xF8, 0, _) => Self::BoosterRatio(BoosterRatio::UpToFour),
            (0xF8, 1, _) => Self::BoosterRatio(BoosterRatio::Five),
            (0xF8, 3, _) => Self::BoosterRatio(BoosterRatio::Six),
            _ => return Err(DecodeError::Undefined),
        })
    }
}
