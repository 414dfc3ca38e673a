//! Several modules in one picture, with labels.
//!
//! The labels are set through the u8g2-fonts crate in Free Universal, © 2009 Stephen Wilson and
//! © 1994-2008 SIL International, under the SIL Open Font License.

use std::convert::Infallible;
use std::io::Write;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit_sim::Picture;
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::{Exhibit, Result};

const COLUMNS: usize = 2;
/// Pixels between the tiles, and round them.
const GAP: usize = 20;
/// From the bottom of a module to the baselines of its labels, and to the end of its tile.
const TITLE_DROP: usize = 34;
const CAPTION_DROP: usize = 68;
const LABEL_HEIGHT: usize = 84;
const TITLE_INK: [u8; 3] = [28, 30, 36];
const CAPTION_INK: [u8; 3] = [84, 88, 98];

pub fn write_png(tiles: &[(&Exhibit, &Picture)], out: impl Write) -> Result {
    let title_font = FontRenderer::new::<fonts::u8g2_font_fub42_tf>();
    let caption_font = FontRenderer::new::<fonts::u8g2_font_fur35_tf>();
    let largest = |side: fn(&Picture) -> usize| tiles.iter().map(|tile| side(tile.1)).max();
    let width = largest(Picture::width).unwrap_or(0);
    let height = largest(Picture::height).unwrap_or(0);
    let pitch = (width + GAP, height + LABEL_HEIGHT + GAP);
    let rows = tiles.len().div_ceil(COLUMNS);
    let mut sheet = Sheet::new(GAP + COLUMNS * pitch.0, GAP + rows * pitch.1);

    for (index, (exhibit, picture)) in tiles.iter().enumerate() {
        let middle = GAP + index % COLUMNS * pitch.0 + width / 2;
        let bottom = GAP + index / COLUMNS * pitch.1 + height;
        sheet.paste(
            picture,
            middle - picture.width() / 2,
            bottom - picture.height(),
        );
        let at = |drop| Point::new(middle as i32, (bottom + drop) as i32);
        sheet.label(exhibit.title, at(TITLE_DROP), &title_font, TITLE_INK)?;
        sheet.label(
            exhibit.caption,
            at(CAPTION_DROP),
            &caption_font,
            CAPTION_INK,
        )?;
    }

    let mut encoder = png::Encoder::new(out, sheet.width as u32, sheet.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    // Flat colours and repeated dots pack best unfiltered.
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(sheet.pixels.as_flattened())?;
    Ok(writer.finish()?)
}

struct Sheet {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 3]>,
}

impl Sheet {
    fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            pixels: vec![Picture::BACKGROUND; width * height],
        }
    }

    fn paste(&mut self, picture: &Picture, left: usize, top: usize) {
        let (pixels, _) = picture.rgb().as_chunks();
        let rows = self.pixels.chunks_mut(self.width).skip(top);
        for (row, source) in rows.zip(pixels.chunks(picture.width())) {
            row[left..][..source.len()].copy_from_slice(source);
        }
    }

    /// Centres `text` on the point `at` of its baseline.
    fn label(&mut self, text: &str, at: Point, font: &FontRenderer, ink: [u8; 3]) -> Result {
        font.render_aligned(
            text,
            at * 2,
            VerticalPosition::Baseline,
            HorizontalAlignment::Center,
            FontColor::Transparent(BinaryColor::On),
            &mut HalfSize { sheet: self, ink },
        )
        .map_err(|error| format!("cannot set \"{text}\": {error}"))?;
        Ok(())
    }
}

/// Draws on the bare sheet at half size, which smooths a bitmap font: each point adds a quarter of
/// the ink to its pixel.
struct HalfSize<'a> {
    sheet: &'a mut Sheet,
    ink: [u8; 3],
}

impl OriginDimensions for HalfSize<'_> {
    fn size(&self) -> Size {
        Size::new(self.sheet.width as u32, self.sheet.height as u32) * 2
    }
}

impl DrawTarget for HalfSize<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, points: I) -> std::result::Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let area = self.bounding_box();
        let quarter = [0, 1, 2].map(|at| (Picture::BACKGROUND[at] - self.ink[at]) / 4);
        for Pixel(point, _) in points.into_iter().filter(|pixel| area.contains(pixel.0)) {
            let (x, y) = (point.x as usize / 2, point.y as usize / 2);
            let pixel = &mut self.sheet.pixels[y * self.sheet.width + x];
            *pixel = [0, 1, 2].map(|at| pixel[at].saturating_sub(quarter[at]));
        }
        Ok(())
    }
}
