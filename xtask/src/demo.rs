//! `cargo xtask demo`, and the step of `ci` that runs it with the other host examples.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{self, cargo, root};

pub fn run() -> Result<()> {
    shell::run(cargo(&root()).args(["run", "-p", "lcdkit", "--example", "demo"]))
}

/// Runs every example in the workspace. Each checks its own result.
pub fn run_examples() -> Result<()> {
    // The same packages and features as the tests, which have built the examples already.
    let build = "build --locked --workspace --all-features --examples \
                 --message-format=json-render-diagnostics";
    let messages = shell::read(cargo(&root()).args(build.split(' ')))?;
    let mut count = 0;
    for line in messages.lines() {
        let message: Value = serde_json::from_str(line).context("cargo's output is not JSON")?;
        let target = &message["target"];
        if let (Some("example"), Some(name), Some(program)) = (
            target["kind"][0].as_str(),
            target["name"].as_str(),
            message["executable"].as_str(),
        ) {
            println!("{name}");
            shell::read(Command::new(program).current_dir(root()))?;
            count += 1;
        }
    }
    ensure!(count > 0, "cargo built no example");
    Ok(())
}
