//! Each panel on each of its buses. Compiled twice, as the drivers are.

use std::fmt::Debug;
use std::marker::PhantomData;

use lcdkit::panel::{self, Hd44780Panel, St7032Panel, St7565Panel};
use lcdkit::{BusWidth, DataPort, Error, ReadPort, glyphs};
use lcdkit_sim::{HalError, I2cBus, Module, Pin, Port, Revision, Signal, Spec, SpiTarget};

use super::ASYNC;
use super::api::{
    BusyFlag, GraphicDisplay, Hd44780, I2cTransport, Parallel8080Transport, ParallelTransport,
    Pcf8574, Screen, SpiTransport, St7032, St7565, Transport,
};
use super::apps::{App, Backlit, Dozing, Extended, Extras, PictureApp, Reading, TextApp, driver};
use crate::delay::Delay;
use crate::rig::{Maker, Rig, Wires};
use crate::scripts;

struct WholePort<const N: usize>(Port<N>);

impl<const N: usize> DataPort for WholePort<N> {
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

impl<const N: usize> ReadPort for WholePort<N> {
    fn float(&mut self) -> Result<(), HalError> {
        self.0.float()
    }

    fn read(&mut self) -> Result<u8, HalError> {
        self.0.read()
    }
}

/// A transport, with its name and its kind.
type Bus<T> = (T, &'static str, Wires);

fn four_bit(m: &Module) -> Bus<ParallelTransport<Pin, Pin, [Pin; 4]>> {
    (
        ParallelTransport::new(m.pin(Signal::Rs), m.pin(Signal::E), m.data_pins()),
        "4bit",
        Wires::FourBit,
    )
}

fn eight_bit(m: &Module) -> Bus<ParallelTransport<Pin, Pin, [Pin; 8]>> {
    (
        ParallelTransport::new(m.pin(Signal::Rs), m.pin(Signal::E), m.data_pins()),
        "8bit",
        Wires::EightBit,
    )
}

fn polled(m: &Module) -> Bus<BusyFlag<ParallelTransport<Pin, Pin, WholePort<4>, Pin>>> {
    let bus = ParallelTransport::new(m.pin(Signal::Rs), m.pin(Signal::E), WholePort(m.port()));
    (
        BusyFlag::new(bus.with_rw(m.pin(Signal::Rw))),
        "4bit, busy flag",
        Wires::Polled,
    )
}

fn backpack<const HZ: u32>(m: &Module) -> Bus<Pcf8574<I2cBus>> {
    (
        Pcf8574::new(m.backpack(0x27).with_clock_hz(HZ), 0x27).with_clock_hz(HZ),
        "pcf8574",
        Wires::Backpack,
    )
}

fn i2c<const HZ: u32>(m: &Module) -> Bus<I2cTransport<I2cBus>> {
    (
        I2cTransport::new(m.i2c().with_clock_hz(HZ)).with_clock_hz(HZ),
        "i2c",
        Wires::I2c,
    )
}

fn spi(m: &Module) -> Bus<SpiTransport<SpiTarget, Pin>> {
    (
        SpiTransport::new(m.spi(), m.pin(Signal::A0)),
        "spi",
        Wires::Spi,
    )
}

fn bus_6800(m: &Module) -> Bus<ParallelTransport<Pin, Pin, WholePort<8>, Pin>> {
    let bus = ParallelTransport::new(m.pin(Signal::A0), m.pin(Signal::E), WholePort(m.port()));
    (bus.with_rw(m.pin(Signal::Rw)), "6800", Wires::EightBit)
}

fn bus_8080(m: &Module) -> Bus<Parallel8080Transport<Pin, Pin, WholePort<8>, Pin>> {
    let bus = Parallel8080Transport::new(m.pin(Signal::A0), m.pin(Signal::Wr), WholePort(m.port()));
    (bus.with_rd(m.pin(Signal::Rd)), "8080", Wires::EightBit)
}

fn rig<T, A: App>(
    spec: Spec,
    wire: fn(&Module) -> Bus<T>,
    app: impl FnOnce(T, &Module) -> A,
) -> Rig {
    let script = if spec.is_graphic() {
        scripts::PICTURE
    } else {
        scripts::TEXT
    };
    let (panel, module) = (spec.name(), Module::new(spec));
    let (bus, bus_name, wires) = wire(&module);
    let name = format!(
        "{panel} on {bus_name}{}",
        if ASYNC { ", async" } else { "" }
    );
    let driver = driver(app(bus, &module));
    Rig {
        name,
        module,
        wires,
        is_async: ASYNC,
        script,
        driver,
        patience: u64::MAX,
    }
}

fn hd44780<T: Transport<Error: Debug> + 'static, X, const C: usize, const R: usize>(
    spec: Spec,
    panel: Hd44780Panel<C, R>,
    wire: fn(&Module) -> Bus<T>,
    _: X,
) -> Rig
where
    X: Extras<Hd44780<T, Delay, C, R>, Error<T::Error>>,
{
    rig(spec, wire, |bus, module| {
        let screen = Screen::new(Hd44780::new(bus, Delay(module.delay()), panel));
        TextApp(screen.with_glyphs(glyphs::EUROPEAN), PhantomData::<X>)
    })
}

fn st7032<T: Transport<Error: Debug> + 'static>(
    spec: Spec,
    panel: St7032Panel<16, 2>,
    wire: fn(&Module) -> Bus<T>,
) -> Rig {
    rig(spec, wire, |bus, module| {
        let lcd =
            St7032::new(bus, Delay(module.delay()), panel).with_reset(module.pin(Signal::Res));
        TextApp(
            Screen::new(lcd).with_glyphs(glyphs::EUROPEAN),
            PhantomData::<Extended>,
        )
    })
}

