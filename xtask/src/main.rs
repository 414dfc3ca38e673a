//! The project's own commands. Run `cargo xtask` for the list.

mod bench;
mod boards;
mod ci;
mod cross;
mod demo;
mod firmware;
mod package;
mod shell;

use std::process::ExitCode;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  demo             drive all five modules on the simulator; pictures go to target/demo
  ci               formatting, lints, feature sets, tests, docs, other targets and firmware
  ci host|targets  one half of that: what builds for this computer, or the rest
  bench [--quick]  benchmarks on this computer, beside the peer crates
  firmware         instructions, flash and RAM on a Cortex-M0 in QEMU, beside the peer crates
  package          package the crates, then build and run outside programs against them";

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let result = match args.split_first().map(|(name, rest)| (name.as_str(), rest)) {
        Some(("bench", args)) => bench::run(args),
        Some(("ci", [])) => ci::run(),
        Some(("ci", [half])) if half == "host" => ci::host(),
        Some(("ci", [half])) if half == "targets" => ci::targets(),
        Some(("demo", [])) => demo::run(),
        Some(("firmware", args)) => firmware::run(args),
        Some(("package", [])) => package::run(),
        None | Some(("help" | "--help" | "-h", _)) => {
            println!("{USAGE}");
            Ok(())
        }
        Some(_) => {
            eprintln!("unknown command `{}`\n\n{USAGE}", args.join(" "));
            return ExitCode::from(2);
        }
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
