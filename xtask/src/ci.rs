//! `cargo xtask ci`: every check that a change must pass.

use std::fs::{self, File};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::cross::Toolchain;
use crate::shell::{self, cargo, root};

/// The crates that go into firmware.
const DRIVERS: [&str; 7] = [
    "lcdkit-protocol",
    "lcdkit-charset",
    "lcdkit-transport",
    "lcdkit-controller",
    "lcdkit-text",
    "lcdkit-graphics",
    "lcdkit",
];

/// A 32-bit RISC-V without atomics, and a target whose `usize` has 16 bits.
const OTHER_TARGETS: [&str; 2] = ["riscv32imc-unknown-none-elf", "msp430-none-elf"];

type Step = (&'static str, fn() -> Result<()>);

const HOST: &[Step] = &[
    ("formatting", formatting),
    ("lints", lints),
    ("feature sets", feature_sets),
    ("tests", tests),
    ("examples", crate::demo::run_examples),
    ("documentation", documentation),
];

/// These build in folders of their own, so they can run beside the others.
const TARGETS: &[Step] = &[
    ("firmware", || crate::firmware::run(&[])),
    ("other targets", other_targets),
    ("boards", crate::boards::run),
    ("lints of the benchmarks", benchmark_lints),
];

/// Runs both halves at once, since each has long stretches that keep only one core busy. The second
/// half's output is held back until the first has ended.
pub fn run() -> Result<()> {
    let start = Instant::now();
    let log_path = root().join("target/ci-targets.log");
    fs::create_dir_all(root().join("target"))?;
    let log = File::create(&log_path)?;
    let mut second = Command::new(std::env::current_exe()?);
    second
        .args(["ci", "targets"])
        .stdout(log.try_clone()?)
        .stderr(log);
    let mut second = second.spawn().context("cannot start `xtask ci targets`")?;

    if let Err(error) = host() {
        second.kill()?;
        return Err(error);
    }
    println!("== waiting for `cargo xtask ci targets`");
    let status = second.wait()?;
    print!("{}", String::from_utf8_lossy(&fs::read(&log_path)?));
    ensure!(status.success(), "`cargo xtask ci targets` failed");
    println!("== all done in {} s", start.elapsed().as_secs());
    Ok(())
}

/// The checks that build for this computer.
pub fn host() -> Result<()> {
    run_steps(HOST)
}

/// The checks that build for other targets, or in the nested workspaces.
pub fn targets() -> Result<()> {
    run_steps(TARGETS)
}

fn run_steps(steps: &[Step]) -> Result<()> {
    let start = Instant::now();
    for (name, step) in steps {
        println!("== {name} (at {} s)", start.elapsed().as_secs());
        step().with_context(|| format!("the step \"{name}\" failed"))?;
    }
    println!("== done in {} s", start.elapsed().as_secs());
    Ok(())
}

fn in_workspace(args: &str) -> Result<()> {
    shell::run(cargo(&root()).args(args.split(' ')))
}

fn formatting() -> Result<()> {
    for folder in [".", "benches", "benches/scenes", "benches/cortex-m"] {
        shell::run(cargo(&root().join(folder)).args(["fmt", "--check"]))?;
    }
    Ok(())
}

fn benchmark_lints() -> Result<()> {
    let args = "clippy --locked --workspace --all-targets --target-dir=../target/bench-lints \
                -- -D warnings";
    shell::run(cargo(&root().join("benches")).args(args.split(' ')))
}

fn lints() -> Result<()> {
    in_workspace("clippy --locked --workspace --all-targets --all-features -- -D warnings")
}

/// Each crate alone, so that a sibling's features cannot hide a missing one.
fn feature_sets() -> Result<()> {
    let metadata = shell::metadata(&root())?;
    for package in metadata["packages"].as_array().context("no packages")? {
        let name = package["name"].as_str().context("a nameless package")?;
        let features = package["features"].as_object().context("no features")?;
        if features.is_empty() {
            continue;
        }
        let single = features.keys().map(String::as_str);
        for feature in std::iter::once("").chain(single) {
            println!("{name} [{feature}]");
            in_workspace(&format!(
                "clippy --quiet --locked -p {name} --no-default-features --features={feature} \
                 -- -D warnings"
            ))?;
        }
    }
    Ok(())
}

fn tests() -> Result<()> {
    in_workspace("test --locked --workspace --all-features")
}

fn documentation() -> Result<()> {
    let args = "doc --locked --workspace --all-features --no-deps".split(' ');
    shell::run(cargo(&root()).args(args).env("RUSTDOCFLAGS", "-D warnings"))
}

fn other_targets() -> Result<()> {
    for target in OTHER_TARGETS {
        let what = format!("the check for {target}");
        if let Some(toolchain) = Toolchain::find(target, &what)? {
            let mut command = toolchain.cargo("check", &root())?;
            command.args(["--locked", "--features=async", "--target-dir=target/cross"]);
            shell::run(command.args(DRIVERS.iter().flat_map(|name| ["-p", name])))?;
        }
    }
    Ok(())
}
