//! The instruction log's entries.

use std::fmt;

/// What reached the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Access {
    /// An instruction, or the second byte of one.
    Command(u8),
    /// A byte written to RAM.
    Data(u8),
    /// A read of the status byte, with its value.
    StatusRead(u8),
    /// A read of RAM, with its value.
    DataRead(u8),
    /// The reset pin went low, or the supply dipped.
    Reset,
}

/// One line of the instruction log: see [`Module::start_log`](crate::Module::start_log).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LogEntry {
    pub(crate) at_ns: u64,
    pub(crate) access: Access,
    pub(crate) meaning: String,
}

impl LogEntry {
    /// When the chip latched it.
    pub const fn at_ns(&self) -> u64 {
        self.at_ns
    }

    /// What it was.
    pub const fn access(&self) -> Access {
        self.access
    }

    /// What it meant to the chip, in words.
    pub fn meaning(&self) -> &str {
        &self.meaning
    }
}

impl fmt::Display for LogEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let access = match self.access {
            Access::Command(byte) => format!("command {byte:02X}"),
            Access::Data(byte) => format!("data    {byte:02X}"),
            Access::StatusRead(byte) => format!("status  {byte:02X}"),
            Access::DataRead(byte) => format!("read    {byte:02X}"),
            Access::Reset => "reset     ".to_owned(),
        };
        let (ms, ns) = (self.at_ns / 1_000_000, self.at_ns % 1_000_000);
        write!(f, "{ms:6}.{ns:06} ms  {access}  {}", self.meaning)
    }
}

pub(crate) const fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}
