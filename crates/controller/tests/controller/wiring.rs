//! Each bus, wired to a simulated module.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use lcdkit_sim::{
    Access, Delay, HalError, I2cBus, Module, OpenDrainPin, Pin, Port, Signal, SpiTarget,
};
use lcdkit_transport::{
    BusWidth, DataPort, I2cTransport, OpenDrain, Parallel8080Transport, ParallelTransport, Pcf8574,
    ReadPort, SpiTransport,
};

/// A port that switches direction, as a user would write one.
pub struct OwnPort<const N: usize>(pub Port<N>);

impl<const N: usize> DataPort for OwnPort<N> {
    type Error = HalError;
    const WIDTH: BusWidth = if N == 4 {
        BusWidth::Four
    } else {
        BusWidth::Eight
    };

    fn write(&mut self, bits: u8) -> Result<(), HalError> {
        self.0.write(bits)
    }
}

impl<const N: usize> ReadPort for OwnPort<N> {
    fn float(&mut self) -> Result<(), HalError> {
        self.0.float()
    }

    fn read(&mut self) -> Result<u8, HalError> {
        self.0.read()
    }
}

/// `RS`, or `A0` on a graphic module.
fn select(module: &Module) -> Pin {
    module.pin(if module.spec().is_graphic() {
        Signal::A0
    } else {
        Signal::Rs
    })
}

pub fn four_bit(module: &Module) -> ParallelTransport<Pin, Pin, (Pin, Pin, Pin, Pin)> {
    ParallelTransport::new(
        select(module),
        module.pin(Signal::E),
        module.data_pins::<4>().into(),
    )
}

pub fn eight_bit(module: &Module) -> ParallelTransport<Pin, Pin, [Pin; 8]> {
    ParallelTransport::new(select(module), module.pin(Signal::E), module.data_pins())
}

pub fn reading<P: ReadPort<Error = HalError>>(
    module: &Module,
    data: P,
) -> ParallelTransport<Pin, Pin, P, Pin> {
    ParallelTransport::new(select(module), module.pin(Signal::E), data)
        .with_rw(module.pin(Signal::Rw))
}

pub fn reading_8080<P: ReadPort<Error = HalError>>(
    module: &Module,
    data: P,
) -> Parallel8080Transport<Pin, Pin, P, Pin> {
    Parallel8080Transport::new(select(module), module.pin(Signal::Wr), data)
        .with_rd(module.pin(Signal::Rd))
}

pub fn open_drain<const N: usize>(module: &Module) -> OpenDrain<[OpenDrainPin; N]> {
    OpenDrain(module.open_drain_data_pins())
}

pub fn backpack(module: &Module, hz: u32) -> Pcf8574<I2cBus> {
    Pcf8574::new(module.backpack(0x27).with_clock_hz(hz), 0x27).with_clock_hz(hz)
}

pub fn i2c(module: &Module, hz: u32) -> I2cTransport<I2cBus> {
    I2cTransport::new(module.i2c().with_clock_hz(hz)).with_clock_hz(hz)
}

pub fn spi(module: &Module) -> SpiTransport<SpiTarget, Pin> {
    SpiTransport::new(module.spi(), module.pin(Signal::A0))
}

/// A delay that notes the lengths asked of it, and can cut one of them short.
#[derive(Clone)]
pub struct Waits {
    delay: Delay,
    pub asked: Rc<RefCell<BTreeSet<u32>>>,
    pub shortened: Rc<Cell<Option<u32>>>,
}

impl Waits {
    pub fn on(module: &Module) -> Self {
        Self {
            delay: module.delay(),
            asked: Rc::default(),
            shortened: Rc::default(),
        }
    }
}

impl DelayNs for Waits {
    fn delay_ns(&mut self, ns: u32) {
        self.asked.borrow_mut().insert(ns);
        self.delay.delay_ns(if self.shortened.get() == Some(ns) {
            ns / 3
        } else {
            ns
        });
    }
}

/// The instructions that have reached the chip since the log was started or last taken.
pub fn commands(module: &Module) -> Vec<u8> {
    let command = |access| {
        if let Access::Command(byte) = access {
            Some(byte)
        } else {
            None
        }
    };
    module
        .take_log()
        .iter()
        .filter_map(|entry| command(entry.access()))
        .collect()
}