fn st7565<T: Transport<Error: Debug> + 'static, X>(
    spec: Spec,
    panel: St7565Panel<128, 4>,
    wire: fn(&Module) -> Bus<T>,
    _: X,
) -> Rig
where
    X: Extras<St7565<T, Delay, Pin>, Error<T::Error, HalError>>,
{
    rig(spec, wire, |bus, module| {
        let lcd =
            St7565::new(bus, Delay(module.delay()), panel).with_reset(module.pin(Signal::Res));
        PictureApp(GraphicDisplay::new(lcd), PhantomData::<X>)
    })
}

/// The COG12832 has the older revision of the chip here, and this panel the newer.
fn nhd_c12832() -> Spec {
    Spec::nhd_c12832().with_revision(Revision::V2_0)
}

pub const ALL: [Maker; 21] = [
    || hd44780(Spec::lcd1602(), panel::LCD1602, eight_bit, Dozing),
    || hd44780(Spec::lcd1602(), panel::LCD1602, four_bit, Dozing),
    || {
        hd44780(
            Spec::lcd1602(),
            panel::LCD1602,
            backpack::<100_000>,
            Backlit,
        )
    },
    || {
        hd44780(
            Spec::lcd1602().with_oscillator_hz(2_000_000),
            panel::LCD1602,
            polled,
            Reading,
        )
    },
    || hd44780(Spec::c1602b(), panel::C1602B, eight_bit, Dozing),
    || hd44780(Spec::c1602b(), panel::C1602B, four_bit, Dozing),
    || hd44780(Spec::c1602b(), panel::C1602B, backpack::<400_000>, Backlit),
    || hd44780(Spec::lcd2004(), panel::LCD2004, eight_bit, Dozing),
    || hd44780(Spec::lcd2004(), panel::LCD2004, four_bit, Dozing),
    || {
        hd44780(
            Spec::lcd2004(),
            panel::LCD2004,
            backpack::<100_000>,
            Backlit,
        )
    },
    || st7032(Spec::cog1602b(), panel::COG1602B, i2c::<100_000>),
    || st7032(Spec::dm_cog1602(), panel::DM_COG1602, i2c::<400_000>),
    || st7032(Spec::cog1602b(), panel::COG1602B, spi),
    || st7032(Spec::cog1602b(), panel::COG1602B, four_bit),
    || st7032(Spec::cog1602b(), panel::COG1602B, eight_bit),
    || st7565(Spec::cog12832(), panel::COG12832, spi, Extended),
    || st7565(Spec::cog12832(), panel::COG12832, bus_6800, Reading),
    || st7565(Spec::cog12832(), panel::COG12832, bus_8080, Reading),
    || st7565(nhd_c12832(), panel::NHD_C12832, spi, Extended),
    || st7565(nhd_c12832(), panel::NHD_C12832, bus_6800, Reading),
    || st7565(nhd_c12832(), panel::NHD_C12832, bus_8080, Reading),
];
