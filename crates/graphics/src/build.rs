//! What the macros run at compile time. Not public API: a panic here is a compiler error.

#![allow(missing_docs)]

use core::ops::RangeInclusive;

use embedded_graphics_core::geometry::Size;

use crate::pack::{STRIP_COLUMNS, pack, skip};
use crate::span::top_rows;
use crate::{Bitmap, PageFont, Sprite};

/// Rows of ASCII art.
#[derive(Debug)]
pub struct Art(&'static [&'static str]);

impl Art {
    pub const fn new(rows: &'static [&'static str]) -> Self {
        Self(rows)
    }

    pub const fn width(&self) -> u32 {
        self.0[0].len() as u32
    }

    pub const fn bytes(&self) -> usize {
        self.stride() * self.0.len()
    }

    const fn stride(&self) -> usize {
        self.0[0].len().div_ceil(8)
    }

    pub const fn rows<const N: usize>(&self) -> [u8; N] {
        let (mut rows, mut y) = ([0; N], 0);
        while y < self.0.len() {
            let (pixels, start, mut x) = (self.0[y].as_bytes(), y * self.stride(), 0);
            assert!(
                pixels.len() == self.0[0].len(),
                "the rows of the art differ in length"
            );
            while x < pixels.len() {
                match pixels[x] {
                    b'#' => rows[start + x / 8] |= 0x80 >> (x % 8),
                    b'.' | b' ' => {}
                    _ => {
                        panic!("art takes only '#' for a dark pixel and '.' or ' ' for a clear one")
                    }
                }
                x += 1;
            }
            y += 1;
        }
        rows
    }
}

/// The first cells of a grid.
#[derive(Debug)]
pub struct Sheet {
    bitmap: Bitmap<'static>,
    cell: Size,
    cells: usize,
}

impl Sheet {
    pub const fn whole(bitmap: Bitmap<'static>) -> Self {
        Self {
            bitmap,
            cell: Size::new(bitmap.width, bitmap.height),
            cells: 1,
        }
    }

    pub const fn bytes(&self) -> usize {
        self.cells * self.cell.width as usize * self.cell.height.div_ceil(8) as usize
    }

    pub const fn pages<const N: usize>(&self) -> [u8; N] {
        let (width, height) = (self.cell.width as usize, self.cell.height as usize);
        let (stride, bytes) = (self.bitmap.stride(), self.bytes());
        let (mut pages, mut done) = ([0; N], 0);
        while done < bytes {
            let (x, band) = (done % width, done / width);
            let (y, cell) = (band % height.div_ceil(8) * 8, band / height.div_ceil(8));
            let across = self.bitmap.width as usize / width;
            let (left, top) = (cell % across * width + x, cell / across * height + y);
            let mut strip = [0; STRIP_COLUMNS];
            pack(
                skip(self.bitmap.data, top * stride + left / 8),
                stride,
                left % 8 + width - x,
                &mut strip,
            );
            let (mask, row_end, mut column) = (top_rows(height - y), done - x + width, left % 8);
            while column < STRIP_COLUMNS && done < row_end {
                pages[done] = strip[column] & mask;
                (done, column) = (done + 1, column + 1);
            }
        }
        pages
    }

    pub const fn sprite(&self, pages: &'static [u8]) -> Sprite<'static> {
        Sprite {
            data: pages,
            width: self.cell.width,
            height: self.cell.height,
        }
    }
}

/// A grid of glyphs, and the font that it will be.
#[derive(Debug)]
pub struct FontSheet {
    sheet: Sheet,
    font: PageFont,
}

impl FontSheet {
    pub const fn new(
        bitmap: Bitmap<'static>,
        cell: Size,
        range: RangeInclusive<char>,
        extras: &'static [char],
    ) -> Self {
        assert!(
            cell.width > 0 && cell.width <= STRIP_COLUMNS as u32,
            "a font's cells are 1 to 128 pixels wide"
        );
        assert!(
            cell.height > 0 && cell.height <= u8::MAX as u32,
            "a font's cells are 1 to 255 pixels high"
        );
        let count = (*range.end() as u32 + 1).saturating_sub(*range.start() as u32);
        let cells = count + extras.len() as u32;
        assert!(
            cells <= u16::MAX as u32,
            "a font has at most 65,535 characters"
        );
        assert!(
            cells <= (bitmap.width / cell.width) * (bitmap.height / cell.height),
            "the bitmap has fewer cells than the font has characters"
        );
        let mut font = PageFont {
            data: &[],
            extras,
            first: *range.start(),
            count: count as u16,
            replacement: cells as u16,
            width: cell.width as u8,
            height: cell.height as u8,
        };
        if let Some(question_mark) = font.find('?') {
            font.replacement = question_mark as u16;
        }
        let cells = cells as usize;
        let sheet = Sheet {
            bitmap,
            cell,
            cells,
        };
        Self { sheet, font }
    }

    /// A font without `?` ends with a blank glyph, for its replacement.
    pub const fn bytes(&self) -> usize {
        let blank = self.font.replacement as usize == self.sheet.cells;
        self.sheet.bytes() + blank as usize * self.font.glyph_bytes()
    }

    pub const fn pages<const N: usize>(&self) -> [u8; N] {
        self.sheet.pages()
    }

    pub const fn font(&self, pages: &'static [u8]) -> PageFont {
        PageFont {
            data: pages,
            ..self.font
        }
    }
}
