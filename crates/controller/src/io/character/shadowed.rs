//! The character controllers as a buffered screen sees them.

use lcdkit_charset::Glyph;
use lcdkit_protocol::hd44780::Instruction;

use super::super::transport::Transport;
use super::super::{CharacterController, DelayNs, bisync};
use super::{CharacterLcd, Outcome};
use crate::state::{LinkState, Settings};
use crate::{Chip, Contents, CursorStyle, Error};

#[bisync]
impl<K: Chip, T: Transport, D: DelayNs, const COLUMNS: usize, const ROWS: usize>
    CharacterLcd<K, T, D, COLUMNS, ROWS>
{
    fn on_glass(&self, column: usize, row: usize) -> bool {
        column < COLUMNS && row < usize::from(self.glass.rows())
    }

    /// Blanks the cells that only a display shift shows, which the screen above knows nothing of.
    async fn blank_spare(&mut self) -> Result<(), T::Error> {
        const SPACES: [u8; 8] = [b' '; 8];
        let lines = if usize::from(self.glass.rows()) == ROWS {
            2
        } else {
            1
        };
        for (start, mut count) in self.glass.geometry().spare().into_iter().take(lines) {
            let mut go_to = Some(Instruction::DdramAddress(start).encode());
            while count != 0 {
                let spaces = SPACES.get(..count.into()).unwrap_or(&SPACES);
                self.send(go_to.take().as_slice(), spaces).await?;
                count = count.saturating_sub(SPACES.len() as u8);
            }
        }
        (self.addressed, self.link.spare_spoilt) = (false, false);
        Ok(())
    }
}

/// [`begin`](CharacterController::begin) sets the entry mode back to left-to-right with a moving
/// cursor, as the `put` calls need it. A display shift is kept. After a repair, it blanks the cells
/// beyond the glass, which a shift would show.
#[bisync]
impl<K: Chip, T: Transport, D: DelayNs, const COLUMNS: usize, const ROWS: usize>
    CharacterController<COLUMNS, ROWS> for CharacterLcd<K, T, D, COLUMNS, ROWS>
{
    type Error = Error<T::Error, K::ResetError>;

    fn rom_code(&self, character: char) -> Option<u8> {
        self.glass.rom_code(character)
    }

    fn glyph_slots(&self) -> u8 {
        self.glass.glyph_slots
    }

    fn glyph_code(&self, slot: u8) -> u8 {
        self.glass.glyph_code(slot)
    }

    fn join_limit(&self) -> usize {
        self.bus.join_limit(self.glass.busy)
    }

    fn invalidate(&mut self) {
        self.link.invalidate();
    }

    async fn init(&mut self) -> Outcome<K, T> {
        Self::init(self).await
    }

    async fn begin(&mut self) -> Outcome<K, T, Contents> {
        let Settings {
            direction, moves, ..
        } = Settings::INITIAL;
        if (self.settings.direction, self.settings.moves) != (direction, moves) {
            self.set_entry_mode(direction, moves).await?;
        }
        self.open().await?;
        if self.link.spare_spoilt {
            self.blank_spare().await.map_err(Error::Bus)?;
        }
        self.link.state = LinkState::InStep;
        Ok(self.link.take_contents())
    }

    async fn put_codes(&mut self, column: usize, row: usize, codes: &[u8]) -> Outcome<K, T> {
        if !self.on_glass(column, row) {
            return Ok(());
        }
        self.open().await?;
        let codes = codes.get(..COLUMNS - column).unwrap_or(codes);
        let mut position = self.seek(column as u8, row as u8);
        self.write_runs(&mut position, codes)
            .await
            .map_err(Error::Bus)?;
        (self.position, self.link.state) = (position, LinkState::InStep);
        Ok(())
    }

    async fn put_glyph(&mut self, slot: u8, glyph: &Glyph) -> Outcome<K, T> {
        if slot < self.glass.glyph_slots {
            self.load_glyph(slot, glyph).await
        } else {
            Ok(())
        }
    }

    async fn put_cursor(&mut self, column: usize, row: usize, style: CursorStyle) -> Outcome<K, T> {
        let style = if self.on_glass(column, row) {
            style
        } else {
            CursorStyle::Hidden
        };
        if style != CursorStyle::Hidden {
            self.set_cursor(column, row).await?;
        }
        if style != self.settings.cursor {
            self.set_cursor_style(style).await?;
        }
        Ok(())
    }
}
