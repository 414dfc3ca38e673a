//! A progress bar and a glyph of our own on the C1602B, wired to six GPIO pins.
//!
//! `cargo run -p lcdkit --example c1602b`

use std::error::Error;

use lcdkit::{Align, Glyph, GlyphSet, Hd44780, ParallelTransport, Screen, glyph, panel};
use lcdkit_sim::{Module, Signal};

#[rustfmt::skip]
const BATTERY: Glyph = glyph![
    ".###.",
    "##.##",
    "#...#",
    "#...#",
    "#####",
    "#####",
    "#####",
    ".....",
];
const ICONS: GlyphSet = GlyphSet::new(&[('🔋', BATTERY)]);

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::c1602b();
    let [rs, e, d4, d5, d6, d7] = [
        Signal::Rs,
        Signal::E,
        Signal::D4,
        Signal::D5,
        Signal::D6,
        Signal::D7,
    ]
    .map(|signal| module.pin(signal));

    // Four data lines choose 4-bit mode. R/W is tied low.
    let bus = ParallelTransport::new(rs, e, (d4, d5, d6, d7));
    let lcd = Hd44780::new(bus, module.delay(), panel::C1602B);
    let mut screen = Screen::new(lcd).with_glyphs(ICONS);

    for percent in 0..=60 {
        screen.print_row(0, Align::Left, format_args!("🔋 Charging {percent:2}%"));
        screen.draw_bar(0..16, 1, percent, 100);
        screen.flush()?;
    }
    println!("{}", module.terminal().with_dots(true));

    assert_eq!(module.cells()[0][0].dots(), BATTERY.rows());
    assert!(module.text()[0].ends_with(" Charging 60%  "));
    // 60% of 16 cells of 5 dots is 48 dots: nine full cells, and three dots of the tenth.
    assert_eq!(module.text()[1], "█████████▌      ");
    assert_eq!(module.violations(), []);
    Ok(())
}
