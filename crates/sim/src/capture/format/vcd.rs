//! The samples of a Value Change Dump.

use std::collections::HashMap;
use std::io::{Read, Seek};

use super::text::Text;
use super::{Changes, Levels, Source, clock, vcd_header};
use crate::capture::error::quote;
use crate::capture::{Ending, Error};

#[derive(Debug)]
pub(super) struct Body {
    tick_fs: u128,
    identifiers: HashMap<String, usize>,
}

/// A tapped bit of a variable.
struct Tap<'a> {
    identifier: &'a [u8],
    bit: usize,
    mask: u32,
}

struct Dump<'a> {
    taps: Vec<Tap<'a>>,
    levels: Levels,
    any_value: bool,
    /// A vector's digits, kept while its identifier is read.
    digits: Vec<u8>,
}

impl Body {
    pub fn new(tick_fs: u128, identifiers: HashMap<String, usize>) -> Self {
        Self {
            tick_fs,
            identifiers,
        }
    }

    pub fn stream<R: Read + Seek>(
        &self,
        input: &mut R,
        taps: &[Source],
        mut changes: Changes<'_, '_>,
    ) -> Result<Ending, Error> {
        let mut text = Text::new(input)?;
        vcd_header::declarations(&mut text, |_, _, _| Ok(()))?;
        let mut dump = Dump {
            taps: self.taps(taps),
            levels: Levels::default(),
            any_value: false,
            digits: Vec::new(),
        };
        let (mut tick, mut ns) = (0, 0);
        let mut cut_off = false;
        while text.next_word()? {
            let step = match text.item() {
                [b'#', digits @ ..] => self.time(digits, tick, text.line).map(Some),
                _ => dump.command(&mut text).map(|()| None),
            };
            match step {
                Ok(Some(next)) if next.0 > tick => {
                    if dump.any_value && changes.offer(ns, dump.levels).is_break() {
                        return changes.end(ns, false);
                    }
                    (tick, ns) = next;
                }
                Ok(_) => {}
                Err(Error::Io(error)) => return Err(Error::Io(error)),
                Err(Error::NoSamples) => cut_off = true,
                // Half a word says nothing about the file but that it was cut there.
                Err(_) if text.unfinished => {}
                Err(error) => return Err(error),
            }
        }
        if dump.any_value {
            _ = changes.offer(ns, dump.levels);
        }
        changes.end(ns, cut_off || !text.at_line_start)
    }

    fn taps(&self, sources: &[Source]) -> Vec<Tap<'_>> {
        let mut taps = Vec::new();
        for (identifier, &index) in &self.identifiers {
            for (n, source) in sources.iter().enumerate().filter(|(_, s)| s.index == index) {
                taps.push(Tap {
                    identifier: identifier.as_bytes(),
                    bit: source.bit,
                    mask: 1 << n,
                });
            }
        }
        taps
    }

    /// A time in ticks and in nanoseconds.
    fn time(&self, digits: &[u8], before: u64, line: u64) -> Result<(u64, u64), Error> {
        // Some simulators write `#100.0`.
        let whole = digits.strip_suffix(b".0").unwrap_or(digits);
        let tick = whole.iter().try_fold(0_u64, |tick, digit| {
            tick.checked_mul(10)?
                .checked_add(char::from(*digit).to_digit(10)?.into())
        });
        let time = tick
            .filter(|_| !whole.is_empty())
            .and_then(|tick| Some((tick, clock::fs_to_ns(u128::from(tick) * self.tick_fs)?)));
        match time {
            Some((tick, _)) if tick < before => Err(Error::TimeRunsBackwards { line }),
            Some(time) => Ok(time),
            None => Err(Error::at(
                line,
                format!("{} is not a time, or is too large", quote(digits)),
            )),
        }
    }
}

impl Dump<'_> {
    /// Takes the value change or keyword at the current word. `NoSamples` means that the file
    /// ended inside it.
    fn command(&mut self, text: &mut Text<impl Read>) -> Result<(), Error> {
        fn more(text: &mut Text<impl Read>) -> Result<(), Error> {
            text.next_word()?.then_some(()).ok_or(Error::NoSamples)
        }
        let understood = match text.item() {
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => true,
            [b'$', ..] => {
                while text.item() != b"$end" {
                    more(text)?;
                }
                true
            }
            [b'b' | b'B', digits @ ..] if digits.iter().all(|&d| Levels::default().set(0, d)) => {
                self.digits.clear();
                self.digits.extend_from_slice(digits);
                more(text)?;
                let digits = std::mem::take(&mut self.digits);
                self.change(text.item(), &digits);
                self.digits = digits;
                true
            }
            // Reals and strings are not pins.
            [b'r' | b'R' | b's' | b'S', ..] => more(text).map(|()| true)?,
            [level, identifier @ ..]
                if !identifier.is_empty() && Levels::default().set(0, *level) =>
            {
                self.change(identifier, &[*level]);
                true
            }
            _ => false,
        };
        if understood {
            return Ok(());
        }
        Err(Error::at(
            text.line,
            format!("{} is not a VCD time or value change", quote(text.item())),
        ))
    }

    fn change(&mut self, identifier: &[u8], digits: &[u8]) {
        self.any_value = true;
        // A short vector is widened with its first digit, or with zeros after a 1.
        let padding = digits
            .first()
            .copied()
            .filter(|&digit| digit != b'1')
            .unwrap_or(b'0');
        for tap in &self.taps {
            // The first byte settles most comparisons without a call.
            if tap.identifier.first() == identifier.first() && tap.identifier == identifier {
                let digit = digits.iter().rev().nth(tap.bit).copied().unwrap_or(padding);
                self.levels.set(tap.mask, digit);
            }
        }
    }
}
