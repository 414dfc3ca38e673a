//! The step of `ci` that formats, lints and links the examples in `crates/boards`.

use std::process::Command;

use anyhow::Result;

use crate::cross::{self, CORTEX_M0, Toolchain};
use crate::shell::{self, cargo, root};

pub fn run() -> Result<()> {
    let boards = root().join("crates/boards");
    shell::run(cargo(&boards).args(["fmt", "--check"]))?;

    if cfg!(target_os = "linux") {
        let mut build = cargo(&boards.join("raspberry-pi"));
        lint_and_link(build.arg("build"), "the Raspberry Pi examples")?;
    } else {
        shell::skip("the Raspberry Pi examples", "they build only on Linux")?;
    }

    let what = "the Pico examples";
    if let Some(toolchain) = Toolchain::find(CORTEX_M0, what)? {
        lint_and_link(&mut toolchain.cargo("build", &boards.join("pico"))?, what)?;
    }
    Ok(())
}

fn lint_and_link(build: &mut Command, what: &str) -> Result<()> {
    cross::lint_while_building(build, what)?;
    // The profile is unoptimised, and the workspace's manifest denies warnings.
    build.args(["--locked", "--profile=ci", "--target-dir"]);
    shell::run(build.arg(root().join("target/boards")))
}
