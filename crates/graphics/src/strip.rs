//! Laying a strip of column bytes onto the picture: the last step of every direct path.

use embedded_graphics_core::geometry::Point;

use crate::Framebuffer;
use crate::span::{Span, hidden};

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
        self.turner.0.unwrap_or(Self::merge)(self, columns, at, brush);
    }

    /// Draws `columns` from `at` on the glass itself, across the one or two pages that they touch.
    pub(crate) fn merge(&mut self, columns: &[u8], at: Point, brush: Brush) {
        let Some((columns, span)) = visible(columns, at.x, WIDTH) else {
            return;
        };
        let invert = if brush.mode == DrawMode::Inverted {
            0xFF
        } else {
            0
        };
        // Moved down, a column is a 16-bit number: the upper page takes its low byte, and the lower
        // page its high byte.
        let (mut page, mut shift) = (at.y >> 3, 8 - (at.y & 7) as u32);
        let mut masks = u32::from(brush.rows) << (at.y & 7);
        while masks != 0 {
            let mask = masks as u8;
            let keep = if brush.mode == DrawMode::Transparent {
                0xFF
            } else {
                !mask
            };
            if let Ok(page) = usize::try_from(page)
                && let Some(run) = self.run_mut(page, span)
            {
                if keep | invert == 0 && run.len() == columns.len() {
                    run.copy_from_slice(columns);
                } else {
                    for (byte, &column) in run.iter_mut().zip(columns) {
                        let moved = ((u16::from(column ^ invert) << 8) >> shift) as u8;
                        *byte = *byte & keep | moved & mask;
                    }
                }
            }
            (page, shift, masks) = (page + 1, shift + 8, masks >> 8);
        }
    }
}

/// The columns that lie in `0..limit` when the first is at `x`, and where they lie.
#[inline]
pub(crate) fn visible(columns: &[u8], x: i32, limit: usize) -> Option<(&[u8], Span)> {
    let span = Span::clip(x, u32::try_from(columns.len()).unwrap_or(u32::MAX), limit)?;
    // Fewer columns are hidden than there are, so their count fits a `usize`.
    let columns = columns.get(hidden(x) as usize..)?.get(..span.len())?;
    Some((columns, span))
}
