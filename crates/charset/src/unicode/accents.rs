//! Accented letters taken apart and put together.

use super::decompositions::{MARKS, PAIRS, STRETCHES};

/// A letter and a combining mark in two bytes: 11 bits of letter over 5 of index into `MARKS`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Pair(u16);

const MARK_BITS: u32 = 5;
/// The letters are below U+0700 or in U+1E00 to U+1EFF, which moves down to fit 11 bits.
const HIGH_LETTERS: u32 = 0x1E00;
const HIGH_LETTERS_PACKED: u32 = 0x700;
const HIGH_LETTERS_SHIFT: u32 = HIGH_LETTERS - HIGH_LETTERS_PACKED;

impl Pair {
    /// Stands for a character with no decomposition.
    pub(super) const NONE: Self = Self(0);

    const fn new(letter: char, mark: char) -> Option<Self> {
        let letter = match letter as u32 {
            low @ 1..HIGH_LETTERS_PACKED => low,
            high @ HIGH_LETTERS..=0x1EFF => high - HIGH_LETTERS_SHIFT,
            _ => return None,
        };
        let mut index = 0;
        while index < MARKS.len() {
            if MARKS[index] == mark {
                return Some(Self((letter << MARK_BITS) as u16 | index as u16));
            }
            index += 1;
        }
        None
    }

    fn letter(self) -> Option<char> {
        match u32::from(self.0) >> MARK_BITS {
            0 => None,
            low @ ..HIGH_LETTERS_PACKED => char::from_u32(low),
            high => char::from_u32(high + HIGH_LETTERS_SHIFT),
        }
    }
}

/// Only ever evaluated at compile time.
pub(super) const fn pair(letter: char, mark: char) -> Pair {
    Pair::new(letter, mark).expect("the letter or the mark does not fit a pair")
}

pub(super) fn compose(letter: char, mark: char) -> Option<char> {
    let wanted = Pair::new(letter, mark)?;
    let mut index = PAIRS.iter().position(|&pair| pair == wanted)? as u32;
    for &(first, length) in &STRETCHES {
        match index.checked_sub(length.into()) {
            Some(rest) => index = rest,
            None => return char::from_u32(u32::from(first) + index),
        }
    }
    None
}

/// `character` without its last mark.
pub(super) fn strip(character: char) -> Option<char> {
    let mut start = 0;
    for &(first, length) in &STRETCHES {
        let offset = u32::from(character).wrapping_sub(first.into());
        if offset < length.into() {
            return PAIRS.get(start + offset as usize)?.letter();
        }
        start += usize::from(length);
    }
    None
}
