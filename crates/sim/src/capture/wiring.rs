//! Which bus a capture shows, and which channel is which pin.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::{error, fmt};

use super::error::quote;
use super::format::{Channel, Source};
use super::names::{Doubt, Match, Name};
use crate::{Bus, Chip, Signal, Spec};

/// A bus, and the channel that recorded each of its pins: see [`Capture::wiring`](super::Capture::wiring).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    bus: Bus,
    pins: Vec<(Signal, Channel)>,
    tied: Vec<Signal>,
}

impl Wiring {
    /// The bus.
    pub const fn bus(&self) -> Bus {
        self.bus
    }

    /// Each recorded pin, with its channel's name.
    pub fn pins(&self) -> impl Iterator<Item = (Signal, &str)> {
        self.pins
            .iter()
            .map(|(signal, channel)| (*signal, channel.name()))
    }

    /// The pins that have no channel, and are taken as tied to their working level.
    pub fn tied(&self) -> &[Signal] {
        &self.tied
    }

    pub(super) fn is_among(&self, channels: &[Channel]) -> bool {
        self.pins
            .iter()
            .all(|(_, channel)| channels.contains(channel))
    }

    pub(super) fn taps(&self) -> Vec<Source> {
        self.pins
            .iter()
            .map(|(_, channel)| channel.source)
            .collect()
    }
}

/// Why a capture's channels do not give a [`Wiring`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WiringError {
    /// Pins have no channel. Here is what each possible bus lacks, the likeliest bus first.
    Missing(Vec<(Bus, Vec<Signal>)>),
    /// These channels could each be the pin.
    Ambiguous(Signal, Vec<String>),
    /// The names suit these two buses equally.
    AmbiguousBus(Bus, Bus),
    /// A pin was assigned to this channel, which the capture lacks.
    NoSuchChannel(String),
    /// These assigned pins are not all on one of the possible buses.
    NotOnBus(Vec<Signal>),
    /// The pin, or its channel, was assigned more than once.
    AssignedTwice(Signal),
}

impl fmt::Display for WiringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |signals: &[Signal]| {
            signals
                .iter()
                .map(|signal| signal.name())
                .collect::<Vec<_>>()
                .join(", ")
        };
        match self {
            Self::Missing(buses) => {
                let signals = buses.first().map(|(_, signals)| list(signals));
                write!(
                    f,
                    "cannot tell which channel is {}",
                    signals.unwrap_or_default()
                )
            }
            Self::Ambiguous(signal, channels) => {
                let channels: Vec<_> = channels.iter().take(4).map(quote).collect();
                write!(f, "{signal} could be {}", channels.join(" or "))
            }
            Self::AmbiguousBus(one, other) => {
                write!(f, "the channels suit both the {one} and the {other} bus")
            }
            Self::NoSuchChannel(name) => write!(f, "there is no channel {}", quote(name)),
            Self::NotOnBus(signals) => {
                write!(f, "the module's bus does not have {}", list(signals))
            }
            Self::AssignedTwice(signal) => write!(f, "{signal} or its channel is assigned twice"),
        }
    }
}

impl error::Error for WiringError {}

/// The pins of `bus` on this module, and whether a capture must have each.
fn pins_of(spec: &Spec, bus: Bus) -> Vec<(Signal, bool)> {
    let (required, optional) = bus.lines();
    let has = |signal| match signal {
        Signal::Rs => !spec.is_graphic(),
        Signal::A0 => spec.is_graphic(),
        Signal::Res => matches!(spec.chip(), Chip::St7032 | Chip::St7565r),
        _ => true,
    };
    let signals = Signal::ALL
        .iter()
        .filter(|&&signal| has(signal) && signal.line() & (required | optional) != 0);
    signals
        .map(|&signal| (signal, signal.line() & required != 0))
        .collect()
}

/// Whether two names can mean one pin, depending on the bus and its maker.
fn same_pin(one: Signal, other: Signal) -> bool {
    let usual = |signal| match signal {
        Signal::A0 => Signal::Rs,
        Signal::Scl => Signal::Sck,
        Signal::Sda => Signal::Si,
        signal => signal,
    };
    usual(one) == usual(other)
}

fn scope(channel: &Channel) -> &str {
    &channel.path[..channel.path.len() - channel.name().len()]
}

