//! `GraphicDisplay` on the ST7565R.

use std::fmt::Debug;

use embedded_graphics_core::geometry::Point;
use lcdkit_controller::panel::St7565Panel;
use lcdkit_controller::{GraphicController, St7565};
use lcdkit_graphics::{Bitmap, DrawMode, GraphicDisplay};
use lcdkit_sim::{Bus, Signal};
use lcdkit_transport::Parallel8080Transport;

use super::{Device, GraphicDevice, Layout, Link, driver_failed, lettering};
use crate::failure::Result;

/// `COLUMNS` is how many characters fit across the glass.
pub fn st7565<const WIDTH: usize, const PAGES: usize, const COLUMNS: usize>(
    link: &Link,
    panel: St7565Panel<WIDTH, PAGES>,
) -> Box<dyn GraphicDevice> {
    const { assert!(COLUMNS == WIDTH / lettering::CELL_WIDTH) };
    let (delay, reset) = (link.module.delay(), link.pin(Signal::Res));
    match link.bus {
        Bus::Parallel6800 => canvas::<_, _, _, COLUMNS>(
            St7565::new(link.parallel::<8>(), delay, panel).with_reset(reset),
        ),
        Bus::Parallel8080 => {
            let bus = Parallel8080Transport::new(
                link.pin(Signal::A0),
                link.pin(Signal::Wr),
                link.module.data_pins::<8>(),
            );
            canvas::<_, _, _, COLUMNS>(
                St7565::new(bus.with_rd(link.pin(Signal::Rd)), delay, panel).with_reset(reset),
            )
        }
        _ => canvas::<_, _, _, COLUMNS>(St7565::new(link.spi(), delay, panel).with_reset(reset)),
    }
}

struct Canvas<C, const WIDTH: usize, const PAGES: usize, const COLUMNS: usize>(
    GraphicDisplay<C, WIDTH, PAGES>,
);

fn canvas<C, const WIDTH: usize, const PAGES: usize, const COLUMNS: usize>(
    controller: C,
) -> Box<dyn GraphicDevice>
where
    C: GraphicController<WIDTH, PAGES, Error: Debug> + 'static,
{
    Box::new(Canvas::<C, WIDTH, PAGES, COLUMNS>(GraphicDisplay::new(
        controller,
    )))
}

impl<C, const WIDTH: usize, const PAGES: usize, const COLUMNS: usize> Device
    for Canvas<C, WIDTH, PAGES, COLUMNS>
where
    C: GraphicController<WIDTH, PAGES, Error: Debug>,
{
    fn init(&mut self) -> Result<()> {
        self.0.init().map_err(driver_failed)
    }

    fn print(&mut self, text: &str) -> Layout {
        let (dark, layout) = lettering::render::<COLUMNS, PAGES>(text, WIDTH);
        self.draw(&dark);
        layout
    }

    fn flush(&mut self) -> Result<()> {
        self.0.flush().map_err(driver_failed)
    }
}

impl<C, const WIDTH: usize, const PAGES: usize, const COLUMNS: usize> GraphicDevice
    for Canvas<C, WIDTH, PAGES, COLUMNS>
where
    C: GraphicController<WIDTH, PAGES, Error: Debug>,
{
    fn draw(&mut self, dark: &[bool]) {
        let byte = |eight: &[bool]| {
            eight
                .iter()
                .enumerate()
                .map(|(x, &dark)| u8::from(dark) << (7 - x))
                .sum()
        };
        let rows: Vec<u8> = dark
            .chunks(WIDTH)
            .flat_map(|row| row.chunks(8).map(byte))
            .collect();
        self.0.framebuffer_mut().blit(
            &Bitmap::new(&rows, WIDTH as u32),
            Point::zero(),
            DrawMode::Opaque,
        );
    }

    fn pages(&self) -> &[u8] {
        self.0.framebuffer().pages().as_flattened()
    }
}
