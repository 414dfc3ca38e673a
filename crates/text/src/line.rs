//! One line of text seen through a row of cells, for alignment and the marquee.

use core::fmt::{self, Display, Write};
use core::iter;

use crate::grid::is_newline;
use crate::repertoire::{Chip, Repertoire, Shape};

/// What became of a line.
pub(crate) struct Placed {
    /// The cells that all of it takes.
    pub(crate) width: u32,
    /// Whether anything but spaces fell outside the row.
    pub(crate) cut: bool,
}

/// Puts `text` into `cells` from `start`, which wraps round to stand for a place left of the row.
/// With no cells, this measures it.
pub(crate) fn place(
    repertoire: &Repertoire,
    chip: &impl Chip,
    text: &dyn Display,
    cells: &mut [char],
    start: u32,
) -> Placed {
    let placed = Placed {
        width: 0,
        cut: false,
    };
    let mut line = Line {
        repertoire,
        chip,
        cells,
        start,
        previous: None,
        placed,
    };
    // A `Line` never fails, and `Display` may fail only when its writer does.
    let _ = write!(line, "{text}");
    line.placed
}

struct Line<'a, C> {
    repertoire: &'a Repertoire,
    chip: &'a C,
    cells: &'a mut [char],
    start: u32,
    previous: Option<char>,
    placed: Placed,
}

impl<C> Line<'_, C> {
    fn put(&mut self, character: char) {
        let column = usize::try_from(self.start.wrapping_add(self.placed.width));
        match column.ok().and_then(|column| self.cells.get_mut(column)) {
            Some(cell) => *cell = character,
            None => self.placed.cut |= character != ' ',
        }
        self.previous = Some(character);
        self.placed.width = self.placed.width.saturating_add(1);
    }
}

impl<C: Chip> Write for Line<'_, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let shape = match character {
                '\r' => Shape::Nothing,
                _ if character == '\t' || is_newline(character) => Shape::Cells(' ', None),
                _ => self.repertoire.shape(self.chip, self.previous, character),
            };
            match shape {
                Shape::Nothing => {}
                Shape::Amend(accented) => {
                    self.placed.width = self.placed.width.saturating_sub(1);
                    self.put(accented);
                }
                Shape::Cells(first, second) => {
                    iter::once(first)
                        .chain(second)
                        .for_each(|cell| self.put(cell));
                }
            }
        }
        Ok(())
    }
}
