//! Writing text, and moving the cursor and the display.

use lcdkit_protocol::hd44780::Instruction;

use super::super::transport::Transport;
use super::super::{DelayNs, bisync, only_sync};
use super::{CharacterLcd, Outcome};
use crate::state::Position;
use crate::{Chip, Contents, Direction, Error, Moves};

/// The codes that `write_str` gathers for one transfer: a whole line of the chip.
const BATCH: usize = 40;

#[bisync]
impl<K: Chip, T: Transport, D: DelayNs, const COLUMNS: usize, const ROWS: usize>
    CharacterLcd<K, T, D, COLUMNS, ROWS>
{
    /// Blanks all cells and does what [`home`](Self::home) does. It takes up to 2.2 ms, which
    /// flickers: to update text, write over it.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn clear(&mut self) -> Outcome<K, T> {
        self.open().await?;
        self.rewind(Instruction::Clear.encode())
            .await
            .map_err(Error::Bus)?;
        // Clear makes the cursor move right.
        if self.settings.direction == Direction::Left {
            self.send(&[self.settings.entry_mode()], &[])
                .await
                .map_err(Error::Bus)?;
        }
        self.link.renew(true);
        self.addressed = true;
        self.close(Position::HOME).await
    }

    /// Puts the cursor at the top left, and undoes any display shift.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn home(&mut self) -> Outcome<K, T> {
        self.open().await?;
        self.rewind(Instruction::Home.encode())
            .await
            .map_err(Error::Bus)?;
        self.addressed = true;
        self.close(Position::HOME).await
    }

    /// The cursor's column and row, counted from 0.
    pub fn cursor(&self) -> (usize, usize) {
        (self.position.column.into(), self.position.row.into())
    }

    /// Puts the cursor on a cell, counted from 0.
    ///
    /// A row goes on beyond the glass, for [`shift`](Self::shift) to bring in: it has 40 cells on
    /// glass with two rows, and 80 on glass with one. With four rows, or one that is split, a row
    /// ends where the glass does.
    ///
    /// # Errors
    ///
    /// If there is no such cell, or the bus fails.
    pub async fn set_cursor(&mut self, column: usize, row: usize) -> Outcome<K, T> {
        self.glass.address(column, row)?;
        self.open().await?;
        let position = self.seek(column as u8, row as u8);
        self.close(position).await
    }

    /// The position of a cell that exists, which the chip is then no longer taken to be at.
    pub(super) fn seek(&mut self, column: u8, row: u8) -> Position {
        let position = Position {
            column,
            row,
            ..self.position
        };
        self.addressed &= position == self.position;
        position
    }

    /// Moves the cursor or the whole display by one cell. The display scrolls in a ring: what
    /// leaves one end of a line comes back at the other.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    #[doc(alias = "scroll")]
    pub async fn shift(&mut self, moves: Moves, direction: Direction) -> Outcome<K, T> {
        self.open().await?;
        let mut position = self.position;
        if moves == Moves::Display {
            let view = if direction == Direction::Left {
                Direction::Right
            } else {
                Direction::Left
            };
            self.glass.pan(&mut position, view);
        } else {
            self.addressed &= self.glass.advance(&mut position, direction);
        }
        if moves == Moves::Display || self.addressed {
            let shift = Instruction::Shift { moves, direction };
            self.send(&[shift.encode()], &[])
                .await
                .map_err(Error::Bus)?;
        }
        self.close(position).await
    }

    /// Writes character codes at the cursor, as they are. From [the end of a row](Self::set_cursor)
    /// they go on in the next, and from the last row in the first.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn write_codes(&mut self, codes: &[u8]) -> Outcome<K, T> {
        self.open().await?;
        self.link.contents = Contents::Unknown;
        let mut position = self.position;
        self.write_runs(&mut position, codes)
            .await
            .map_err(Error::Bus)?;
        self.close(position).await
    }

    /// Writes `text` at the cursor, by way of the panel's ROM. A character that the ROM lacks shows
    /// as `?`. `\n` goes to the start of the next row, and `\r` to the start of this one.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn write_str(&mut self, text: &str) -> Outcome<K, T> {
        self.open().await?;
        self.link.contents = Contents::Unknown;
        let mut position = self.position;
        let (mut characters, mut batch) = (text.chars(), [0; BATCH]);
        while !characters.as_str().is_empty() {
            let (mut length, mut control) = (0, None);
            for (code, character) in batch.iter_mut().zip(&mut characters) {
                if matches!(character, '\n' | '\r') {
                    control = Some(character);
                    break;
                }
                *code = self.glass.rom_code(character).unwrap_or(b'?');
                length += 1;
            }
            let codes = batch.get(..length).unwrap_or_default();
            self.write_runs(&mut position, codes)
                .await
                .map_err(Error::Bus)?;
            if let Some(control) = control {
                self.glass
                    .start_row(&mut position, self.settings.direction, control == '\n');
                self.addressed = false;
            }
        }
        self.close(position).await
    }

    /// Lets `write!(lcd, …)` work like [`write_str`](Self::write_str), with the bus's own error.
    /// Formatting cannot wait for a future, so the async driver lacks it: use a `Screen` there.
    ///
    /// # Errors
    ///
    /// If the bus fails. The cursor is then after the last piece that was written.
    #[only_sync]
    pub fn write_fmt(&mut self, arguments: core::fmt::Arguments<'_>) -> Outcome<K, T> {
        struct Sink<F>(F);

        impl<F: FnMut(&str) -> bool> core::fmt::Write for Sink<F> {
            fn write_str(&mut self, text: &str) -> core::fmt::Result {
                if (self.0)(text) {
                    Ok(())
                } else {
                    Err(core::fmt::Error)
                }
            }
        }

        let mut outcome = Ok(());
        let mut sink = Sink(|text: &str| {
            if outcome.is_ok() {
                outcome = self.write_str(text);
            }
            outcome.is_ok()
        });
        // The sink's own failure is in `outcome`, and formatting has no other.
        let _ = core::fmt::write(&mut sink, arguments);
        outcome
    }

    /// Writes `codes` from `position`, with a new address wherever the chip would not follow.
    pub(super) async fn write_runs(
        &mut self,
        position: &mut Position,
        mut codes: &[u8],
    ) -> Result<(), T::Error> {
        let direction = self.settings.direction;
        while !codes.is_empty() {
            let (start, mut length, mut follows) = (*position, 0, true);
            while follows && length < codes.len() {
                follows = self.glass.advance(position, direction);
                if self.settings.moves == Moves::Display {
                    self.glass.pan(position, direction);
                }
                length += 1;
            }
            let (run, rest) = codes.split_at_checked(length).unwrap_or_default();
            self.write_at(start, run).await?;
            (self.addressed, codes) = (follows, rest);
        }
        Ok(())
    }
}
