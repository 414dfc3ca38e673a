//! Instructions in words, for the log.

use super::CharacterChip;
use super::execute::{Instruction, bit};
use crate::log::on_off;
use crate::{Chip, Memory};

impl CharacterChip {
    /// Describes an instruction that has just been executed.
    pub(super) fn describe(&self, instruction: Instruction, byte: u8) -> String {
        let now = &self.registers;
        match instruction {
            Instruction::Nothing => "no instruction".to_owned(),
            Instruction::Clear => "clear display".to_owned(),
            Instruction::Home => "return home".to_owned(),
            Instruction::EntryMode => format!(
                "entry mode: {}, display shift {}",
                if now.increment {
                    "increment"
                } else {
                    "decrement"
                },
                on_off(now.shift_on_write),
            ),
            Instruction::DisplayControl => format!(
                "display {}, cursor {}, blink {}",
                on_off(now.display_on),
                on_off(now.cursor),
                on_off(now.blink),
            ),
            Instruction::Shift => format!(
                "{} {}",
                if bit(byte, 3) {
                    "shift display"
                } else {
                    "move cursor"
                },
                if bit(byte, 2) { "right" } else { "left" },
            ),
            Instruction::FunctionSet => format!(
                "function set: {}, {}, {}",
                if bit(byte, 4) { "8-bit" } else { "4-bit" },
                if now.two_lines {
                    "two lines"
                } else {
                    "one line"
                },
                match (self.kind, now.extended_table, bit(byte, 2)) {
                    (Chip::St7032, false, false) => "table 0",
                    (Chip::St7032, true, false) => "table 1",
                    (Chip::St7032, false, true) => "double height, table 0",
                    (Chip::St7032, true, true) => "double height, table 1",
                    (_, _, true) if !now.two_lines => "5×10 font",
                    _ => "5×8 font",
                },
            ),
            Instruction::GlyphAddress | Instruction::DisplayAddress | Instruction::IconAddress => {
                format!("set {}", self.place())
            }
            Instruction::Oscillator => format!(
                "bias 1/{}, frame rate {}",
                if now.quarter_bias { 4 } else { 5 },
                now.frame_rate,
            ),
            Instruction::Power => format!(
                "power: icons {}, booster {}, contrast now {}",
                on_off(now.icons_on),
                on_off(now.booster_on),
                now.contrast,
            ),
            Instruction::Follower => {
                format!(
                    "follower {}, ratio {}",
                    on_off(now.follower_on),
                    now.follower_ratio
                )
            }
            Instruction::Contrast => format!("contrast now {}", now.contrast),
        }
    }

    /// Describes a data byte that is about to be written.
    pub(super) fn describe_data(&self, byte: u8) -> String {
        let what = match self.registers.memory {
            Memory::Display if self.glyph_rows(byte).is_some() => format!("custom glyph {byte}"),
            Memory::Display => format!("'{}'", self.rom.reading(byte)),
            _ => (0..5)
                .rev()
                .map(|at| if bit(byte, at) { '#' } else { '.' })
                .collect(),
        };
        format!("write {what} to {}", self.place())
    }

    pub(super) fn place(&self) -> String {
        let memory = match self.registers.memory {
            Memory::Display => "DDRAM",
            Memory::Glyphs => "CGRAM",
            Memory::Icons => "icon",
        };
        format!("{memory} address {:02X}", self.registers.address)
    }
}
