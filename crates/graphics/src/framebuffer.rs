//! The picture in RAM, and embedded-graphics' ways of drawing on it.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use crate::Rotation;
use crate::span::{Span, hidden};

/// The longest side of a framebuffer: what a 16-bit target can count.
const MAX_SIDE: usize = i16::MAX as usize;

/// Display RAM. Aligned so that a Cortex-M0 can clear and compare it a word at a time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
pub(crate) struct Pages<const WIDTH: usize, const PAGES: usize>(pub [[u8; WIDTH]; PAGES]);

impl<const WIDTH: usize, const PAGES: usize> Pages<WIDTH, PAGES> {
    pub const BLANK: Self = Self([[0; WIDTH]; PAGES]);
}

/// A picture of `WIDTH` × 8·`PAGES` pixels, stored as the controller stores it.
///
/// A page is a band of eight rows, with one byte a column and bit 0 on top.
/// [`BinaryColor::On`] is a dark pixel. All drawing is clipped to the glass, and none can fail.
///
/// It is an embedded-graphics [`DrawTarget`]. [`blit`](Self::blit),
/// [`draw_sprite`](Self::draw_sprite) and [`draw_text`](Self::draw_text) go round
/// embedded-graphics' pixel iterators, and are many times faster than its images and text.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use embedded_graphics::prelude::*;
/// use embedded_graphics::primitives::{Line, PrimitiveStyle};
/// use lcdkit_graphics::Framebuffer;
///
/// let mut frame = Framebuffer::<128, 4>::new();
/// let Ok(()) = Line::new(Point::new(0, 8), Point::new(2, 10))
///     .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
///     .draw(&mut frame);
/// assert_eq!(frame.pages()[1][..4], [0b001, 0b010, 0b100, 0]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Framebuffer<const WIDTH: usize = 128, const PAGES: usize = 4> {
    pages: Pages<WIDTH, PAGES>,
    rotation: Rotation,
}

impl<const WIDTH: usize, const PAGES: usize> Framebuffer<WIDTH, PAGES> {
    pub(crate) const HEIGHT: usize = PAGES * 8;

    /// A clear, upright picture. A side of more than 32,767 pixels does not compile.
    #[must_use]
    pub const fn new() -> Self {
        const {
            assert!(
                WIDTH <= MAX_SIDE && Self::HEIGHT <= MAX_SIDE,
                "a framebuffer's sides are at most 32,767 pixels"
            );
        }
        Self {
            pages: Pages::BLANK,
            rotation: Rotation::Deg0,
        }
    }

    /// Turns whatever is drawn from now on. What is already drawn stays where it is on the glass.
    pub const fn set_rotation(&mut self, rotation: Rotation) {
        self.rotation = rotation;
    }

    /// How drawing is turned.
    #[must_use]
    pub const fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// The bytes that the controller takes, with the rotation already applied.
    #[must_use]
    pub const fn pages(&self) -> &[[u8; WIDTH]; PAGES] {
        &self.pages.0
    }

    /// The bytes that the controller takes, for changing them directly.
    pub const fn pages_mut(&mut self) -> &mut [[u8; WIDTH]; PAGES] {
        &mut self.pages.0
    }

