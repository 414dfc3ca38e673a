//! Flash, static RAM and stack of whole programs.

use std::path::Path;

use anyhow::{Result, ensure};

use super::elf::Program;
use super::emulate;
use crate::bench::figures::{Figures, header, number, verdict};

/// Static RAM that a driver may take beyond its buffers.
const RAM_ALLOWANCE: u64 = 64;

/// One job, done by a peer and by lcdkit.
struct Job {
    title: &'static str,
    /// Whether its programs draw the `frame` row's picture.
    draws: bool,
    /// The first sets the flash target.
    peers: &'static [(&'static str, &'static str)],
    ours: &'static [Entry],
}

struct Entry {
    program: &'static str,
    label: &'static str,
    has_flash_target: bool,
    /// The bytes of its buffers, where it has a target for static RAM.
    buffers: Option<u64>,
}

const fn entry(
    program: &'static str,
    label: &'static str,
    has_flash_target: bool,
    buffers: Option<u64>,
) -> Entry {
    Entry {
        program,
        label,
        has_flash_target,
        buffers,
    }
}

/// A framebuffer and its shadow.
const FRAMES: Option<u64> = Some(2 * 512);

const JOBS: [Job; 3] = [
    Job {
        title: "The dashboard",
        draws: true,
        peers: &[
            ("size_picture_st7565", "st7565"),
            ("size_picture_ssd1306", "ssd1306"),
        ],
        ours: &[
            entry(
                "size_picture_direct",
                "lcdkit, by its direct paths",
                true,
                FRAMES,
            ),
            entry(
                "size_picture_draw_target",
                "lcdkit, by the peers' embedded-graphics calls",
                true,
                FRAMES,
            ),
        ],
    },
    Job {
        title: "Two lines on a backpack",
        draws: false,
        peers: &[("size_backpack_peer", "i2c-character-display")],
        ours: &[
            entry(
                "size_backpack_codes",
                "lcdkit, `write_codes`",
                true,
                Some(0),
            ),
            entry("size_backpack_str", "lcdkit, `write_str`", false, Some(0)),
            entry("size_backpack_screen", "lcdkit, `Screen`", false, None),
        ],
    },
    Job {
        title: "Two lines on an ST7032i",
        draws: false,
        peers: &[("size_st7032_peer", "i2c-character-display")],
        ours: &[
            entry("size_st7032_codes", "lcdkit, `write_codes`", true, Some(0)),
            entry("size_st7032_str", "lcdkit, `write_str`", false, Some(0)),
            entry("size_st7032_screen", "lcdkit, `Screen`", false, None),
        ],
    },
];

/// What a program takes beyond the one that has no driver.
struct Cost {
    flash: u64,
    static_ram: u64,
    stack: f64,
}

impl Cost {
    /// `picture` is the fingerprint of what it must draw, if it draws.
    fn of(path: &Path, baseline: &Program, picture: Option<f64>) -> Result<Self> {
        let (program, mut figures) = (Program::read(path)?, Figures::default());
        figures.parse(&emulate(path)?)?;
        let drawn = figures.get("pixels:size", "program")?;
        let is_right = picture.is_none_or(|picture| picture == drawn);
        ensure!(is_right, "{} does not draw the dashboard", path.display());
        Ok(Self {
            flash: program.flash - baseline.flash,
            static_ram: program.static_ram - baseline.static_ram,
            stack: figures.get("stack", "program")?,
        })
    }

    fn cells(&self) -> String {
        [self.flash as f64, self.static_ram as f64, self.stack]
            .map(number)
            .join(" | ")
    }
}

pub fn print(programs: &Path, dashboard: f64) -> Result<()> {
    let baseline = Program::read(&programs.join("size_baseline"))?;
    for job in JOBS {
        header(&format!(
            "{} | Flash | Static RAM | Stack | Flash target | RAM target",
            job.title
        ));
        let cost = |name| {
            Cost::of(
                &programs.join(name),
                &baseline,
                job.draws.then_some(dashboard),
            )
        };
        let mut most_flash = None;
        for &(program, label) in job.peers {
            let cost = cost(program)?;
            most_flash.get_or_insert(cost.flash);
            println!("| {label} | {} | | |", cost.cells());
        }
        for entry in job.ours {
            let cost = cost(entry.program)?;
            let flash = judge(cost.flash, most_flash.filter(|_| entry.has_flash_target));
            let ram = judge(
                cost.static_ram,
                entry.buffers.map(|bytes| bytes + RAM_ALLOWANCE),
            );
            println!("| {} | {} | {flash} | {ram} |", entry.label, cost.cells());
        }
    }
    Ok(())
}

fn judge(bytes: u64, most: Option<u64>) -> String {
    let cell = |most| format!("{}: {}", number(most as f64), verdict(bytes <= most));
    most.map(cell).unwrap_or_default()
}
