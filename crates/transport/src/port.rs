//! The data lines of a parallel bus.

use embedded_hal::digital::{InputPin, OutputPin, PinState};
use lcdkit_protocol::hd44780::BusWidth;

/// The data lines of a parallel bus.
///
/// A tuple or an array of four or eight output pins is one, lowest line first: `(d4, d5, d6, d7)`.
/// A tuple's pins may be of different types, as long as they share an error type. Implement the
/// trait for a port of your own to set all the lines in one register write.
#[diagnostic::on_unimplemented(
    note = "give a tuple or an array of four or eight output pins that share one error type"
)]
pub trait DataPort {
    /// The pins' error.
    type Error;

    /// How many lines there are.
    const WIDTH: BusWidth;

    /// Drives the lines, taking them back if they were left to [float](ReadPort::float). Bit 0 is the
    /// lowest line: `DB0`, or `DB4` of four.
    ///
    /// # Errors
    ///
    /// If a pin fails.
    fn write(&mut self, bits: u8) -> Result<(), Self::Error>;
}

/// Data lines that the chip can drive too: [`OpenDrain`] pins, or a port of your own that switches
/// direction.
pub trait ReadPort: DataPort {
    /// Stops driving the lines, until the next [`write`](DataPort::write).
    ///
    /// # Errors
    ///
    /// If a pin fails.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// The levels of the lines, with the lowest in bit 0 and any unused bits clear.
    ///
    /// # Errors
    ///
    /// If a pin fails.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

/// Marks a tuple or an array of data pins as open-drain with pull-ups, so that the bus can read.
///
/// The mark is needed because a push-pull pin may implement `InputPin` too, and would fight the
/// chip.
///
/// A line has about 250 ns to rise, which takes pull-ups of some 3.3 kΩ. With weaker ones, such as
/// a microcontroller's own, lengthen the strobes by the panel's `with_strobe_timing`.
#[derive(Debug)]
pub struct OpenDrain<P>(pub P);

impl<P: DataPort> DataPort for OpenDrain<P> {
    type Error = P::Error;
    const WIDTH: BusWidth = P::WIDTH;

    fn write(&mut self, bits: u8) -> Result<(), Self::Error> {
        self.0.write(bits)
    }
}

fn level(bits: u8, line: usize) -> PinState {
    PinState::from((bits >> line) & 1 != 0)
}

macro_rules! ports {
    ($width:ident, $lines:literal: $($line:tt $pin:ident),+) => {
        impl<E, $($pin: OutputPin<Error = E>),+> DataPort for ($($pin,)+) {
            type Error = E;
            const WIDTH: BusWidth = BusWidth::$width;

            fn write(&mut self, bits: u8) -> Result<(), E> {
                $(self.$line.set_state(level(bits, $line))?;)+
                Ok(())
            }
        }

        impl<E, $($pin: OutputPin<Error = E> + InputPin),+> ReadPort for OpenDrain<($($pin,)+)> {
            fn float(&mut self) -> Result<(), E> {
                self.write(u8::MAX)
            }

            fn read(&mut self) -> Result<u8, E> {
                let Self(pins) = self;
                Ok([$(u8::from(pins.$line.is_high()?) * const { 1 << $line }),+].into_iter().sum())
            }
        }

        impl<P: OutputPin> DataPort for [P; $lines] {
            type Error = P::Error;
            const WIDTH: BusWidth = BusWidth::$width;

            fn write(&mut self, bits: u8) -> Result<(), P::Error> {
                let mut pins = self.iter_mut().enumerate();
                pins.try_for_each(|(line, pin)| pin.set_state(level(bits, line)))
            }
        }

        impl<P: OutputPin + InputPin> ReadPort for OpenDrain<[P; $lines]> {
            fn float(&mut self) -> Result<(), P::Error> {
                self.write(u8::MAX)
            }

            fn read(&mut self) -> Result<u8, P::Error> {
                let mut pins = self.0.iter_mut().rev();
                pins.try_fold(0, |bits, pin| Ok((bits << 1) + u8::from(pin.is_high()?)))
            }
        }
    };
}

ports!(Four, 4: 0 D4, 1 D5, 2 D6, 3 D7);
ports!(Eight, 8: 0 D0, 1 D1, 2 D2, 3 D3, 4 D4, 5 D5, 6 D6, 7 D7);
