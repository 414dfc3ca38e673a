//! Adds a panel and a bus that lcdkit does not know, using only its public API: a 24×2 module with
//! the European ROM, behind a 74HC595 shift register on SPI.
//!
//! ```text
//! MOSI -> SER      QA -> RS        QE to QH -> D4 to D7
//! SCK  -> SRCLK    QB -> E         R/W and /OE on ground, /SRCLR on the supply
//! CS   -> RCLK
//! ```
//!
//! `cargo run -p lcdkit --example custom_panel_and_bus`

use std::error::Error;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use lcdkit::panel::Hd44780Panel;
use lcdkit::{Burst, Busy, Hd44780, Interface, Register, Screen, StrobeTiming, Transport, rom};
use lcdkit_sim::{CharacterGlass, Delay, Fault, HalError, Module, Pin, Rom, Signal, Spec};

/// The new panel.
const LCD2402: Hd44780Panel<24, 2> = Hd44780Panel::new().with_rom(&rom::A02);

/// The register's outputs, with QA as bit 0. The high nibble is the data.
const RS: u8 = 1 << 0;
const E: u8 = 1 << 1;

/// The new bus. Each byte appears on the register's outputs when the chip select rises.
struct ShiftRegister<S> {
    spi: S,
    /// What the outputs hold.
    outputs: u8,
    timing: StrobeTiming,
}

impl<S: SpiDevice> ShiftRegister<S> {
    const fn new(spi: S) -> Self {
        Self {
            spi,
            outputs: 0,
            // `settle` comes first, and brings the chip's own.
            timing: StrobeTiming::new(0, 0, 0, 0),
        }
    }

    fn hold(&mut self, delay: &mut impl DelayNs, outputs: u8, ns: u16) -> Result<(), S::Error> {
        self.spi.write(&[outputs])?;
        self.outputs = outputs;
        delay.delay_ns(ns.into());
        Ok(())
    }

    /// One pulse on E, with the other lines steady from before it until after it.
    fn pulse(&mut self, delay: &mut impl DelayNs, lines: u8) -> Result<(), S::Error> {
        self.hold(delay, lines, self.timing.setup_ns)?;
        self.hold(delay, lines | E, self.timing.write_ns)?;
        self.hold(delay, lines, self.timing.recovery_ns)
    }
}

impl<S: SpiDevice> Transport for ShiftRegister<S> {
    type Error = S::Error;
    const INTERFACE: Interface = Interface::FourBit;

    /// A failure may have left E high. It must fall alone, before any other line moves.
    fn settle(&mut self, delay: &mut impl DelayNs, timing: StrobeTiming) -> Result<(), S::Error> {
        self.timing = timing;
        delay.delay_ns(timing.write_ns.into());
        self.hold(delay, self.outputs & !E, timing.recovery_ns)
    }

    fn send(&mut self, delay: &mut impl DelayNs, burst: Burst<'_>) -> Result<(), S::Error> {
        let busy = burst.busy();
        for (register, byte) in burst {
            let rs = if register == Register::Data { RS } else { 0 };
            self.pulse(delay, byte & 0xF0 | rs)?;
            self.pulse(delay, byte << 4 | rs)?;
            delay.delay_ns(busy.total_ns());
        }
        Ok(())
    }

    /// A four-bit bus sends only the high nibble here.
    fn strobe(&mut self, delay: &mut impl DelayNs, byte: u8, busy: Busy) -> Result<(), S::Error> {
        self.pulse(delay, byte & 0xF0)?;
        delay.delay_ns(busy.total_ns());
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::new(Spec::hd44780(CharacterGlass::new(24, 2)).with_rom(Rom::A02));
    let bus = ShiftRegister::new(Simulated595::on(&module));
    let mut screen = Screen::new(Hd44780::new(bus, module.delay(), LCD2402));

    screen.print("Three wires, 24 columns:\nça marche déjà");
    screen.flush()?;
    assert_eq!(
        module.text(),
        ["Three wires, 24 columns:", "ça marche déjà          "]
    );

    // The new bus gets the controller's recovery too: fail part-way through a character.
    let operation = module.counters().operations + 30;
    module.inject(Fault::FailBefore { operation });
    screen.print(" très bien");
    assert!(screen.flush().is_err());
    screen.flush()?;

    println!("{}", module.terminal());
    assert_eq!(
        module.text(),
        ["Three wires, 24 columns:", "ça marche déjà très bien"]
    );
    assert_eq!(module.violations(), []);
    Ok(())
}

/// Stands in for the HAL's `SpiDevice` and the 74HC595, by working the simulated module's pins.
/// It takes no time, so the waits are all the transport's.
struct Simulated595 {
    /// Each pin that is wired, with its bit in the register.
    outputs: [(u8, Pin); 6],
    delay: Delay,
}

impl Simulated595 {
    fn on(module: &Module) -> Self {
        use Signal::{D4, D5, D6, D7, E, Rs};
        let wires = [(0, Rs), (1, E), (4, D4), (5, D5), (6, D6), (7, D7)];
        Self {
            outputs: wires.map(|(bit, signal)| (bit, module.pin(signal))),
            delay: module.delay(),
        }
    }
}

impl ErrorType for Simulated595 {
    type Error = HalError;
}

impl SpiDevice for Simulated595 {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        let mut shifted = None;
        for operation in operations {
            match operation {
                Operation::Write(bytes) => shifted = bytes.last().copied().or(shifted),
                Operation::DelayNs(ns) => self.delay.delay_ns(*ns),
                _ => panic!("MISO is not wired"),
            }
        }
        let Some(byte) = shifted else { return Ok(()) };
        self.outputs
            .iter_mut()
            .try_for_each(|(bit, pin)| pin.set_state((byte >> *bit & 1 == 1).into()))
    }
}
