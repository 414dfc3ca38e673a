//! Running one case, and judging it against a run without faults.

use lcdkit_sim::{Counters, Cursor, Fault, Module, Moment, Pixels, Registers, Rule};

use crate::delay::SUSPENDS;
use crate::faults::Trouble;
use crate::rig::{Call, DROPPED, Maker, Rig, Wires};
use crate::scripts::{Step, assert_shows};

/// All that a person sees, and all the settings that lie behind it.
#[derive(Debug, PartialEq)]
struct Glass {
    pixels: Pixels,
    cursor: Option<Cursor>,
    icons: Vec<bool>,
    backlight: bool,
    registers: Registers,
}

impl Glass {
    fn of(module: &Module) -> Self {
        // The drivers set the addresses before each use. Where a cursor shows one, it is compared.
        let mut registers = module.registers();
        match &mut registers {
            Registers::Character(chip) => (chip.memory, chip.address) = Default::default(),
            Registers::Graphic(chip) => (chip.page, chip.column) = (0, 0),
            _ => unreachable!("there are two kinds of chip"),
        }
        let cursor = Some(module.cursor()).filter(|cursor| cursor.underline || cursor.blink);
        Self {
            pixels: module.pixels(),
            cursor,
            icons: module.icons(),
            backlight: module.backlight(),
            registers,
        }
    }
}

/// A run of a rig's script without faults.
pub struct Clean {
    make: Maker,
    pub name: String,
    pub wires: Wires,
    pub is_graphic: bool,
    pub script: &'static [Step],
    /// Before each step, and at the end.
    pub counters: Vec<Counters>,
    /// How often a future was pending.
    pub pendings: u64,
    /// After each step.
    glass: Vec<Glass>,
}

impl Clean {
    pub fn run(make: Maker) -> Self {
        SUSPENDS.set(true);
        let mut rig = make();
        let (mut counters, mut glass) = (vec![rig.module.counters()], vec![]);
        for index in 0..rig.script.len() {
            rig.call(Call::Step(index)).unwrap();
            assert_shows(&rig.module, &rig.script[..=index]);
            counters.push(rig.module.counters());
            glass.push(Glass::of(&rig.module));
        }
        assert_eq!(rig.module.violations(), [], "{}", rig.name);
        let Rig {
            name,
            wires,
            script,
            patience,
            is_async,
            module,
            ..
        } = rig;
        let pendings = u64::MAX - patience;
        assert_eq!(pendings > 0, is_async);
        Self {
            make,
            name,
            wires,
            is_graphic: module.spec().is_graphic(),
            script,
            counters,
            pendings,
            glass,
        }
    }

    /// The bytes that the host writes. A backpack's port is read as the second byte of a start-up
    /// or a refresh.
    pub fn written(&self) -> impl Iterator<Item = u64> {
        let reads = self
            .script
            .iter()
            .zip(&self.counters)
            .filter_map(|(step, before)| {
                let reads =
                    self.wires == Wires::Backpack && matches!(step, Step::Init | Step::Refresh);
                reads.then_some(before.bytes + 1)
            });
        let reads: Vec<u64> = reads.collect();
        (0..self.counters[self.script.len()].bytes).filter(move |byte| !reads.contains(byte))
    }

    pub fn compare(&self, rig: &Rig, step: usize) -> Result<(), String> {
        let (found, expected) = (Glass::of(&rig.module), &self.glass[step]);
        if found == *expected {
            return Ok(());
        }
        Err(format!("after step {step} the glass is {found:?}"))
    }