/// The channel that the user means by `name`.
fn lookup<'a>(
    channels: &'a [Channel],
    signal: Signal,
    name: &str,
) -> Result<&'a Channel, WiringError> {
    let ending = format!(".{}", name.to_lowercase());
    let ways: [&dyn Fn(&Channel) -> bool; 4] = [
        &|channel| channel.path == name,
        &|channel| channel.name() == name,
        &|channel| format!(".{}", channel.path.to_lowercase()).ends_with(&ending),
        &|channel| Name::new(channel.name()).is_input(name),
    ];
    let found = ways.iter().map(|way| {
        channels
            .iter()
            .filter(|channel| way(channel))
            .collect::<Vec<_>>()
    });
    match found.into_iter().find(|found| !found.is_empty()) {
        Some(found) => single(signal, &found),
        None => Err(WiringError::NoSuchChannel(name.to_owned())),
    }
}

/// The one wire among `channels`. A name that is repeated further in is a port of the same wire.
fn single<'a>(signal: Signal, channels: &[&'a Channel]) -> Result<&'a Channel, WiringError> {
    let outermost = channels.iter().min_by_key(|channel| scope(channel).len());
    let same = |outer: &Channel, other: &Channel| {
        outer.source == other.source
            || scope(other) != scope(outer) && scope(other).starts_with(scope(outer))
    };
    outermost
        .copied()
        .filter(|outer| channels.iter().all(|other| same(outer, other)))
        .ok_or_else(|| {
            WiringError::Ambiguous(
                signal,
                channels
                    .iter()
                    .map(|channel| channel.path.clone())
                    .collect(),
            )
        })
}

/// One bus, fitted to the channels as far as it goes.
struct Attempt {
    wiring: Wiring,
    missing: Vec<Signal>,
    ambiguity: Option<WiringError>,
    /// How many of the pins that it must have were found.
    found: usize,
    doubts: Vec<Doubt>,
}

type Assigned<'a> = [(Signal, Option<&'a Channel>)];

fn attempt(
    channels: &[Channel],
    bus: Bus,
    pins: &[(Signal, bool)],
    assigned: &Assigned<'_>,
) -> Attempt {
    let assignment = |pin| {
        assigned
            .iter()
            .find(|(signal, _)| same_pin(*signal, pin))
            .map(|(_, channel)| *channel)
    };
    let mut wired: Vec<(Signal, &Channel)> = pins
        .iter()
        .filter_map(|&(pin, _)| Some((pin, assignment(pin)??)))
        .collect();

    let mut guesses = Vec::new();
    for channel in channels {
        let name = Name::new(channel.name());
        for &(pin, required) in pins.iter().filter(|(pin, _)| assignment(*pin).is_none()) {
            let doubt = name
                .doubt(pin)
                .filter(|doubt| required || doubt.kind != Match::Foreign);
            guesses.extend(doubt.map(|doubt| (doubt, pin, channel)));
        }
    }
    // Between equal names, the scope that holds more of the bus wins, and an assigned pin's most.
    let mut weights = HashMap::<&str, usize>::new();
    guesses
        .iter()
        .for_each(|(.., channel)| *weights.entry(scope(channel)).or_default() += 1);
    wired
        .iter()
        .for_each(|(_, channel)| *weights.entry(scope(channel)).or_default() += pins.len());
    let key = |&(doubt, pin, channel): &(Doubt, Signal, &Channel)| {
        (doubt, Reverse(weights[scope(channel)]), pin)
    };
    guesses.sort_by_key(key);

    let (mut ambiguity, mut doubts) = (None, Vec::new());
    for equals in guesses.chunk_by(|one, other| key(one) == key(other)) {
        let (doubt, pin, _) = equals[0];
        let is_free = |channel: &&Channel| {
            wired
                .iter()
                .all(|(signal, used)| *signal != pin && used.source != channel.source)
        };
        let free: Vec<_> = equals
            .iter()
            .map(|(.., channel)| *channel)
            .filter(is_free)
            .collect();
        let Some(&first) = free.first() else { continue };
        doubts.push(doubt);
        let channel = single(pin, &free).unwrap_or_else(|error| {
            ambiguity.get_or_insert(error);
            first
        });
        wired.push((pin, channel));
    }
    wired.sort_by_key(|(signal, _)| *signal);

    let unwired = |required| {
        let lacks = |pin| wired.iter().all(|(signal, _)| *signal != pin);
        pins.iter()
            .filter(|&&(pin, must)| must == required && lacks(pin))
            .map(|(pin, _)| *pin)
            .collect::<Vec<_>>()
    };
    let (missing, tied) = (unwired(true), unwired(false));
    let found = pins.iter().filter(|(_, required)| *required).count() - missing.len();
    let pins = wired
        .into_iter()
        .map(|(signal, channel)| (signal, channel.clone()))
        .collect();
    Attempt {
        wiring: Wiring { bus, pins, tied },
        missing,
        ambiguity,
        found,
        doubts,
    }
}

