//! The host's wires over time, and their VCD.

use std::io::{self, BufWriter, Write};

use crate::board::Board;
use crate::signal::line;
use crate::{Level, Signal};

/// A decoder sees the last edge only if the recording goes on for a while after it.
const TAIL_NS: u64 = 1_000;

/// Every change on the host's wires. Two traces are equal if the same pins did the same things in
/// the same order at the same times.
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use lcdkit_sim::{Level, Module, Signal};
///
/// let module = Module::lcd1602();
/// module.start_trace();
/// let mut e = module.pin(Signal::E);
/// module.delay().delay_ns(500);
/// e.set_high()?;
///
/// let changes: Vec<_> = module.trace().changes().collect();
/// assert_eq!(changes, [(0, Signal::E, Level::Low), (500, Signal::E, Level::High)]);
/// # Ok::<(), lcdkit_sim::HalError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Trace {
    signals: Vec<Signal>,
    samples: Vec<(u64, u32)>,
    end_ns: u64,
}

impl Trace {
    pub(crate) fn of(board: &Board) -> Self {
        let calls_it_a0 = board.spec.is_graphic() || board.wired & line::SCK != 0;
        let alias = if calls_it_a0 { Signal::Rs } else { Signal::A0 };
        let wired = |signal: &Signal| signal.line() & board.wired != 0 && *signal != alias;
        let present = [(board.monitor.now, board.wires())];
        let all = board.trace.as_deref().unwrap_or(&present);
        let mut samples: Vec<_> = all
            .iter()
            .map(|&(at, levels)| (at, levels & board.wired))
            .collect();
        samples.dedup_by_key(|&mut (_, levels)| levels);
        Self {
            signals: Signal::ALL.iter().copied().filter(wired).collect(),
            samples,
            end_ns: board.monitor.now,
        }
    }

    /// The pins that the host has taken.
    pub fn signals(&self) -> &[Signal] {
        &self.signals
    }

    /// Each pin's first level, and then each change, with its time in nanoseconds.
    pub fn changes(&self) -> impl Iterator<Item = (u64, Signal, Level)> + '_ {
        let mut previous = None;
        self.samples.iter().flat_map(move |&(at, levels)| {
            let changed = previous
                .replace(levels)
                .map_or(u32::MAX, |previous| previous ^ levels);
            let signals = self
                .signals
                .iter()
                .filter(move |signal| signal.line() & changed != 0);
            signals.map(move |&signal| (at, signal, Level::from(levels & signal.line() != 0)))
        })
    }

    /// Writes a value change dump, with a 1-bit wire for each pin and power-on at time 0.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_vcd(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let code = |index: usize| char::from(b'a' + index as u8);
        writeln!(
            out,
            "$version lcdkit-sim $end\n$timescale 1 ns $end\n$scope module lcd $end"
        )?;
        for (index, signal) in self.signals.iter().enumerate() {
            writeln!(out, "$var wire 1 {} {signal} $end", code(index))?;
        }
        writeln!(out, "$upscope $end\n$enddefinitions $end")?;
        let (mut previous, mut last_ns) = (None, 0);
        // Pins take no time, so one instant may hold several changes. A dump has only its outcome.
        for instant in self.samples.chunk_by(|a, b| a.0 == b.0) {
            let (at, levels) = instant[instant.len() - 1];
            let changed = previous
                .replace(levels)
                .map_or(u32::MAX, |previous| previous ^ levels);
            writeln!(out, "#{at}")?;
            for (index, signal) in self.signals.iter().enumerate() {
                if signal.line() & changed != 0 {
                    writeln!(
                        out,
                        "{}{}",
                        u8::from(levels & signal.line() != 0),
                        code(index)
                    )?;
                }
            }
            last_ns = at;
        }
        writeln!(out, "#{}", self.end_ns.max(last_ns.saturating_add(TAIL_NS)))?;
        out.flush()
    }
}
