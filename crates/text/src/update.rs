//! The writes that take the glass from what it shows to what the grid holds.
//!
//! Loading a slot changes every cell that shows it, so an update has three stages: take the slots
//! that will change off the glass, load them, and write the cells that differ.

use core::mem;

use lcdkit_charset::Glyph;
use lcdkit_controller::Contents;

use crate::buffer::Buffer;
use crate::repertoire::Chip;
use crate::slots::bit;

/// What a controller blanks the glass with (HD44780U datasheet, Clear Display).
pub(crate) const BLANK: u8 = 0x20;

/// How much an update sends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Changes,
    Everything,
}

pub(crate) enum Step<'a> {
    Codes {
        column: usize,
        row: usize,
        codes: &'a [u8],
    },
    Glyph {
        slot: u8,
        glyph: Glyph,
    },
}

/// An update under way. The buffer's shadow and slots run ahead of the glass by one step, so they
/// count only once the buffer is `in_step` again.
pub(crate) struct Update<const COLUMNS: usize, const ROWS: usize> {
    codes: [[u8; COLUMNS]; ROWS],
    /// The slots that no cell may show yet. Empty once the first stage is over.
    changing: u8,
    to_load: u8,
    /// Whether the shadow says what the glass shows.
    known: bool,
    /// Where the search for the next run goes on.
    column: usize,
    row: usize,
}

impl<const COLUMNS: usize, const ROWS: usize> Update<COLUMNS, ROWS> {
    /// Assigns the slots. This comes before any I/O, so that which characters get one does not
    /// depend on whether the I/O succeeds.
    pub(crate) fn plan(buffer: &mut Buffer<COLUMNS, ROWS>, chip: &impl Chip) -> Self {
        let mut codes = [[BLANK; COLUMNS]; ROWS];
        let cells = buffer.grid.cells.as_flattened();
        buffer
            .slots
            .assign(&buffer.repertoire, chip, cells, codes.as_flattened_mut());
        let known = mem::take(&mut buffer.in_step);
        Self {
            codes,
            changing: 0,
            to_load: 0,
            known,
            column: 0,
            row: 0,
        }
    }

    /// Takes in what the controller says of the glass.
    pub(crate) fn begin(
        &mut self,
        buffer: &mut Buffer<COLUMNS, ROWS>,
        contents: Contents,
        extent: Extent,
    ) {
        // A refresh of a healthy screen loads the same dots again. Blanking their cells for that
        // would only flicker.
        let same_dots = match contents {
            Contents::Kept => self.known,
            Contents::Blank => false,
            _ => self.known && extent == Extent::Everything,
        };
        let slots = &mut buffer.slots;
        self.changing = if same_dots {
            slots.used & !slots.loaded
        } else {
            slots.used
        };
        self.known &= contents == Contents::Kept;
        if !self.known {
            slots.loaded = 0;
        }
        self.to_load = slots.used & !slots.loaded;
        slots.loaded |= self.to_load;
        if contents == Contents::Blank {
            buffer.shadow.as_flattened_mut().fill(BLANK);
            self.known = true;
        }
    }

    pub(crate) fn next<'a>(
        &mut self,
        buffer: &'a mut Buffer<COLUMNS, ROWS>,
        chip: &impl Chip,
    ) -> Option<Step<'a>> {
        loop {
            if self.changing == 0 && self.to_load != 0 {
                let slot = self.to_load.trailing_zeros() as u8;
                self.to_load &= !bit(slot);
                let glyph = buffer
                    .slots
                    .owner(slot)
                    .and_then(|owner| buffer.repertoire.glyph(owner));
                return Some(Step::Glyph {
                    slot,
                    glyph: glyph.unwrap_or_default(),
                });
            }
            let row = self.row;
            if let Some(shadow) = buffer.shadow.get_mut(row) {
                if let Some(column) = self.next_run(shadow, chip) {
                    let codes = buffer.shadow.get(row)?.get(column..self.column)?;
                    return Some(Step::Codes { column, row, codes });
                }
                (self.column, self.row) = (0, row + 1);
            } else if self.changing != 0 {
                (self.changing, self.known, self.row) = (0, true, 0);
            } else {
                return None;
            }
        }
    }

    /// Brings the next run of this row up to date in `shadow`. Returns its start, and leaves
    /// `self.column` at its end.
    fn next_run(&mut self, shadow: &mut [u8; COLUMNS], chip: &impl Chip) -> Option<usize> {
        let mut start = None;
        let cells = shadow.iter_mut().zip(self.codes.get(self.row)?);
        for (column, (shown, &code)) in cells.enumerate().skip(self.column) {
            if start.is_some() && column - self.column > chip.join_limit() {
                break;
            }
            let wanted = if self.changing == 0 {
                code
            } else if self.known && !self.changes(chip, *shown) {
                *shown
            } else if self.changes(chip, code) {
                BLANK
            } else {
                code
            };
            if wanted != *shown || !self.known {
                *shown = wanted;
                start.get_or_insert(column);
                self.column = column + 1;
            }
        }
        start
    }

    /// Whether `code` shows a slot that is about to change.
    fn changes(&self, chip: &impl Chip, code: u8) -> bool {
        (0..chip.glyph_slots())
            .any(|slot| self.changing & bit(slot) != 0 && chip.glyph_code(slot) == code)
    }
}
