//! `Screen` on the character controllers.

use std::fmt::Debug;

use lcdkit_charset::glyphs;
use lcdkit_controller::panel::{Hd44780Panel, St7032Panel};
use lcdkit_controller::{CharacterController, Hd44780, St7032};
use lcdkit_sim::{Backpack, Bus, Signal};
use lcdkit_text::Screen;
use lcdkit_transport::{I2cTransport, Pcf8574};

use super::{Device, Layout, Link, driver_failed};
use crate::failure::Result;

pub fn hd44780<const COLUMNS: usize, const ROWS: usize>(
    link: &Link,
    panel: Hd44780Panel<COLUMNS, ROWS>,
) -> Box<dyn Device> {
    let delay = link.module.delay();
    match link.bus {
        Bus::EightBit => screen(Hd44780::new(link.parallel::<8>(), delay, panel)),
        Bus::FourBit => screen(Hd44780::new(link.parallel::<4>(), delay, panel)),
        _ => {
            let backpack = Backpack::new(link.address).with_pins(link.board.simulator);
            let i2c = link.module.backpack(backpack).with_clock_hz(link.hz());
            let bus = Pcf8574::new(i2c, link.address)
                .with_pin_map(link.board.driver)
                .with_clock_hz(link.hz());
            screen(Hd44780::new(bus, delay, panel))
        }
    }
}

pub fn st7032(link: &Link, panel: St7032Panel<16, 2>) -> Box<dyn Device> {
    let (delay, reset) = (link.module.delay(), link.pin(Signal::Res));
    match link.bus {
        Bus::EightBit => screen(St7032::new(link.parallel::<8>(), delay, panel).with_reset(reset)),
        Bus::FourBit => screen(St7032::new(link.parallel::<4>(), delay, panel).with_reset(reset)),
        Bus::Spi => screen(St7032::new(link.spi(), delay, panel).with_reset(reset)),
        _ => {
            let bus = I2cTransport::new(link.module.i2c().with_clock_hz(link.hz()))
                .with_clock_hz(link.hz());
            screen(St7032::new(bus, delay, panel).with_reset(reset))
        }
    }
}

fn screen<C, const COLUMNS: usize, const ROWS: usize>(controller: C) -> Box<dyn Device>
where
    C: CharacterController<COLUMNS, ROWS, Error: Debug> + 'static,
{
    Box::new(Screen::new(controller).with_glyphs(glyphs::ALL))
}

impl<C, const COLUMNS: usize, const ROWS: usize> Device for Screen<C, COLUMNS, ROWS>
where
    C: CharacterController<COLUMNS, ROWS, Error: Debug>,
{
    fn init(&mut self) -> Result<()> {
        Screen::init(self).map_err(driver_failed)
    }

    fn print(&mut self, text: &str) -> Layout {
        super::print(self, text)
    }

    fn flush(&mut self) -> Result<()> {
        Screen::flush(self).map_err(driver_failed)
    }
}