    /// The colour at `point`, or `None` outside the picture.
    #[must_use]
    pub fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (column, row) = Self::locate(self.rotation, point)?;
        let byte = self.pages().get(row / 8)?.get(column)?;
        Some((byte >> (row % 8) & 1 != 0).into())
    }

    /// Colours the pixel at `point`, if that is inside the picture.
    #[inline]
    pub fn set_pixel(&mut self, point: Point, color: BinaryColor) {
        self.plot(self.rotation, point, color);
    }

    /// The width and the height that drawing sees.
    pub(crate) const fn sides(&self) -> (usize, usize) {
        self.rotation.order(WIDTH, Self::HEIGHT)
    }

    /// The column and the row of the glass where `point` lands.
    #[inline]
    fn locate(rotation: Rotation, point: Point) -> Option<(usize, usize)> {
        // As unsigned numbers, points before the glass wrap to far beyond it.
        let (x, y) = (point.x as u32, point.y as u32);
        let from_end = |side: usize, at: u32| (side as u32).wrapping_add(!at);
        let (column, row) = if rotation == Rotation::Deg0 {
            (x, y)
        } else {
            let (mut column, mut row) = rotation.order(x, y);
            if rotation.mirrors_columns() {
                column = from_end(WIDTH, column);
            }
            if rotation.mirrors_rows() {
                row = from_end(Self::HEIGHT, row);
            }
            (column, row)
        };
        (column < WIDTH as u32 && row < Self::HEIGHT as u32)
            .then_some((column as usize, row as usize))
    }

    /// `set_pixel` with the rotation read beforehand, so that a loop can keep it in a register.
    #[inline]
    fn plot(&mut self, rotation: Rotation, point: Point, color: BinaryColor) {
        if let Some((column, row)) = Self::locate(rotation, point)
            && let Some(page) = self.pages.0.get_mut(row / 8)
            && let Some(byte) = page.get_mut(column)
        {
            paint(byte, 1 << (row % 8), color);
        }
    }

    pub(crate) fn fill(&mut self, area: &Rectangle, color: BinaryColor) {
        let Some((mut columns, mut rows)) = self.clip(area) else {
            return;
        };
        if self.rotation != Rotation::Deg0 {
            (columns, rows) = self.rotation.order(columns, rows);
            if self.rotation.mirrors_columns() {
                columns = columns.mirrored(WIDTH);
            }
            if self.rotation.mirrors_rows() {
                rows = rows.mirrored(Self::HEIGHT);
            }
        }
        let (mut page, last) = (rows.start / 8, (rows.end - 1) / 8);
        let mut mask = 0xFF << (rows.start % 8);
        while let Some(run) = self
            .pages
            .0
            .get_mut(page)
            .and_then(|page| page.get_mut(columns.range()))
        {
            if page == last {
                mask &= 0xFF >> (rows.end.wrapping_neg() % 8);
            }
            run.iter_mut().for_each(|byte| paint(byte, mask, color));
            if page == last {
                break;
            }
            (page, mask) = (page + 1, 0xFF);
        }
    }

    /// The visible columns and rows of `area`, in the turned picture.
    #[inline(always)]
    pub(crate) fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (width, height) = self.sides();
        let columns = Span::clip(area.top_left.x, area.size.width, width)?;
        let rows = Span::clip(area.top_left.y, area.size.height, height)?;
        Some((columns, rows))
    }

    /// Some columns of a page of the glass; none if they are outside it.
    #[inline]
    pub(crate) fn run_mut(&mut self, page: usize, columns: Span) -> &mut [u8] {
        let page = self.pages.0.get_mut(page);
        let run = page.and_then(|page| page.get_mut(columns.range()));
        run.unwrap_or_default()
    }

    /// Gives `None` as soon as there is nothing more to draw.
    fn fill_with(
        &mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = BinaryColor>,
    ) -> Option<()> {
        let (columns, rows) = self.clip(area)?;
        let mut unseen = u64::from(hidden(area.top_left.y)) * u64::from(area.size.width)
            + u64::from(hidden(area.top_left.x));
        for y in rows.range() {
            while unseen > 0 {
                let step = usize::try_from(unseen).unwrap_or(usize::MAX);
                colors.nth(step - 1)?;
                unseen -= step as u64;
            }
            if self.rotation == Rotation::Deg0 {
                for byte in self.run_mut(y / 8, columns) {
                    paint(byte, 1 << (y % 8), colors.next()?);
                }
            } else {
                for x in columns.range() {
                    self.set_pixel(Point::new(x as i32, y as i32), colors.next()?);
                }
            }
            unseen = u64::from(area.size.width - columns.len() as u32);
        }
        None
    }
}

#[inline]
fn ink(color: BinaryColor) -> u8 {
    u8::from(color.is_on()).wrapping_neg()
}

#[inline]
fn paint(byte: &mut u8, mask: u8, color: BinaryColor) {
    *byte = *byte & !mask | ink(color) & mask;
}

impl<const WIDTH: usize, const PAGES: usize> Default for Framebuffer<WIDTH, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const WIDTH: usize, const PAGES: usize> OriginDimensions for Framebuffer<WIDTH, PAGES> {
    fn size(&self) -> Size {
        let (width, height) = self.sides();
        Size::new(width as u32, height as u32)
    }
}

impl<const WIDTH: usize, const PAGES: usize> DrawTarget for Framebuffer<WIDTH, PAGES> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let rotation = self.rotation;
        for Pixel(point, color) in pixels {
            self.plot(rotation, point, color);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.fill_with(area, colors.into_iter());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.fill(area, color);
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.pages.0.as_flattened_mut().fill(ink(color));
        Ok(())
    }
}
