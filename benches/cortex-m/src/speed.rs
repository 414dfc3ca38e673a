//! Counting instructions. Under QEMU's `-icount`, SysTick advances by the same amount for each.

use core::arch::asm;
use core::hint::black_box;

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use scenes::sides::Side;
use scenes::{board, rows};

use crate::{report, report_pixels};

const RELOAD: u32 = 0x00FF_FFFF;

/// The length of the loop that gives the ticks an instruction.
const CALIBRATION_INSTRUCTIONS: u32 = 1_000_000;

pub struct Counter {
    /// The ticks of doing nothing.
    overhead: u32,
    /// The ticks of the calibration loop.
    calibration: u32,
}

impl Counter {
    pub fn start() -> Self {
        // SAFETY: nothing else uses the core's peripherals.
        let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(RELOAD);
        timer.clear_current();
        timer.enable_counter();
        while SYST::get_current() == 0 {}
        let overhead = ticks(&mut || {});
        let calibration = ticks(&mut || {
            // SAFETY: the loop only counts a register down, in two instructions a turn.
            unsafe {
                asm!("2: subs {0}, #1", "bne 2b", inout(reg) CALIBRATION_INSTRUCTIONS / 2 => _)
            }
        });
        Self {
            overhead,
            calibration: calibration - overhead,
        }
    }

    pub fn instructions(&self, mut work: impl FnMut()) -> u32 {
        let ticks = u64::from(ticks(&mut work).saturating_sub(self.overhead));
        (ticks * u64::from(CALIBRATION_INSTRUCTIONS) / u64::from(self.calibration)) as u32
    }
}

#[inline(never)]
fn ticks(work: &mut dyn FnMut()) -> u32 {
    let work = black_box(work);
    let start = SYST::get_current();
    work();
    start.wrapping_sub(SYST::get_current()) & RELOAD
}

/// Reports the pixels and the instructions of each row, and the traffic of the flushes.
pub fn measure<S: Side>(side: &mut S) -> Option<()> {
    let counter = Counter::start();
    side.init()?;
    for (name, work) in rows::all::<S>() {
        rows::rehearse(side, work)?;
        report_pixels(name, S::NAME, board::glass());
        report(name, S::NAME, counter.instructions(|| work(side, true)));
    }
    for (name, count) in rows::traffic(side)? {
        report(name, S::NAME, count);
    }
    Some(())
}
