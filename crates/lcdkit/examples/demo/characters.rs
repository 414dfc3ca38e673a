//! The four character modules.

use std::error::Error;

use lcdkit::{
    Align, CharacterController, Glyph, GlyphSet, Hd44780, I2cTransport, ParallelTransport, Screen,
    St7032, glyph, glyphs, panel,
};
use lcdkit_sim::{Colors, Counters, Module, Signal, Spec};

use crate::{Exhibit, Result};

const I2C_HZ: u32 = 100_000;

#[rustfmt::skip]
const THERMOMETER: Glyph = glyph![
    "..#..",
    ".#.#.",
    ".#.#.",
    ".#.#.",
    ".###.",
    "#####",
    "#####",
    ".###.",
];
#[rustfmt::skip]
const DROP: Glyph = glyph![
    "..#..",
    "..#..",
    ".#.#.",
    ".#.#.",
    "#...#",
    "#...#",
    ".###.",
    ".....",
];
#[rustfmt::skip]
const BELL: Glyph = glyph![
    "..#..",
    ".###.",
    ".###.",
    ".###.",
    "#####",
    ".....",
    "..#..",
    ".....",
];
const ICONS: GlyphSet = GlyphSet::new(&[('🌡', THERMOMETER), ('💧', DROP), ('🔔', BELL)]);
const GLYPHS: GlyphSet = GlyphSet::join(&[ICONS, glyphs::EUROPEAN]);

pub fn lcd1602() -> Result<Exhibit> {
    let module = Module::new(Spec::lcd1602().with_colors(Colors::BLUE));
    let (rs, e) = (module.pin(Signal::Rs), module.pin(Signal::E));
    let bus = ParallelTransport::new(rs, e, module.data_pins::<8>());
    let lcd = Hd44780::new(bus, module.delay(), panel::LCD1602);
    let update = animate(&module, lcd, |screen, step| {
        screen.print_row(0, Align::Left, format_args!("Café    🌡 21.{}°C", 4 + step));
        screen.print_row(1, Align::Right, "💧 67%");
        screen.draw_bar(0..10, 1, 67, 100);
    })?;
    Ok(Exhibit {
        name: "lcd1602",
        title: "Generic 1602: HD44780, 8-bit bus",
        caption: "Your own glyphs, and a bar graph to the dot",
        module,
        update: Some(update),
    })
}

pub fn c1602b() -> Result<Exhibit> {
    let module = Module::c1602b();
    let (rs, e) = (module.pin(Signal::Rs), module.pin(Signal::E));
    let bus = ParallelTransport::new(rs, e, module.data_pins::<4>());
    let lcd = Hd44780::new(bus, module.delay(), panel::C1602B);
    let update = animate(&module, lcd, |screen, step| {
        screen.print_row(0, Align::Center, "Привет, мир!");
        screen.print_row(1, Align::Center, format_args!("デンアツ  3.{}V", 2 + step));
    })?;
    Ok(Exhibit {
        name: "c1602b",
        title: "C1602B: KS0066, 4-bit bus",
        caption: "Cyrillic and katakana from plain Rust strings",
        module,
        update: Some(update),
    })
}

pub fn cog1602b() -> Result<Exhibit> {
    let module = Module::cog1602b();
    let bus = I2cTransport::new(module.i2c()).with_clock_hz(I2C_HZ);
    let lcd = St7032::new(bus, module.delay(), panel::COG1602B).with_reset(module.pin(Signal::Res));
    let update = animate(&module, lcd, |screen, step| {
        screen.print_row(0, Align::Center, "Zażółć gęślą");
        screen.print_row(1, Align::Center, format_args!("C:\\temp ~{}ms", 4 + step));
    })?;
    Ok(Exhibit {
        name: "cog1602b",
        title: "COG1602B: ST7032i, I2C",
        caption: "Letters that the ROM lacks load by themselves",
        module,
        update: Some(update),
    })
}

pub fn dm_cog1602() -> Result<Exhibit> {
    let module = Module::dm_cog1602();
    let bus = I2cTransport::new(module.i2c()).with_clock_hz(I2C_HZ);
    let lcd = St7032::new(bus, module.delay(), panel::DM_COG1602);
    let update = animate(&module, lcd, |screen, step| {
        screen.print_row(0, Align::Center, "Καλημέρα! 23°C");
        screen.print_row(1, Align::Center, format_args!("🔔 Alarm  07:1{}", 4 + step));
    })?;
    Ok(Exhibit {
        name: "dm-cog1602",
        title: "DM-COG1602-712: ST7032i, I2C",
        caption: "Greek too, even where the ROM is unknown",
        module,
        update: Some(update),
    })
}

/// Shows steps 0 and 1 of `draw`, each from a cleared screen, and returns what the second cost.
fn animate<C>(module: &Module, lcd: C, draw: impl Fn(&mut Screen<C>, u8)) -> Result<Counters>
where
    C: CharacterController<16, 2, Error: Error + 'static>,
{
    let mut screen = Screen::new(lcd).with_glyphs(GLYPHS);
    draw(&mut screen, 0);
    screen.flush()?;

    let before = module.counters();
    screen.clear();
    draw(&mut screen, 1);
    screen.flush()?;

    let name = module.spec().name();
    if let Some(fallback) = screen.fallbacks().next() {
        return Err(format!("{name} cannot show {fallback:?}").into());
    }
    if screen.overflowed() {
        return Err(format!("the text does not fit on {name}").into());
    }
    Ok(module.counters() - before)
}
