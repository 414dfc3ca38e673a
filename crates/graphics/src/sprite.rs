//! Pictures that are already packed into pages.

use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};

use crate::bitmap::whole_rows;
use crate::span::top_rows;
use crate::strip::Brush;
use crate::{DrawMode, Framebuffer};

/// A borrowed picture that is already packed into pages: the quickest kind to draw.
///
/// [`sprite!`](crate::sprite!) packs one at compile time, from ASCII art or from a
/// [`Bitmap`](crate::Bitmap).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use lcdkit_graphics::{DrawMode, Framebuffer, Sprite, sprite};
///
/// const ARROW: Sprite = sprite![
///     "#..",
///     "###",
///     "#..",
/// ];
/// let mut frame = Framebuffer::<128, 4>::new();
/// frame.draw_sprite(&ARROW, Point::new(0, 1), DrawMode::Transparent);
/// assert_eq!(frame.pages()[0][..4], [0b1110, 0b0100, 0b0100, 0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Sprite<'a> {
    pub(crate) data: &'a [u8],
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl<'a> Sprite<'a> {
    /// A picture `width` pixels wide, of as many whole pages as `data` holds.
    ///
    /// The pages go from top to bottom, each with one byte a column and bit 0 on top. That is
    /// what `lcdkit image --pages` writes, for `include_bytes!`.
    #[must_use]
    #[inline]
    pub const fn from_pages(data: &'a [u8], width: u32) -> Self {
        Self {
            data,
            width,
            height: whole_rows(data, width).saturating_mul(8),
        }
    }

    /// The packed bytes, laid out as for [`from_pages`](Self::from_pages).
    #[must_use]
    pub const fn data(&self) -> &'a [u8] {
        self.data
    }
}

impl OriginDimensions for Sprite<'_> {
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

impl<const WIDTH: usize, const PAGES: usize> Framebuffer<WIDTH, PAGES> {
    /// Draws `sprite` with its top left corner at `top_left`.
    pub fn draw_sprite(&mut self, sprite: &Sprite<'_>, top_left: Point, mode: DrawMode) {
        let (mut data, mut rows, mut at) = (sprite.data, sprite.height, top_left);
        while rows > 0
            && let Some((page, below)) = data.split_at_checked(sprite.width as usize)
        {
            let count = rows.min(8);
            let brush = Brush {
                rows: top_rows(count as usize),
                mode,
            };
            self.draw_strip(page, at, brush);
            (data, rows) = (below, rows - count);
            at.y = at.y.saturating_add(8);
        }
    }
}
