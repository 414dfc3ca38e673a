//! The step of `ci` that formats, lints and links the examples in `crates/boards`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::cross::{CORTEX_M0, Toolchain};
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

/// Runs a `cargo build` with clippy as the compiler of the examples themselves. That is how
/// `cargo clippy` works too, but running it apart would go through the HAL a second time.
fn lint_and_link(build: &mut Command, what: &str) -> Result<()> {
    let clippy = clippy_for(build);
    if shell::has(&clippy.to_string_lossy()) {
        build.env("RUSTC_WORKSPACE_WRAPPER", clippy);
    } else {
        let remedy = "run `rustup component add clippy`, or with Debian's compiler install \
                      rust-web-clippy";
        shell::skip(&format!("clippy on {what}"), remedy)?;
    }
    // The profile is unoptimised, and the workspace's manifest denies warnings.
    build.args(["--locked", "--profile=ci", "--target-dir"]);
    shell::run(build.arg(root().join("target/boards")))
}

/// Clippy reads only what its own version of the compiler wrote, so take the one beside that.
fn clippy_for(build: &Command) -> PathBuf {
    let chosen = build.get_envs().find(|(name, _)| *name == "RUSTC");
    let rustc = chosen.and_then(|(_, path)| path).map(Path::new);
    rustc
        .unwrap_or(Path::new("rustc"))
        .with_file_name("clippy-driver")
}
