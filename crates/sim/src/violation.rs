//! The record of a broken rule.

use std::fmt;

use crate::Rule;

/// A measured value or a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// A time. It is displayed in the unit that suits it, such as `2.16 ms`.
    Nanoseconds(u64),
    /// An instruction, an address or a data byte.
    Byte(u8),
    /// A number of bits.
    Bits(u8),
    /// A voltage.
    Millivolts(u32),
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let thousandths = |value: u64, unit: &str| {
            let number = format!("{}.{:03}", value / 1000, value % 1000);
            let number = number.trim_end_matches('0').trim_end_matches('.');
            format!("{number} {unit}")
        };
        f.pad(&match *self {
            Self::Nanoseconds(ns @ ..1_000) => format!("{ns} ns"),
            Self::Nanoseconds(ns @ ..1_000_000) => thousandths(ns, "µs"),
            Self::Nanoseconds(ns) => thousandths(ns / 1000, "ms"),
            Self::Byte(byte) => format!("0x{byte:02X}"),
            Self::Bits(1) => "1 bit".to_owned(),
            Self::Bits(bits) => format!("{bits} bits"),
            Self::Millivolts(mv) => thousandths(mv.into(), "V"),
        })
    }
}

/// The first time that a [`Rule`] was broken, and how often it has been since.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use lcdkit_sim::{Module, Rule};
///
/// let module = Module::cog1602b();
/// module.i2c().write(0x3E, &[0x00, 0x38])?;
/// let violation = module.violations()[0];
/// assert_eq!(violation.rule(), Rule::PowerOnWait);
/// assert_eq!(
///     violation.to_string(),
///     "power-on-wait at 275.2 µs: a write came too soon after power-on (275.2 µs, limit 40 ms)",
/// );
/// # Ok::<(), lcdkit_sim::HalError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Violation {
    pub(crate) rule: Rule,
    pub(crate) at_ns: u64,
    pub(crate) measured: Option<Quantity>,
    pub(crate) limit: Option<Quantity>,
    pub(crate) count: u64,
}

impl Violation {
    /// The rule that was broken.
    pub const fn rule(&self) -> Rule {
        self.rule
    }

    /// When it was first broken.
    pub const fn at_ns(&self) -> u64 {
        self.at_ns
    }

    /// What was measured then, if the rule is about a value.
    pub const fn measured(&self) -> Option<Quantity> {
        self.measured
    }

    /// The datasheet's limit, if it gives one.
    pub const fn limit(&self) -> Option<Quantity> {
        self.limit
    }

    /// How many times the rule was broken.
    pub const fn count(&self) -> u64 {
        self.count
    }

    /// What happened, with the measured value, the limit and the count.
    pub fn message(&self) -> String {
        let values = match (self.measured, self.limit) {
            (Some(measured), Some(limit)) => format!(" ({measured}, limit {limit})"),
            (Some(measured), None) => format!(" ({measured})"),
            (None, _) => String::new(),
        };
        let times = match self.count {
            1 => String::new(),
            count => format!(", {count} times"),
        };
        format!("{}{values}{times}", self.rule.summary())
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = Quantity::Nanoseconds(self.at_ns);
        write!(f, "{} at {at}: {}", self.rule, self.message())
    }
}
