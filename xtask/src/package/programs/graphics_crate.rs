//! An outside program that picks `lcdkit-graphics` alone, for its framebuffer and its macros.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit_graphics::{DrawMode, Framebuffer, Sprite, sprite};

const STEP: Sprite = sprite!["#.", "##"];

fn main() {
    let mut frame = Framebuffer::<128, 4>::new();
    frame.draw_sprite(&STEP, Point::new(1, 8), DrawMode::Opaque);
    let Ok(()) = Pixel(Point::new(0, 15), BinaryColor::On).draw(&mut frame);
    assert_eq!(frame.pages()[1][..4], [0x80, 0x03, 0x02, 0x00]);
}
