//! Clipping along one axis.

use core::ops::Range;

/// The visible part of a run of pixels.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// A run that lies on the glass, whose sides fit any `usize`.
    #[inline]
    pub const fn new(start: u32, length: u32) -> Self {
        Self {
            start: start as usize,
            end: (start + length) as usize,
        }
    }

    /// The part of `length` pixels from `start` that lies in `0..limit`, if there is any.
    #[inline]
    pub fn clip(start: i32, length: u32, limit: usize) -> Option<Self> {
        let (first, limit) = (start.max(0) as u32, limit as u32);
        if first >= limit || length <= hidden(start) {
            return None;
        }
        Some(Self::new(
            first,
            (length - hidden(start)).min(limit - first),
        ))
    }

    /// The same pixels, counted from the other end of `0..limit`.
    #[inline]
    pub const fn mirrored(self, limit: usize) -> Self {
        Self {
            start: limit - self.end,
            end: limit - self.start,
        }
    }

    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub const fn len(self) -> usize {
        self.end - self.start
    }

    /// Takes the rows that lie in the span's first page, and gives the first of them and how
    /// many they are. `None` when no row is left.
    #[inline]
    pub fn take_page(&mut self) -> Option<(usize, usize)> {
        let first = self.start;
        self.start = ((first | 7) + 1).min(self.end);
        (first < self.end).then(|| (first, self.start - first))
    }
}

/// How many pixels of a run from `start` lie before the glass.
#[inline]
pub(crate) fn hidden(start: i32) -> u32 {
    start.min(0).unsigned_abs()
}

/// The bits of the top `rows` rows of a page; all eight if there are more.
#[inline]
pub(crate) const fn top_rows(rows: usize) -> u8 {
    if rows < 8 { (1 << rows) - 1 } else { 0xFF }
}
