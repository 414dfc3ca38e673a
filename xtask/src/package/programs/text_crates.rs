//! An outside program that picks the crates for text, with neither `lcdkit` nor graphics.

use lcdkit_charset::glyphs;
use lcdkit_controller::{St7032, panel};
use lcdkit_protocol::Contrast;
use lcdkit_sim::Module;
use lcdkit_text::Screen;
use lcdkit_transport::I2cTransport;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Module::cog1602b();
    let panel = panel::COG1602B.with_contrast(Contrast::new(50)?);
    let lcd = St7032::new(I2cTransport::new(module.i2c()), module.delay(), panel);
    let mut screen = Screen::new(lcd).with_glyphs(glyphs::LATIN);
    screen.print("Zażółć gęślą");
    screen.flush()?;
    assert_eq!(module.text()[0], "Zażółć gęślą    ");
    assert_eq!(module.violations(), []);
    Ok(())
}
