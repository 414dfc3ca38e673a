//! The four things that a bus cycle can do, on all three controllers.

/// Which register a bus cycle addresses: the level of the `RS` or `A0` pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "RS", alias = "A0")]
pub enum Register {
    /// Low: instructions, or the status when read.
    Instruction,
    /// High: RAM.
    Data,
}

/// Which way a bus cycle goes: the level of the `R/W` pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "RW")]
pub enum Access {
    /// Low: to the chip.
    Write,
    /// High: from the chip.
    Read,
}

/// One bus cycle.
///
/// The datasheets count the status read, the data write and the data read as instructions. They
/// have no opcode, as the pins select them, so they are here and not in each chip's `Instruction`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Operation {
    /// Writes one byte of an encoded instruction.
    WriteInstruction(u8),
    /// Reads the status byte.
    ReadStatus,
    /// Writes a byte to RAM at the address counter.
    WriteData(u8),
    /// Reads a byte from RAM at the address counter.
    ReadData,
}

impl Operation {
    /// The levels of `RS` and `R/W`, and the byte that the host drives, if it drives one.
    pub const fn encode(self) -> (Register, Access, Option<u8>) {
        match self {
            Self::WriteInstruction(byte) => (Register::Instruction, Access::Write, Some(byte)),
            Self::ReadStatus => (Register::Instruction, Access::Read, None),
            Self::WriteData(byte) => (Register::Data, Access::Write, Some(byte)),
            Self::ReadData => (Register::Data, Access::Read, None),
        }
    }

    /// The cycle that these levels make, with `byte` on the data lines.
    pub const fn decode(register: Register, access: Access, byte: u8) -> Self {
        match (register, access) {
            (Register::Instruction, Access::Write) => Self::WriteInstruction(byte),
            (Register::Instruction, Access::Read) => Self::ReadStatus,
            (Register::Data, Access::Write) => Self::WriteData(byte),
            (Register::Data, Access::Read) => Self::ReadData,
        }
    }
}
