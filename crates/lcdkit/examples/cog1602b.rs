//! A scrolling log on the COG1602B, async. The calls are the blocking ones with `.await`, from
//! `lcdkit::asynch`, which the `async` feature adds.
//!
//! `cargo run -p lcdkit --example cog1602b`

use std::error::Error;

use lcdkit::asynch::{I2cTransport, Screen, St7032};
use lcdkit::{CursorStyle, Overflow, glyphs, panel};
use lcdkit_sim::{Module, Signal};

const I2C_HZ: u32 = 400_000;

fn main() -> Result<(), Box<dyn Error>> {
    embassy_futures::block_on(run())
}

async fn run() -> Result<(), Box<dyn Error>> {
    let module = Module::cog1602b();
    let bus = I2cTransport::new(module.i2c().with_clock_hz(I2C_HZ)).with_clock_hz(I2C_HZ);
    let lcd = St7032::new(bus, module.delay(), panel::COG1602B).with_reset(module.pin(Signal::Res));
    let mut screen = Screen::new(lcd)
        .with_glyphs(glyphs::EUROPEAN)
        .with_overflow(Overflow::WrapAndScroll);
    screen.set_cursor_style(CursorStyle::Blink);

    // Together these need more glyphs than the chip's eight. The slots go to what is on the glass.
    for city in ["Αθήνα", "Київ", "Plzeň", "İzmir", "Łódź"] {
        write!(screen, "\n> {city}")?;
        screen.flush().await?;
        assert_eq!(screen.fallbacks().count(), 0);
        println!("{}", module.terminal());
    }

    assert_eq!(module.text(), ["> İzmir         ", "> Łódź          "]);
    assert_eq!(module.cursor().position, Some((6, 1)));
    assert_eq!(module.violations(), []);
    Ok(())
}
