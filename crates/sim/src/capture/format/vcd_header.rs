//! The declarations of a Value Change Dump (IEEE 1364, section 18).
//!
//! The `vcd` crate is not used because it keeps comments and scopes of any size in memory.

use std::collections::HashMap;
use std::io::{Read, Seek};
use std::ops::ControlFlow;

use super::text::Text;
use super::{Body, Changes, Channel, Header, Source, clock, number, vcd};
use crate::capture::error::quote;
use crate::capture::{Error, Options};

/// Wider vectors are memories and counters of an HDL simulation, not buses.
const WIDEST_VECTOR: usize = 64;
/// What the channels may take in memory, each counted as its name and a fixed overhead.
const CHANNEL_BUDGET: usize = 48 << 20;
const CHANNEL_OVERHEAD: usize = 200;
/// How much of one declaration, and of the path of scopes, is kept.
const LONGEST_DECLARATION: usize = 4096;
/// How many words may precede the first declaration: sigrok-cli prints its own lines there.
const LONGEST_PREAMBLE: usize = 64;

const KEYWORDS: [&[u8]; 7] = [
    b"$date",
    b"$version",
    b"$comment",
    b"$timescale",
    b"$scope",
    b"$var",
    b"$enddefinitions",
];

pub(super) fn is_vcd<R: Read + Seek>(input: &mut R) -> Result<bool, Error> {
    match find_start(&mut Text::new(input)?) {
        Err(Error::Malformed { .. }) => Ok(false),
        other => other,
    }
}