    /// Runs the script until `trouble` strikes, recovers by one call, and runs the rest.
    pub fn survive(&self, trouble: Trouble) -> Result<(), String> {
        let mut rig = (self.make)();
        let module = rig.module.clone();
        module.set_drops_busy_writes(true);
        SUSPENDS.set(matches!(trouble, Trouble::Drop(_)));
        let (step, outcome) = self.run_into(&mut rig, trouble)?;
        SUSPENDS.set(false);

        let recovery = match trouble {
            Trouble::Start(_) => None,
            Trouble::Loud(_) | Trouble::Drop(_) | Trouble::StuckBusy(_) => {
                let cause = match trouble {
                    Trouble::Drop(_) => DROPPED,
                    Trouble::StuckBusy(_) => "BusyFlagTimeout",
                    _ => "injected: true",
                };
                if !outcome.as_ref().is_err_and(|error| error.contains(cause)) {
                    return Err(format!("step {step} gave {outcome:?}"));
                }
                Some(Call::Flush)
            }
            Trouble::Silent(_) | Trouble::StrayAfter(..) | Trouble::Slow(..) => {
                // The damage breaks rules of its own, which are not the driver's doing.
                module.clear_violations();
                Some(Call::Refresh)
            }
        };
        // A shift is relative, so one that has failed is for the application to repeat.
        let repeats = outcome.is_err() && self.script[step] == Step::Scroll && !self.is_graphic;
        for call in repeats
            .then_some(Call::Step(step))
            .into_iter()
            .chain(recovery)
        {
            rig.call(call)
                .map_err(|error| format!("{call:?} failed: {error}"))?;
        }
        self.compare(&rig, step)?;
        // A refresh does not wait 200 ms in case the fault has stopped an ST7032's follower.
        let excused =
            |rule| rule == Rule::FollowerSettle && matches!(recovery, Some(Call::Refresh));
        let broken: Vec<_> = module
            .violations()
            .into_iter()
            .filter(|found| !excused(found.rule()))
            .collect();
        if !broken.is_empty() {
            return Err(format!("in step {step} or its recovery: {broken:?}"));
        }
        module.clear_violations();

        for index in step + 1..self.script.len() {
            rig.call(Call::Step(index))
                .map_err(|error| format!("step {index} failed: {error}"))?;
        }
        if step + 1 < self.script.len() {
            self.compare(&rig, self.script.len() - 1)?;
        }
        match module.violations()[..] {
            [] => Ok(()),
            ref broken => Err(format!("after the recovery: {broken:?}")),
        }
    }

    /// Gives the step in which `trouble` struck, and what that step returned.
    fn run_into(
        &self,
        rig: &mut Rig,
        trouble: Trouble,
    ) -> Result<(usize, Result<(), String>), String> {
        let module = rig.module.clone();
        match trouble {
            Trouble::Loud(fault) | Trouble::Silent(fault) => module.inject(fault),
            Trouble::Drop(pendings) => rig.patience = pendings,
            Trouble::Start(start) => module.start_warm(start),
            _ => {}
        }
        for index in 0..self.script.len() {
            match trouble {
                Trouble::StuckBusy(step) => module.set_stuck_busy(step == index),
                Trouble::Slow(step, hz) if step == index => module.set_oscillator_hz(hz),
                _ => {}
            }
            let outcome = rig.call(Call::Step(index));
            let struck = match trouble {
                Trouble::Loud(_) | Trouble::Silent(_) => module.faults_fired() > 0,
                Trouble::Drop(_) => outcome.is_err(),
                Trouble::StuckBusy(step)
                | Trouble::StrayAfter(step, _)
                | Trouble::Slow(step, _) => step == index,
                Trouble::Start(_) => true,
            };
            if struck {
                match trouble {
                    Trouble::StrayAfter(_, command) => module.inject(Fault::StrayCommand {
                        at: Moment::Now,
                        command,
                    }),
                    Trouble::Slow(..) => Self::speed_up(&module),
                    _ => module.set_stuck_busy(false),
                }
                rig.patience = u64::MAX;
                return Ok((index, outcome));
            }
            outcome.map_err(|error| format!("step {index} failed before the fault: {error}"))?;
        }
        Err("the fault never struck".into())
    }

    /// Brings the oscillator back to the slowest of its datasheet, once a slow Clear would be over.
    fn speed_up(module: &Module) {
        embedded_hal::delay::DelayNs::delay_ms(&mut module.delay(), 50);
        let is_st7032 = module.spec().chip() == lcdkit_sim::Chip::St7032;
        module.set_oscillator_hz(if is_st7032 { 350_000 } else { 190_000 });
    }
}
