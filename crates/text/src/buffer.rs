//! All that a screen keeps in RAM, and what it does there.

use core::fmt::Display;
use core::ops::Range;

use lcdkit_charset::glyphs;
use lcdkit_controller::CursorStyle;

use crate::grid::Grid;
use crate::line;
use crate::repertoire::{Chip, Repertoire, Source};
use crate::slots::Slots;
use crate::update::BLANK;
use crate::{Align, Fallback, FallbackCause, Overflow};

/// Spaces between the end of a marquee's text and its next start.
const MARQUEE_GAP: u32 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Buffer<const COLUMNS: usize, const ROWS: usize> {
    pub(crate) grid: Grid<COLUMNS, ROWS>,
    pub(crate) repertoire: Repertoire,
    pub(crate) slots: Slots,
    /// The codes on the glass.
    pub(crate) shadow: [[u8; COLUMNS]; ROWS],
    /// Whether the last update ran to its end, so that `shadow` and `slots` are true.
    pub(crate) in_step: bool,
    pub(crate) cursor_style: CursorStyle,
}

impl<const COLUMNS: usize, const ROWS: usize> Buffer<COLUMNS, ROWS> {
    pub(crate) const fn new() -> Self {
        Self {
            grid: Grid::new(Overflow::Wrap),
            repertoire: Repertoire::new(),
            slots: Slots::new(),
            shadow: [[BLANK; COLUMNS]; ROWS],
            in_step: false,
            cursor_style: CursorStyle::Hidden,
        }
    }

    pub(crate) fn print(&mut self, chip: &impl Chip, text: &str) {
        for character in text.chars() {
            self.grid.write(character, |previous| {
                self.repertoire.shape(chip, previous, character)
            });
        }
    }

    pub(crate) fn print_row(
        &mut self,
        chip: &impl Chip,
        row: usize,
        align: Align,
        text: &dyn Display,
    ) {
        let spare = || {
            let width = line::place(&self.repertoire, chip, text, &mut [], 0).width;
            (COLUMNS as u32).saturating_sub(width)
        };
        let start = match align {
            Align::Left => 0,
            Align::Center => spare() / 2,
            Align::Right => spare(),
        };
        let placed = line::place(
            &self.repertoire,
            chip,
            text,
            self.grid.clear_row(row),
            start,
        );
        self.grid.overflowed |= placed.cut;
    }

    pub(crate) fn print_marquee(
        &mut self,
        chip: &impl Chip,
        row: usize,
        step: u32,
        text: &dyn Display,
    ) {
        let cells = self.grid.clear_row(row);
        let placed = line::place(&self.repertoire, chip, text, cells, 0);
        if row >= ROWS {
            self.grid.overflowed |= placed.cut;
        } else if placed.cut {
            let period = placed.width.saturating_add(MARQUEE_GAP);
            let start = step.checked_rem(period).unwrap_or(0).wrapping_neg();
            cells.fill(' ');
            for start in [start, start.wrapping_add(period)] {
                line::place(&self.repertoire, chip, text, cells, start);
            }
        }
    }

    pub(crate) fn draw_bar(&mut self, columns: Range<usize>, row: usize, value: u32, full: u32) {
        self.repertoire.bars = Some(&glyphs::BARS);
        self.grid.draw_bar(columns, row, value, full);
    }

    pub(crate) fn fallbacks(&self, chip: impl Chip) -> impl Iterator<Item = Fallback> {
        // The next update will assign exactly these slots, and the last one did if nothing has
        // been written since.
        let cells = self.grid.cells.as_flattened();
        let mut slots = self.slots;
        let mut codes = [[BLANK; COLUMNS]; ROWS];
        slots.assign(&self.repertoire, &chip, cells, codes.as_flattened_mut());
        let positions = (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (column, row)));
        positions
            .zip(cells)
            .filter_map(move |(position, &character)| {
                let cause = match self.repertoire.source(&chip, character) {
                    Source::Missing => FallbackCause::NoGlyph,
                    Source::Glyph(owner) if slots.find(&chip, owner).is_none() => {
                        FallbackCause::NoSlot
                    }
                    _ => return None,
                };
                Some(Fallback {
                    character,
                    position,
                    cause,
                })
            })
    }
}
