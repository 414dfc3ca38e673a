//! Which character has which of the chip's glyph slots.

use crate::repertoire::{Chip, Repertoire, Source, nearest_code};

/// CGRAM holds 64 rows of dots (HD44780U and ST7032 datasheets), so a set of slots is a `u8`.
const MAX_SLOTS: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slots {
    /// A character keeps its slot after it leaves the screen, until another needs it.
    owners: [Option<char>; MAX_SLOTS],
    /// The slots that the latest assignment uses.
    pub(crate) used: u8,
    /// The slots that hold their owners' dots.
    pub(crate) loaded: u8,
}

/// Who may take a slot in one pass over the cells.
#[derive(Clone, Copy)]
enum Turn {
    /// Only those who have one already.
    Owners,
    /// Those who would otherwise show as the replacement character.
    Unreadable,
    Everyone,
}

impl Slots {
    pub(crate) const fn new() -> Self {
        Self {
            owners: [None; MAX_SLOTS],
            used: 0,
            loaded: 0,
        }
    }

    /// Gives slots to `cells`, and sets `codes` to what shows them.
    pub(crate) fn assign(
        &mut self,
        repertoire: &Repertoire,
        chip: &impl Chip,
        cells: &[char],
        codes: &mut [u8],
    ) {
        let on_glass = core::mem::take(&mut self.used);
        for turn in [Turn::Owners, Turn::Unreadable, Turn::Everyone] {
            let mut waiting = false;
            for (&character, code) in cells.iter().zip(&mut *codes) {
                let source = repertoire.source(chip, character);
                if let Source::Rom(rom) = source {
                    *code = rom;
                    continue;
                }
                let nearest = nearest_code(chip, character);
                *code = nearest.unwrap_or_else(|| repertoire.replacement_code(chip));
                let Source::Glyph(owner) = source else {
                    continue;
                };
                let slot = self.find(chip, owner).or_else(|| match (turn, nearest) {
                    (Turn::Owners, _) | (Turn::Unreadable, Some(_)) => None,
                    _ => self.take(chip, owner, on_glass),
                });
                match slot {
                    Some(slot) => {
                        self.used |= bit(slot);
                        *code = chip.glyph_code(slot);
                    }
                    None => waiting = true,
                }
            }
            if !waiting {
                break;
            }
        }
    }

    pub(crate) fn find(&self, chip: &impl Chip, owner: char) -> Option<u8> {
        let mut slots = (0..chip.glyph_slots()).zip(&self.owners);
        slots
            .find(|(_, held)| **held == Some(owner))
            .map(|(slot, _)| slot)
    }

    pub(crate) fn owner(&self, slot: u8) -> Option<char> {
        *self.owners.get(usize::from(slot))?
    }

    /// Takes an empty slot if there is one, as a glyph may come back. A slot that the glass still
    /// shows is the last choice, as its cells must be blanked first.
    fn take(&mut self, chip: &impl Chip, owner: char, on_glass: u8) -> Option<u8> {
        let (slot, held) = (0..chip.glyph_slots())
            .zip(&mut self.owners)
            .filter(|(slot, _)| self.used & bit(*slot) == 0)
            .min_by_key(|(slot, held)| {
                u8::from(held.is_some()) + u8::from(on_glass & bit(*slot) != 0)
            })?;
        *held = Some(owner);
        self.loaded &= !bit(slot);
        Some(slot)
    }
}

/// The set of just `slot`.
pub(crate) fn bit(slot: u8) -> u8 {
    1u8.checked_shl(slot.into()).unwrap_or(0)
}