fn find_start(text: &mut Text<impl Read>) -> Result<bool, Error> {
    for _ in 0..LONGEST_PREAMBLE {
        if text.next_word()? && KEYWORDS.contains(&text.item()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Calls `each` with the keyword, text and line of every declaration, and stops at the samples.
pub(super) fn declarations(
    text: &mut Text<impl Read>,
    mut each: impl FnMut(&[u8], &str, u64) -> Result<(), Error>,
) -> Result<(), Error> {
    find_start(text)?;
    loop {
        let (keyword, line) = (text.item().to_vec(), text.line);
        if !keyword.starts_with(b"$") {
            let found = quote(&keyword);
            return Err(Error::at(
                line,
                format!("expected a VCD declaration, found {found}"),
            ));
        }
        let mut words = Vec::new();
        while text.item() != b"$end" {
            if !text.next_word()? {
                return Err(Error::NoSamples);
            }
            if text.item() != b"$end" && words.len() + text.item().len() < LONGEST_DECLARATION {
                words.extend_from_slice(text.item());
                words.push(b' ');
            }
        }
        if keyword == b"$enddefinitions" {
            return Ok(());
        }
        each(&keyword, String::from_utf8_lossy(&words).trim_end(), line)?;
        if !text.next_word()? {
            return Err(Error::NoSamples);
        }
    }
}

#[derive(Default)]
struct Declared {
    channels: Vec<Channel>,
    identifiers: HashMap<String, usize>,
    spent: usize,
    scope: String,
    scope_starts: Vec<usize>,
    tick_fs: Option<u128>,
    rate_hz: Option<u64>,
    from_saleae: bool,
}

impl Declared {
    fn add(&mut self, keyword: &[u8], words: &str, line: u64) -> Result<(), Error> {
        match keyword {
            b"$timescale" => {
                let (count, unit) = number::with_unit(words);
                let fs = number::time_unit(unit).and_then(|unit| number::scaled(count, unit));
                let fs = fs
                    .map(i128::unsigned_abs)
                    .filter(|&fs| fs > 0 && fs < 1 << 64);
                let problem = || format!("{} is not a timescale such as `10 ns`", quote(words));
                self.tick_fs = Some(fs.ok_or_else(|| Error::at(line, problem()))?);
            }
            b"$scope" => {
                self.scope_starts.push(self.scope.len());
                self.scope += words.split_once(' ').map_or(words, |(_kind, name)| name);
                self.scope.push('.');
                if self.scope.len() > LONGEST_DECLARATION {
                    return Err(Error::at(
                        line,
                        "the scopes are nested past the limit of 4096 bytes",
                    ));
                }
            }
            b"$upscope" => self.scope.truncate(self.scope_starts.pop().unwrap_or(0)),
            b"$var" => self.add_variable(words, line)?,
            _ => {
                // sigrok: "Acquisition with 6/8 channels at 500 kHz".
                if let Some((_, rate)) = words.split_once("channels at ") {
                    self.rate_hz = number::rate_hz(rate);
                }
                self.from_saleae |= words.to_ascii_lowercase().contains("saleae");
            }
        }
        Ok(())
    }

    fn add_variable(&mut self, words: &str, line: u64) -> Result<(), Error> {
        let fields: Vec<&str> = words.splitn(4, ' ').collect();
        let width = fields.get(1).and_then(|width| width.parse::<usize>().ok());
        let (&[kind, _, identifier, reference], Some(width)) = (&fields[..], width) else {
            let problem = format!("{} is not a type, width, identifier and name", quote(words));
            return Err(Error::at(line, problem));
        };
        if width > WIDEST_VECTOR || matches!(kind, "real" | "realtime" | "string" | "event") {
            return Ok(());
        }
        let next = self.identifiers.len();
        let index = *self
            .identifiers
            .entry(identifier.to_owned())
            .or_insert(next);
        let (name, range) = split_range(reference);
        for bit in 0..width {
            let name = match range {
                None if width == 1 => name.to_owned(),
                None => format!("{name}[{bit}]"),
                Some((left, right)) if left < right => format!("{name}[{}]", right - bit as i64),
                Some((_, right)) => format!("{name}[{}]", right + bit as i64),
            };
            let path = format!("{}{name}", self.scope);
            self.spent += path.len() + identifier.len() + CHANNEL_OVERHEAD;
            self.channels.push(Channel {
                path,
                name_at: self.scope.len(),
                source: Source { index, bit },
            });
        }
        self.spent += identifier.len() + usize::from(width == 0) * CHANNEL_OVERHEAD;
        if self.spent > CHANNEL_BUDGET {
            let problem = "the channels pass the limit of 48 MiB; dump only the display's signals";
            return Err(Error::at(line, problem));
        }
        Ok(())
    }
}

/// Splits `data [7:4]` or `data[3]` into the name and the numbers of its end bits.
fn split_range(reference: &str) -> (&str, Option<(i64, i64)>) {
    let split = || {
        let (name, range) = reference.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':').unwrap_or((range, range));
        let bound = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
        Some((name.trim_end(), Some((bound(left)?, bound(right)?))))
    };
    split().unwrap_or((reference, None))
}

pub(super) fn parse<R: Read + Seek>(input: &mut R, options: Options) -> Result<Header, Error> {
    let mut declared = Declared::default();
    declarations(&mut Text::new(input)?, |keyword, words, line| {
        declared.add(keyword, words, line)
    })?;
    let Declared {
        channels,
        identifiers,
        tick_fs,
        rate_hz,
        from_saleae,
        ..
    } = declared;
    let rate_hz = options.sample_rate_hz.map(u64::from).or(rate_hz);
    let tick_fs = tick_fs
        .or(rate_hz.map(|hz| (clock::FS_PER_SECOND / u128::from(hz)).max(1)))
        .ok_or(Error::NoSampleRate)?;
    let body = vcd::Body::new(tick_fs, identifiers);
    let period_ns = match rate_hz {
        Some(hz) => clock::period_ns(hz),
        // Saleae Logic writes nanoseconds whatever its rate was.
        None if from_saleae => {
            let taps: Vec<_> = channels
                .iter()
                .take(32)
                .map(|channel| channel.source)
                .collect();
            let mut times = Vec::new();
            let mut keep = |ns, _| {
                times.push(ns);
                if times.len() < clock::SURVEYED {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            };
            body.stream(input, &taps, Changes::new(&mut keep))?;
            clock::infer_period_ns(&times)
        }
        None => 1,
    };
    let resolution_ns = period_ns.max(tick_fs.div_ceil(clock::FS_PER_NS) as u64);
    Ok(Header {
        channels,
        resolution_ns,
        body: Body::Vcd(body),
    })
}
