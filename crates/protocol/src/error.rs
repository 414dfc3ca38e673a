//! Why a value or a byte was refused.

use core::fmt;
use core::ops::RangeInclusive;

/// A number that does not fit where it was to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange {
    what: &'static str,
    value: usize,
    min: u16,
    max: u16,
}

impl OutOfRange {
    /// Checks that `value` is `allowed`. `what` names it in the message, as in `"column"`.
    ///
    /// # Errors
    ///
    /// If it is not.
    #[inline]
    pub const fn check(
        what: &'static str,
        value: usize,
        allowed: RangeInclusive<u16>,
    ) -> Result<(), Self> {
        let (min, max) = (*allowed.start(), *allowed.end());
        if min as usize <= value && value <= max as usize {
            return Ok(());
        }
        Err(Self {
            what,
            value,
            min,
            max,
        })
    }

    /// The name of what was refused, as in `"contrast"`.
    pub const fn what(&self) -> &'static str {
        self.what
    }

    /// The number that was refused.
    pub const fn value(&self) -> usize {
        self.value
    }

    /// The numbers that would have been taken.
    pub const fn allowed(&self) -> RangeInclusive<u16> {
        self.min..=self.max
    }
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            what,
            value,
            min,
            max,
        } = self;
        write!(f, "{what} {value} is outside {min} to {max}")
    }
}

impl core::error::Error for OutOfRange {}

/// Why bytes are not an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DecodeError {
    /// The datasheet gives these bits no meaning.
    Undefined,
    /// The datasheet forbids these bits: a test command, or modes that exclude each other.
    Forbidden,
    /// The bytes end before the instruction does.
    Incomplete,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Undefined => "the datasheet defines no such instruction",
            Self::Forbidden => "the datasheet forbids this instruction",
            Self::Incomplete => "the instruction is cut short",
        })
    }
}

impl core::error::Error for DecodeError {}
