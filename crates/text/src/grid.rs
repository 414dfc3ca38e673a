//! The characters that a screen should show, and the cursor that writes them.

use core::ops::Range;
use core::{iter, mem};

use crate::Overflow;
use crate::repertoire::Shape;

/// Tab stops are eight cells apart, as on a terminal.
const TAB_WIDTH: usize = 8;

/// Dots across a cell.
const CELL_WIDTH: u32 = 5;

#[derive(Clone, Debug)]
pub(crate) struct Grid<const COLUMNS: usize, const ROWS: usize> {
    pub(crate) cells: [[char; COLUMNS]; ROWS],
    /// `COLUMNS` after a full row. The wrap waits for the next character, so that a newline there
    /// does not skip a row.
    column: usize,
    /// `ROWS` once the text has run off the bottom.
    row: usize,
    /// What was just written to the left of the cursor, which an accent may yet join.
    previous: Option<char>,
    pub(crate) overflow: Overflow,
    pub(crate) overflowed: bool,
}

impl<const COLUMNS: usize, const ROWS: usize> Grid<COLUMNS, ROWS> {
    pub(crate) const fn new(overflow: Overflow) -> Self {
        Self {
            cells: [[' '; COLUMNS]; ROWS],
            column: 0,
            row: 0,
            previous: None,
            overflow,
            overflowed: false,
        }
    }

    pub(crate) fn clear(&mut self) {
        self.cells.as_flattened_mut().fill(' ');
        self.set_cursor(0, 0);
        self.overflowed = false;
    }

    pub(crate) const fn cursor(&self) -> (usize, usize) {
        (self.column, self.row)
    }

    pub(crate) fn set_cursor(&mut self, column: usize, row: usize) {
        self.column = column.min(COLUMNS);
        self.row = row.min(ROWS);
        self.previous = None;
    }

    /// The cell that the next character goes to, or failing that the last one before it.
    pub(crate) fn cursor_cell(&self) -> (usize, usize) {
        let (last_column, last_row) = (COLUMNS.saturating_sub(1), ROWS.saturating_sub(1));
        if self.row > last_row {
            (last_column, last_row)
        } else if self.column > last_column && self.row < last_row && self.overflow.wraps() {
            (0, self.row + 1)
        } else {
            (self.column.min(last_column), self.row)
        }
    }

    /// Writes `character` at the cursor. `shape` says what it does after the given cell.
    pub(crate) fn write(&mut self, character: char, shape: impl FnOnce(Option<char>) -> Shape) {
        match character {
            '\r' => self.set_cursor(0, self.row),
            '\t' => self.tab(),
            _ if is_newline(character) => self.new_line(),
            _ => match shape(self.previous) {
                Shape::Nothing => {}
                Shape::Amend(accented) => {
                    self.column = self.column.saturating_sub(1);
                    self.put(accented);
                }
                Shape::Cells(first, second) => {
                    iter::once(first)
                        .chain(second)
                        .for_each(|cell| self.put(cell));
                }
            },
        }
    }

    fn put(&mut self, character: char) {
        let wraps = self.column >= COLUMNS && self.overflow.wraps();
        if wraps {
            self.new_line();
        }
        self.scroll_to_cursor();
        self.previous = self
            .set(self.column, self.row, character)
            .then_some(character);
        self.column = (self.column + 1).min(COLUMNS);
    }

    /// Returns whether there is such a cell.
    fn set(&mut self, column: usize, row: usize, character: char) -> bool {
        let Some(cell) = self
            .cells
            .get_mut(row)
            .and_then(|cells| cells.get_mut(column))
        else {
            self.overflowed |= character != ' ';
            return false;
        };
        *cell = character;
        true
    }

    fn tab(&mut self) {
        let stop = (self.column / TAB_WIDTH + 1) * TAB_WIDTH;
        for _ in self.column..stop.min(COLUMNS) {
            self.put(' ');
        }
        self.previous = None;
    }

    fn new_line(&mut self) {
        self.set_cursor(0, self.row + 1);
        self.scroll_to_cursor();
    }

    fn scroll_to_cursor(&mut self) {
        if self.row < ROWS || !self.overflow.scrolls() {
            return;
        }
        let mut carried = [' '; COLUMNS];
        for cells in self.cells.iter_mut().rev() {
            mem::swap(cells, &mut carried);
        }
        self.overflowed |= carried.iter().any(|&cell| cell != ' ');
        self.row = ROWS.saturating_sub(1);
    }

    /// Blanks `row` and gives its cells, of which there are none below the screen.
    pub(crate) fn clear_row(&mut self, row: usize) -> &mut [char] {
        self.previous = None;
        let cells = self.cells.get_mut(row).map_or(&mut [][..], |cells| cells);
        cells.fill(' ');
        cells
    }

    pub(crate) fn draw_bar(&mut self, columns: Range<usize>, row: usize, value: u32, full: u32) {
        self.previous = None;
        let mut dots = bar_dots(columns.len(), value, full);
        // One cell past the edge is enough to tell whether any of the bar is lost.
        for column in columns.take(COLUMNS + 1) {
            let part = match dots {
                0 => ' ',
                1 => '▏',
                2 => '▍',
                3 => '▌',
                4 => '▊',
                _ => '█',
            };
            self.set(column, row, part);
            dots = dots.saturating_sub(CELL_WIDTH);
        }
    }
}

pub(crate) fn is_newline(character: char) -> bool {
    matches!(character, '\n' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// `value / full` of the dots across `cells`, rounded down.
fn bar_dots(cells: usize, value: u32, full: u32) -> u32 {
    let width = u32::try_from(cells)
        .unwrap_or(u32::MAX)
        .saturating_mul(CELL_WIDTH);
    let (mut value, mut full) = (value.min(full), full);
    // A 64-bit division would cost a small core more flash than the rest of the bar graph.
    while full.checked_mul(width).is_none() {
        value >>= 1;
        full >>= 1;
    }
    value.wrapping_mul(width).checked_div(full).unwrap_or(0)
}
