//! Numbers that cannot leave their range.

/// Defines a number type that holds `$min..=$max` and nothing else.
macro_rules! ranged {
    ($(#[$doc:meta])* $name:ident($int:ty), $what:literal, $min:literal..=$max:literal) => {
        $(#[$doc])*
        #[doc = concat!("\n\nHolds ", $min, " to ", $max, ".")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(pub(crate) $int);

        impl $name {
            /// The lowest value.
            pub const MIN: Self = Self($min);
            /// The highest value.
            pub const MAX: Self = Self($max);

            /// Checks a number that is known at run time.
            ///
            /// # Errors
            ///
            /// If `value` is out of range.
            #[inline]
            pub const fn new(value: $int) -> Result<Self, $crate::OutOfRange> {
                match $crate::OutOfRange::check($what, value as usize, $min..=$max) {
                    Ok(()) => Ok(Self(value)),
                    Err(error) => Err(error),
                }
            }

            /// Checks a constant: one that is out of range does not compile.
            #[inline]
            pub const fn of<const VALUE: $int>() -> Self {
                const {
                    match Self::new(VALUE) {
                        Ok(value) => value,
                        Err(_) => panic!(concat!($what, " must be ", $min, " to ", $max)),
                    }
                }
            }

            /// The number.
            #[inline]
            pub const fn get(self) -> $int {
                self.0
            }
        }

        impl TryFrom<$int> for $name {
            type Error = $crate::OutOfRange;

            fn try_from(value: $int) -> Result<Self, Self::Error> {
                Self::new(value)
            }
        }

        impl From<$name> for $int {
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}

pub(crate) use ranged;

ranged! {
    /// How dark the glass is driven: the ST7032's `C5`-`C0`, or the ST7565R's electronic volume.
    ///
    /// ```
    /// # use lcdkit_protocol::Contrast;
    /// assert_eq!(Contrast::new(40), Ok(Contrast::of::<40>()));
    /// assert!(Contrast::new(64).is_err());
    /// ```
    ///
    /// ```compile_fail,E0080
    /// const TOO_DARK: lcdkit_protocol::Contrast = lcdkit_protocol::Contrast::of::<64>();
    /// ```
    #[doc(alias = "EV")]
    Contrast(u8), "contrast", 0..=63
}

ranged! {
    /// The frequency of a character controller's oscillator, in kHz.
    Kilohertz(u16), "oscillator frequency in kHz", 1..=2000
}

/// Whether bit `n` of `byte` is set.
pub(crate) const fn bit(byte: u8, n: u8) -> bool {
    (byte >> n) & 1 != 0
}

/// Bit `n` if `on`, and otherwise 0.
#[inline(always)]
pub(crate) const fn flag(on: bool, n: u8) -> u8 {
    (on as u8) << n
}
