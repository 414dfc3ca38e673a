//! The 128×32 panel: a dashboard, and the three text layouts that its datasheet promises.
//!
//! The Chinese glyphs come through the u8g2-fonts crate from WenQuanYi Bitmap Song, © 2004-2010
//! WenQuanYi Project Board of Trustees and Qianqian Fang, under the GPL v2 with the font embedding
//! exception. Only this example links them.

use std::convert::Infallible;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::{FONT_6X10, FONT_10X20};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, Line, Polyline, PrimitiveStyle, Rectangle, StyledDrawable,
};
use embedded_graphics::text::Text;
use lcdkit::{DrawMode, Framebuffer, GraphicDisplay, PageFont, SpiTransport, St7565, panel};
use lcdkit_sim::{Delay, Module, Pin, Signal, SpiTarget};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::{Exhibit, Result};

type Display = GraphicDisplay<St7565<SpiTransport<SpiTarget, Pin>, Delay, Pin>>;

const TITLE: &str = "COG12832C3G: ST7565R, SPI";

pub fn dashboard() -> Result<Exhibit> {
    let (module, mut display) = connect();
    draw_dashboard(display.framebuffer_mut(), "12:45")?;
    flush(&module, &mut display)?;

    let before = module.counters();
    draw_dashboard(display.framebuffer_mut(), "12:46")?;
    flush(&module, &mut display)?;
    Ok(Exhibit {
        name: "cog12832",
        title: TITLE,
        caption: "A 128×32 dashboard drawn with embedded-graphics",
        update: Some(module.counters() - before),
        module,
    })
}

pub fn text_8() -> Result<Exhibit> {
    still("cog12832-text-8x8", "16×4 cells of 8×8 text", |frame| {
        let text = "Setpoint  21.5°C\n\
                    Fan level  ← 3 →\n\
                    Valve        80%\n\
                    Sensor     10 kΩ";
        frame.draw_text(text, Point::zero(), &PageFont::BOLD_8X8, DrawMode::Opaque);
        Ok(())
    })
}

pub fn chinese_16() -> Result<Exhibit> {
    let caption = "8×2 Chinese characters of 16×16, through u8g2-fonts";
    still("cog12832-chinese-16x16", caption, |frame| {
        let font = FontRenderer::new::<fonts::u8g2_font_wqy16_t_gb2312>();
        // "Welcome to this LCD module", "Temperature and humidity are all normal".
        let rows = ["欢迎使用液晶模块", "温度湿度一切正常"];
        draw_cells(frame, &font, Point::new(0, 14), 16, rows)
    })
}

pub fn chinese_12() -> Result<Exhibit> {
    let caption = "10×2 Chinese characters of 12×12, through u8g2-fonts";
    still("cog12832-chinese-12x12", caption, |frame| {
        let font = FontRenderer::new::<fonts::u8g2_font_wqy12_t_gb2312>();
        // Wang Zhihuan's "On the Stork Tower", whose twenty characters fill the layout.
        let rows = ["白日依山尽黄河入海流", "欲穷千里目更上一层楼"];
        draw_cells(frame, &font, Point::new(4, 13), 12, rows)
    })
}

fn connect() -> (Module, Display) {
    let module = Module::cog12832();
    let bus = SpiTransport::new(module.spi(), module.pin(Signal::A0));
    let lcd = St7565::new(bus, module.delay(), panel::COG12832).with_reset(module.pin(Signal::Res));
    (module, GraphicDisplay::new(lcd))
}

/// Flushes, and checks that the glass shows exactly what was drawn.
fn flush(module: &Module, display: &mut Display) -> Result {
    display.flush()?;
    let (glass, frame) = (module.pixels(), display.framebuffer());
    let is_wrong = |&point: &Point| {
        let dark = glass.is_dark(point.x as usize, point.y as usize);
        frame.pixel(point) != Some(dark.into())
    };
    match frame.bounding_box().points().find(is_wrong) {
        Some(point) => Err(format!("the glass differs from the picture at {point}").into()),
        None => Ok(()),
    }
}

fn still(
    name: &'static str,
    caption: &'static str,
    draw: impl FnOnce(&mut Framebuffer) -> Result,
) -> Result<Exhibit> {
    let (module, mut display) = connect();
    draw(display.framebuffer_mut())?;
    flush(&module, &mut display)?;
    Ok(Exhibit {
        name,
        title: TITLE,
        caption,
        module,
        update: None,
    })
}

