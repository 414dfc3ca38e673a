//! embedded-graphics, a sprite and fast text on the COG12832 128×32 panel over SPI. A flush sends
//! only what changed, and a refresh mends what noise did.
//!
//! `cargo run -p lcdkit --example cog12832`

use std::error::Error;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, RoundedRectangle};
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use lcdkit::{
    DrawMode, Framebuffer, GraphicDisplay, PageFont, SpiTransport, Sprite, St7565, panel, sprite,
};
use lcdkit_sim::{Module, Signal};

#[rustfmt::skip]
const HEART: Sprite = sprite![
    ".###...###.",
    "#####.#####",
    "###########",
    "###########",
    ".#########.",
    "..#######..",
    "...#####...",
    "....###....",
    ".....#.....",
];

/// The ST7565R's instruction to show the picture in negative.
const INVERSE: u8 = 0xA7;

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::cog12832();
    let bus = SpiTransport::new(module.spi(), module.pin(Signal::A0));
    let lcd = St7565::new(bus, module.delay(), panel::COG12832).with_reset(module.pin(Signal::Res));
    let mut display = GraphicDisplay::new(lcd);

    draw(display.framebuffer_mut(), 72);
    display.flush()?;
    let heart_top = &module.pixels().rows()[11];
    assert_eq!(&heart_top[..27], "#...............###...###..");

    // Redraw everything. At most an address of 3 bytes and the digit's 8 columns go on the bus.
    let before = module.counters();
    draw(display.framebuffer_mut(), 73);
    display.flush()?;
    let cost = module.counters() - before;
    assert!((1..=3 + 8).contains(&cost.bytes));
    println!("One digit: {} bytes", cost.bytes);

    // Noise looks like an instruction to the chip, and the driver cannot see it.
    let good = module.pixels();
    module.pin(Signal::A0).set_low()?;
    module.spi().write(&[INVERSE])?;
    assert_ne!(module.pixels(), good);
    display.refresh()?;
    assert_eq!(module.pixels(), good);

    println!("{}", module.terminal());
    assert_eq!(module.violations(), []);
    Ok(())
}

/// Drawing changes only RAM, so it cannot fail.
fn draw(frame: &mut Framebuffer, pulse: u8) {
    let Ok(()) = frame.clear(BinaryColor::Off);
    let Ok(()) = RoundedRectangle::with_equal_corners(frame.bounding_box(), Size::new(6, 6))
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
        .draw(frame);
    frame.draw_sprite(&HEART, Point::new(15, 11), DrawMode::Transparent);
    let (bold, small) = (&PageFont::BOLD_8X8, &PageFont::BASIC_6X8);
    let rate = format_args!("{pulse} bpm");
    frame.draw_fmt(rate, Point::new(40, 8), bold, DrawMode::Opaque);
    frame.draw_text("resting", Point::new(40, 18), small, DrawMode::Opaque);
}