/// A 4-bit bus whose lines were numbered from 0, as the bits of a nibble are.
fn renumbered(eight_bit: &Attempt) -> Option<Wiring> {
    let (low, high) = Signal::DATA.split_at(4);
    if eight_bit.missing != high || eight_bit.ambiguity.is_some() {
        return None;
    }
    let mut wiring = Wiring {
        bus: Bus::FourBit,
        ..eight_bit.wiring.clone()
    };
    for (signal, _) in &mut wiring.pins {
        *signal = low
            .iter()
            .position(|data| data == signal)
            .map_or(*signal, |bit| high[bit]);
    }
    Some(wiring)
}

pub(super) fn find(
    channels: &[Channel],
    spec: &Spec,
    buses: &[Bus],
    assignments: &[(Signal, Option<&str>)],
) -> Result<Wiring, WiringError> {
    let mut assigned: Vec<(Signal, Option<&Channel>)> = Vec::new();
    for &(signal, name) in assignments {
        let channel = name
            .map(|name| lookup(channels, signal, name))
            .transpose()?;
        let clashes = |(other, used): &(Signal, Option<&Channel>)| {
            same_pin(*other, signal)
                || used
                    .zip(channel)
                    .is_some_and(|(used, new)| used.source == new.source)
        };
        if assigned.iter().any(clashes) {
            return Err(WiringError::AssignedTwice(signal));
        }
        assigned.push((signal, channel));
    }

    let mut attempts = Vec::new();
    let mut strays: Option<Vec<Signal>> = None;
    for &bus in buses {
        let pins = pins_of(spec, bus);
        let wanted = assigned
            .iter()
            .filter(|(_, channel)| channel.is_some())
            .map(|(signal, _)| *signal);
        let absent: Vec<_> = wanted
            .filter(|&signal| !pins.iter().any(|(pin, _)| same_pin(*pin, signal)))
            .collect();
        if absent.is_empty() {
            attempts.push(attempt(channels, bus, &pins, &assigned));
        } else if strays
            .as_ref()
            .is_none_or(|fewest| absent.len() < fewest.len())
        {
            strays = Some(absent);
        }
    }
    // An analyser's own D0 to D7 say little, so an unfinished bus is judged by what it lacks.
    let rank = |attempt: &Attempt| {
        let lacking = if attempt.found == 0 {
            usize::MAX
        } else {
            attempt.missing.len()
        };
        (
            lacking,
            Reverse(attempt.found),
            attempt.doubts.iter().max().copied(),
        )
    };
    attempts.sort_by_key(rank);
    match &attempts[..] {
        [] => Err(WiringError::NotOnBus(strays.unwrap_or_default())),
        [best, second, ..] if best.missing.is_empty() && rank(best) == rank(second) => Err(
            WiringError::AmbiguousBus(best.wiring.bus, second.wiring.bus),
        ),
        [best, ..] if best.missing.is_empty() => best
            .ambiguity
            .clone()
            .map_or_else(|| Ok(best.wiring.clone()), Err),
        _ => {
            let as_nibble = || {
                let no_data_assigned = assigned
                    .iter()
                    .all(|(signal, _)| !Signal::DATA.contains(signal));
                (buses.contains(&Bus::FourBit) && no_data_assigned).then_some(())?;
                renumbered(&attempt(
                    channels,
                    Bus::EightBit,
                    &pins_of(spec, Bus::EightBit),
                    &assigned,
                ))
            };
            let needs = attempts
                .into_iter()
                .map(|attempt| (attempt.wiring.bus, attempt.missing));
            as_nibble().ok_or_else(|| WiringError::Missing(needs.collect()))
        }
    }
}
