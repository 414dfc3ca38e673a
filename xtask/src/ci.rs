//! `cargo xtask ci`: every check that a change must pass.

use std::time::Instant;

use anyhow::{Context, Result};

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

const STEPS: &[Step] = &[
    ("formatting", formatting),
    ("lints", lints),
    ("feature sets", feature_sets),
    ("tests", tests),
    ("examples", crate::demo::run_examples),
    ("documentation", documentation),
    ("other targets", other_targets),
    ("boards", crate::boards::run),
];

pub fn run() -> Result<()> {
    let start = Instant::now();
    for (name, step) in STEPS {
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
    in_workspace("fmt --all --check")
}

fn lints() -> Result<()> {
    in_workspace("clippy --locked --workspace --all-targets --all-features -- -D warnings")
}

/// Each crate alone, so that a sibling's features cannot hide a missing one.
fn feature_sets() -> Result<()> {
    let metadata = ["metadata", "--no-deps", "--format-version", "1"];
    let metadata = shell::read(cargo(&root()).args(metadata))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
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
