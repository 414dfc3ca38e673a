//! Drawing strips on a turned picture.

use core::fmt;
use core::hash::{Hash, Hasher};

use embedded_graphics_core::geometry::Point;

use crate::pack::transpose;
use crate::span::{Span, top_rows};
use crate::strip::{Brush, visible};
use crate::{Framebuffer, Rotation};

type DrawStrip<const WIDTH: usize, const PAGES: usize> =
    fn(&mut Framebuffer<WIDTH, PAGES>, &[u8], Point, Brush);

/// What draws a framebuffer's strips while it is turned.
///
/// Only `set_rotation` names that code, so a program that never turns its picture does not link
/// it. It follows from the rotation, and so has no say in comparisons.
#[derive(Clone, Copy)]
pub(crate) struct Turner<const WIDTH: usize, const PAGES: usize>(
    pub Option<DrawStrip<WIDTH, PAGES>>,
);

impl<const WIDTH: usize, const PAGES: usize> Turner<WIDTH, PAGES> {
    pub const UPRIGHT: Self = Self(None);

    pub const fn new(rotation: Rotation) -> Self {
        match rotation {
            Rotation::Deg0 => Self::UPRIGHT,
            _ => Self(Some(Framebuffer::draw_turned)),
        }
    }
}

impl<const WIDTH: usize, const PAGES: usize> PartialEq for Turner<WIDTH, PAGES> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<const WIDTH: usize, const PAGES: usize> Eq for Turner<WIDTH, PAGES> {}

impl<const WIDTH: usize, const PAGES: usize> Hash for Turner<WIDTH, PAGES> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<const WIDTH: usize, const PAGES: usize> fmt::Debug for Turner<WIDTH, PAGES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

#[cfg(feature = "defmt")]
impl<const WIDTH: usize, const PAGES: usize> defmt::Format for Turner<WIDTH, PAGES> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "..");
    }
}

impl<const WIDTH: usize, const PAGES: usize> Framebuffer<WIDTH, PAGES> {
    /// Turns the strip eight columns at a time.
    fn draw_turned(&mut self, columns: &[u8], at: Point, brush: Brush) {
        let (width, height) = self.sides();
        let Some((columns, span)) = visible(columns, at.x, width) else {
            return;
        };
        if Span::clip(at.y, 8, height).is_none() {
            return;
        }
        let rotation = self.rotation();
        let mut x = span.start as i32;
        for chunk in columns.chunks(8) {
            let mut tile = [0; 8];
            tile.iter_mut()
                .zip(chunk)
                .for_each(|(to, from)| *to = *from);
            if rotation.swaps_axes() {
                tile = transpose(tile);
            }
            let (mut used, mut rows) = rotation.order(top_rows(chunk.len()), brush.rows);
            let (mut left, mut top) = rotation.order(x, at.y);
            if rotation.mirrors_columns() {
                tile.reverse();
                used = used.reverse_bits();
                left = WIDTH as i32 - 8 - left;
            }
            if rotation.mirrors_rows() {
                tile = tile.map(u8::reverse_bits);
                rows = rows.reverse_bits();
                top = Self::HEIGHT as i32 - 8 - top;
            }
            let (first, end) = (used.trailing_zeros(), 8 - used.leading_zeros());
            let tile = tile.get(first as usize..end as usize).unwrap_or_default();
            self.merge(
                tile,
                Point::new(left + first as i32, top),
                Brush { rows, ..brush },
            );
            x += 8;
        }
    }
}
