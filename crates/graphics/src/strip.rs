//! Laying a strip of column bytes onto the picture: the last step of every direct path.

use embedded_graphics_core::geometry::Point;

use crate::pack::transpose;
use crate::span::{Span, hidden, top_rows};
use crate::{Framebuffer, Rotation};

/// What a bitmap, a sprite or text does to the pixels under it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawMode {
    /// Dark on clear: it replaces everything in its rectangle.
    #[default]
    Opaque,
    /// Only its dark pixels are drawn.
    Transparent,
    /// Clear on dark, as for the chosen line of a menu: it replaces everything in its rectangle.
    Inverted,
}

/// How the columns of a strip are drawn.
#[derive(Clone, Copy)]
pub(crate) struct Brush {
    /// The bits of each column that belong to the strip.
    pub rows: u8,
    pub mode: DrawMode,
}

impl<const WIDTH: usize, const PAGES: usize> Framebuffer<WIDTH, PAGES> {
    /// Draws `columns`, each with its top pixel in bit 0, from `at` in the turned picture.
    #[inline]
    pub(crate) fn draw_strip(&mut self, columns: &[u8], at: Point, brush: Brush) {
        if self.rotation() == Rotation::Deg0 {
            self.merge(columns, at, brush);
        } else {
            self.draw_turned(columns, at, brush);
        }
    }

    /// Draws `columns` from `at` on the glass itself, across the one or two pages that they touch.
    fn merge(&mut self, columns: &[u8], at: Point, brush: Brush) {
        let Some((columns, span)) = visible(columns, at.x, WIDTH) else {
            return;
        };
        let invert = if brush.mode == DrawMode::Inverted {
            0xFF
        } else {
            0
        };
        // The upper page takes the low byte of a column that is moved down by `at.y % 8`, and the
        // lower page the high byte. Either is a shift to the right from 8 bits further up.
        let mut shift = 8 - (at.y & 7) as usize;
        for page in (at.y >> 3..).take(2) {
            let part = |column: u8| ((usize::from(column) << 8) >> (shift & 15)) as u8;
            let mask = if shift < 16 { part(brush.rows) } else { 0 };
            let keep = if brush.mode == DrawMode::Transparent {
                0xFF
            } else {
                !mask
            };
            if mask != 0
                && let Ok(page) = usize::try_from(page)
            {
                let run = self.run_mut(page, span);
                if keep | invert == 0 && run.len() == columns.len() {
                    run.copy_from_slice(columns);
                } else {
                    for (byte, &column) in run.iter_mut().zip(columns) {
                        *byte = *byte & keep | (part(column) ^ invert) & mask;
                    }
                }
            }
            shift += 8;
        }
    }

    /// Turns the strip eight columns at a time.
    #[inline(never)]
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
            let mut words = [0; 8];
            for (word, &column) in words.iter_mut().zip(chunk) {
                *word = u32::from(column);
            }
            if rotation.swaps_axes() {
                words = transpose(words);
            }
            let mut tile = words.map(|word| word as u8);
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

/// The columns that lie in `0..limit` when the first is at `x`, and where they lie.
#[inline]
fn visible(columns: &[u8], x: i32, limit: usize) -> Option<(&[u8], Span)> {
    let span = Span::clip(x, u32::try_from(columns.len()).unwrap_or(u32::MAX), limit)?;
    // Fewer columns are hidden than there are, so their count fits a `usize`.
    let columns = columns.get(hidden(x) as usize..)?.get(..span.len())?;
    Some((columns, span))
}