/// Draws a row in each half of the glass, from the baseline at `start`, `pitch` pixels a character.
fn draw_cells(
    frame: &mut Framebuffer,
    font: &FontRenderer,
    start: Point,
    pitch: i32,
    rows: [&str; 2],
) -> Result {
    let half = frame.size().height as i32 / 2;
    for (row, text) in (0..).zip(rows) {
        for (column, character) in (0..).zip(text.chars()) {
            let at = start + Point::new(column * pitch, row * half);
            let ink = FontColor::Transparent(On);
            font.render(character, at, VerticalPosition::Baseline, ink, frame)
                .map_err(|error| format!("cannot draw {character}: {error}"))?;
        }
    }
    Ok(())
}

type Drawn = std::result::Result<(), Infallible>;

fn draw_dashboard(frame: &mut Framebuffer, time: &str) -> Drawn {
    frame.clear(Off)?;
    draw_status_bar(frame, time)?;
    draw_gauge(frame, Point::new(18, 30), 0.68)?;
    let (large, small) = (&FONT_10X20, &FONT_6X10);
    Text::new("64.5", Point::new(40, 28), MonoTextStyle::new(large, On)).draw(frame)?;
    Text::new("°C", Point::new(80, 22), MonoTextStyle::new(small, On)).draw(frame)?;
    draw_chart(
        frame,
        Point::new(94, 31),
        &[3, 5, 4, 8, 11, 8, 7, 10, 15, 13, 16, 18],
    )
}

fn draw_status_bar(frame: &mut Framebuffer, time: &str) -> Drawn {
    let thin = PrimitiveStyle::with_stroke(On, 1);
    let style = MonoTextStyle::new(&FONT_6X10, On);
    Text::new("Boiler", Point::new(0, 6), style).draw(frame)?;
    Text::new(time, Point::new(52, 6), style).draw(frame)?;
    Line::new(Point::new(0, 9), Point::new(127, 9)).draw_styled(&thin, frame)?;

    // Signal strength, then a battery that is two-thirds full.
    for step in 0..4 {
        let top = Point::new(97 + 3 * step, 6 - 2 * step);
        frame.fill_solid(&Rectangle::with_corners(top, Point::new(top.x + 1, 6)), On)?;
    }
    Rectangle::new(Point::new(113, 0), Size::new(14, 7)).draw_styled(&thin, frame)?;
    frame.fill_solid(&Rectangle::new(Point::new(115, 2), Size::new(7, 3)), On)?;
    frame.fill_solid(&Rectangle::new(Point::new(127, 2), Size::new(1, 3)), On)
}

/// A half dial round `hub`, with its needle at `share` of the scale.
fn draw_gauge(frame: &mut Framebuffer, hub: Point, share: f32) -> Drawn {
    let thin = PrimitiveStyle::with_stroke(On, 1);
    let towards = |share: f32, radius: f32| {
        let (sin, cos) = (share * std::f32::consts::PI).sin_cos();
        hub - Point::new((radius * cos).round() as i32, (radius * sin).round() as i32)
    };
    Arc::with_center(hub, 37, 180.0.deg(), 180.0.deg()).draw_styled(&thin, frame)?;
    for tick in [0.0, 0.25, 0.5, 0.75, 1.0] {
        Line::new(towards(tick, 15.0), towards(tick, 17.0)).draw_styled(&thin, frame)?;
    }
    Line::new(hub, towards(share, 13.0)).draw_styled(&thin, frame)?;
    Circle::with_center(hub, 5).draw_styled(&PrimitiveStyle::with_fill(On), frame)
}

/// A line through `samples`, which are heights above `origin`, over a dotted area.
fn draw_chart(frame: &mut Framebuffer, origin: Point, samples: &[i32]) -> Drawn {
    let place = |(index, height): (i32, &i32)| origin + Point::new(3 * index, -height);
    let points: Vec<Point> = (0..).zip(samples).map(place).collect();
    let line = Polyline::new(&points);
    for Point { x, y: top } in line.points() {
        let below = (top..=origin.y).map(|y| Point::new(x, y));
        let dots = below.filter(|dot| dot.x % 2 == 0 && dot.y % 2 == 1);
        frame.draw_iter(dots.map(|dot| Pixel(dot, On)))?;
    }
    line.draw_styled(&PrimitiveStyle::with_stroke(On, 1), frame)
}
