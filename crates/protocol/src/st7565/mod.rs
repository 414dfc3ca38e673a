//! The ST7565R, a controller for 132×65 pixels.
//!
//! Figures are from Sitronix's ST7565R datasheet, versions 1.5 and 2.0, which differ: see
//! [`Revision`]. Of its 23 commands, three are [`Operation`](crate::Operation)s, power save is
//! [`POWER_SAVE`], and the test command cannot be built. No command has an execution time.

mod fields;
mod instruction;

pub use fields::{
    Bias, BoosterRatio, Column, ColumnHigh, ColumnLow, Indicator, Page, Power, ResistorRatio,
    Revision, Scan, Segment, StartLine, Status,
};
pub use instruction::{Instruction, LEAVE_POWER_SAVE, POWER_SAVE};

use crate::StrobeTiming;

/// The columns of display RAM.
pub const COLUMNS: usize = 132;

/// The pages of display RAM, of eight rows each, without [the icon page](Page::ICONS).
pub const PAGES: usize = 8;

/// Parallel bus timing at 1.8 V (v1.5, system bus characteristics). The sheet asks for 360 ns at
/// one level and 280 ns at the other; 360 ns at both suits the 6800's strobe and the 8080's.
pub const STROBE: StrobeTiming = StrobeTiming::new(0, 360, 360, 360);

/// From a stable supply to the reset (v2.0, power-on flow).
pub const POWER_ON_NS: u32 = 1_000_000;

/// How long `/RES` must be low (v2.0, power-on flow).
pub const RESET_NS: u32 = 5_000;

/// From the end of a reset to the first command (v2.0, power-on flow).
pub const RESET_RECOVERY_NS: u32 = 5_000;

/// From stopping the voltage generator until the supply may be cut (v2.0, power-off flow).
pub const DISCHARGE_NS: u32 = 250_000_000;
