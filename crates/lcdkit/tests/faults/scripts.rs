//! What the applications do, and what a person should see when they have done it.

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_5X7;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use lcdkit_sim::Module;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Init,
    /// Clears, draws one of the frames, and flushes.
    Frame(usize),
    /// One of the settings or reads that this chip and bus offer.
    Extra(usize),
    /// Scrolls in hardware, by one cell or by [`SCROLL_LINES`].
    Scroll,
    Refresh,
}

use Step::{Extra, Frame, Init, Refresh, Scroll};

pub const TEXT: &[Step] = &[
    Init,
    Frame(0),
    Extra(0),
    Frame(1),
    Extra(1),
    Scroll,
    Extra(2),
    Refresh,
    Frame(2),
];

pub const PICTURE: &[Step] = &[
    Init,
    Frame(0),
    Extra(0),
    Extra(1),
    Frame(1),
    Extra(2),
    Scroll,
];

/// No ROM has the Polish letters, so glyphs come, stay and go.
pub const LINES: [[&str; 2]; 3] = [
    [" Room 21.5 C", " żółć"],
    [" Room 21.6 C", " łąka"],
    [" Hall 19.0 C", " łódź"],
];

pub const SCROLL_LINES: u8 = 3;

pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    frame: usize,
) -> Result<(), D::Error> {
    target.clear(BinaryColor::Off)?;
    let style = MonoTextStyle::new(&FONT_5X7, BinaryColor::On);
    Text::new(["21.5", "21.6"][frame], Point::new(0, 10), style).draw(target)?;
    let bar = Rectangle::with_corners(Point::new(120 - 4 * frame as i32, 20), Point::new(127, 31));
    bar.into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
        .draw(target)
}

/// One `bool` a pixel: a reference that owes nothing to the code under test.
struct Plain([[bool; 128]; 64]);

impl OriginDimensions for Plain {
    fn size(&self) -> Size {
        Size::new(128, 32)
    }
}

impl DrawTarget for Plain {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(point, color) in pixels {
            self.0[point.y as usize][point.x as usize] = color.is_on();
        }
        Ok(())
    }
}

/// Checks the glass of a run without faults, after the steps in `done`.
pub fn assert_shows(module: &Module, done: &[Step]) {
    let frame = done.iter().rev().find_map(|step| {
        if let Frame(frame) = *step {
            Some(frame)
        } else {
            None
        }
    });
    let scrolled = done.contains(&Scroll);
    if module.spec().is_graphic() {
        let mut plain = Plain([[false; 128]; 64]);
        if let Some(frame) = frame {
            draw(&mut plain, frame).unwrap();
        }
        let rows = plain
            .0
            .iter()
            .skip(if scrolled { SCROLL_LINES.into() } else { 0 })
            .take(32);
        let rows = rows.map(|row| {
            row.iter()
                .map(|&dark| if dark { '#' } else { '.' })
                .collect::<String>()
        });
        assert_eq!(module.pixels().rows(), rows.collect::<Vec<_>>());
    } else {
        let lines = frame.map_or([" "; 2], |frame| LINES[frame]);
        for (shown, line) in module.text().iter().zip(lines) {
            assert_eq!(shown.trim_end(), line[usize::from(scrolled)..].trim_end());
        }
    }
}
