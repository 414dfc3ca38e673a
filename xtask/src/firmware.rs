//! `cargo xtask firmware`: the programs of `benches/cortex-m`, built for a Cortex-M0 and run in QEMU.

mod elf;
mod panics;
mod size;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::bench::figures::{Figures, OURS, Target};
use crate::cross::{self, CORTEX_M0, Toolchain};
use crate::shell::{self, root};

const QEMU: &str = "qemu-system-arm";

/// Each program needs a fraction of a second; one that has crashed would spin for ever.
const TIME_LIMIT: Duration = Duration::from_secs(60);

const TARGETS: [Target; 8] = [
    ("pack", 10.0),
    ("rectangle", 1.0),
    ("image", 1.0),
    ("mono_text", 1.0),
    ("outline", 1.0),
    ("blit", 1.0),
    ("page_text", 1.0),
    ("frame", 10.0),
];

/// Each side is a program of its own, so that it is inlined as it would be in a product.
const SPEED_PROGRAMS: [&str; 6] = [
    "speed_lcdkit",
    "speed_st7565",
    "speed_ssd1306",
    "speed_embedded_graphics",
    "speed_pack",
    "speed_growth",
];

pub fn run(args: &[String]) -> Result<()> {
    ensure!(args.is_empty(), "usage: cargo xtask firmware");
    let Some(toolchain) = Toolchain::find(CORTEX_M0, "the Cortex-M0 firmware")? else {
        return Ok(());
    };
    let target = root().join("target/firmware");
    let mut build = toolchain.cargo("build", &root().join("benches/cortex-m"))?;
    cross::lint_while_building(&mut build, "the Cortex-M0 firmware")?;
    shell::run(
        build
            .args(["--release", "--locked", "--target-dir"])
            .arg(&target),
    )?;
    let programs = target.join(CORTEX_M0).join("release");

    if shell::has(QEMU) {
        measure(&programs)?;
    } else {
        let remedy = "install QEMU (`apt-get install qemu-system-arm`, or `brew install qemu`)";
        shell::skip("running the Cortex-M0 firmware", remedy)?;
    }
    println!("\n## Panics\n");
    panics::check(&programs)
}

fn measure(programs: &Path) -> Result<()> {
    let mut figures = Figures::default();
    for name in SPEED_PROGRAMS {
        figures.parse(&emulate(&programs.join(name))?)?;
    }
    for (row, _) in TARGETS {
        same_pixels(&figures, row)?;
    }
    println!("\n## On a Cortex-M0 at opt-level s, in instructions (not cycles)");
    figures.print_speed(&TARGETS)?;
    figures.print_growth()?;
    println!("\n## Bytes on the bus");
    figures.print_traffic()?;
    println!("\n## Flash and RAM, in bytes");
    size::print(programs, figures.get("pixels:frame", OURS)?)
}

fn same_pixels(figures: &Figures, row: &str) -> Result<()> {
    let pictures = format!("pixels:{row}");
    let ours = figures.get(&pictures, OURS)?;
    ensure!(
        figures.row(&pictures).count() > 1,
        "no peer reported its pixels for {row}"
    );
    for (side, picture) in figures.row(&pictures) {
        ensure!(
            picture == ours,
            "{side} draws other pixels than {OURS} for {row}"
        );
    }
    Ok(())
}

/// Runs `program` on QEMU's micro:bit and returns its report, which is smaller than a pipe holds.
fn emulate(program: &Path) -> Result<String> {
    let mut qemu = Command::new(QEMU)
        .args("-M microbit -display none -serial null -monitor none -icount shift=6".split(' '))
        .args(["-chardev", "stdio,id=report"])
        .args([
            "-semihosting-config",
            "enable=on,target=native,chardev=report",
            "-kernel",
        ])
        .arg(program)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .with_context(|| format!("cannot start {QEMU}"))?;
    let start = Instant::now();
    while qemu.try_wait()?.is_none() {
        if start.elapsed() > TIME_LIMIT {
            qemu.kill()?;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    let output = qemu.wait_with_output()?;
    let (report, status) = (String::from_utf8(output.stdout)?, output.status);
    ensure!(
        status.success(),
        "{} failed or hung in QEMU ({status})\n{report}",
        program.display()
    );
    Ok(report)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_side_that_draws_other_pixels_is_named() {
        let mut figures = Figures::default();
        figures
            .parse("pixels:blit\tlcdkit\t1f\npixels:blit\tst7565\t1f\n")
            .unwrap();
        same_pixels(&figures, "blit").unwrap();
        figures.parse("pixels:blit\tssd1306\t1e\n").unwrap();
        let error = same_pixels(&figures, "blit").unwrap_err();
        assert_eq!(
            error.to_string(),
            "ssd1306 draws other pixels than lcdkit for blit"
        );
    }
}
