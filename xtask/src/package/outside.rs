//! Using the crates as someone else would, from a folder outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::{Package, read};
use crate::shell::{self, cargo, root};

/// Where the outside programs get the crates.
pub enum Source<'a> {
    /// Unpacked packages, which stand in for the registry.
    Packages(&'a [Package]),
    /// A repository's URL.
    Git(String),
}

struct Program {
    name: &'static str,
    code: String,
    /// Our crates, each with the features that it asks for.
    crates: &'static [(&'static str, &'static [&'static str])],
    /// The manifest's lines for other people's crates.
    others: &'static str,
}

fn programs() -> Result<[Program; 4]> {
    let readme = read(&root().join("README.md"))?;
    Ok([
        Program {
            name: "readme",
            code: first_rust_block(&readme).context("README.md has no Rust block")?,
            crates: &[("lcdkit", &[]), ("lcdkit-sim", &[])],
            others: r#"embedded-graphics = "0.8""#,
        },
        Program {
            name: "facade",
            code: include_str!("programs/facade.rs").into(),
            crates: &[("lcdkit", &["async", "defmt"]), ("lcdkit-sim", &["async"])],
            others: r#"embassy-futures = "0.1""#,
        },
        Program {
            name: "text-crates",
            code: include_str!("programs/text_crates.rs").into(),
            crates: &[
                ("lcdkit-charset", &[]),
                ("lcdkit-controller", &[]),
                ("lcdkit-protocol", &[]),
                ("lcdkit-sim", &[]),
                ("lcdkit-text", &[]),
                ("lcdkit-transport", &[]),
            ],
            others: "",
        },
        Program {
            name: "graphics-crate",
            code: include_str!("programs/graphics_crate.rs").into(),
            crates: &[("lcdkit-graphics", &[])],
            others: r#"embedded-graphics = "0.8""#,
        },
    ])
}

/// Builds and runs each program against `source`, then installs the command from it and runs that.
pub fn check(source: &Source<'_>, scratch: &Path) -> Result<()> {
    let folder = scratch.join(match source {
        Source::Packages(_) => "from-packages",
        Source::Git(_) => "from-git",
    });
    // One target folder for both sources, so that other people's crates are built once.
    let cargo = |args: &[&str]| {
        let mut command = cargo(&folder);
        command.env("CARGO_TARGET_DIR", scratch.join("target"));
        command.args(args).args(source.patches());
        command
    };

    let programs = programs()?;
    let members = json!(programs.each_ref().map(|program| program.name));
    let workspace = format!("[workspace]\nresolver = \"3\"\nmembers = {members}\n");
    write(&folder.join("Cargo.toml"), &workspace)?;
    for program in &programs {
        let member = folder.join(program.name);
        write(&member.join("Cargo.toml"), &source.manifest(program)?)?;
        write(&member.join("src/main.rs"), &program.code)?;
    }
    // One at a time, so that each has only the features that it asked for.
    for Program { name, .. } in &programs {
        println!("the program {name}");
        shell::run(&mut cargo(&["run", "--quiet", "-p", name]))?;
    }

    println!("cargo install lcdkit-cli");
    let mut install = cargo(&["install", "--quiet", "--debug", "--root=installed"]);
    match source {
        Source::Packages(all) => install.arg("--path").arg(&find(all, "lcdkit-cli")?.folder),
        Source::Git(url) => install.args(["--git", url, "lcdkit-cli"]),
    };
    shell::run(&mut install)?;
    check_command(&folder.join("installed/bin/lcdkit"))
}

fn check_command(lcdkit: &Path) -> Result<()> {
    let args = ["text", "--panel", "lcd1602", "--json", "Grüße 21.5°C"];
    let output = shell::read(Command::new(lcdkit).args(args))?;
    let report: Value = serde_json::from_str(&output).context("the command printed no JSON")?;
    ensure!(
        report["text"][0] == "Grüße 21.5°C    " && report["violations"] == json!([]),
        "the installed command did not show its text: {output}"
    );
    Ok(())
}

impl Source<'_> {
    /// The arguments that make cargo find the libraries' packages where it would ask the registry.
    fn patches(&self) -> Vec<String> {
        let Self::Packages(packages) = self else {
            return Vec::new();
        };
        let patch = |Package { name, folder, .. }: &Package| {
            // A JSON string is a TOML string too.
            let path = json!(folder.to_string_lossy());
            format!("--config=patch.crates-io.{name}.path={path}")
        };
        let is_library = |package: &&Package| package.folder.join("src/lib.rs").exists();
        packages.iter().filter(is_library).map(patch).collect()
    }

    fn manifest(&self, program: &Program) -> Result<String> {
        let Program { name, others, .. } = program;
        let mut manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{others}\n"
        );
        for (name, features) in program.crates {
            let place = match self {
                Self::Packages(all) => format!("version = \"={}\"", find(all, name)?.version),
                Self::Git(url) => format!("git = \"{url}\""),
            };
            manifest += &format!("{name} = {{ {place}, features = {} }}\n", json!(features));
        }
        Ok(manifest)
    }
}

fn find<'a>(packages: &'a [Package], name: &str) -> Result<&'a Package> {
    let package = packages.iter().find(|package| package.name == name);
    package.with_context(|| format!("{name} was not packaged"))
}

fn write(path: &Path, text: &str) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, text))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// The block exactly as a reader would copy it.
fn first_rust_block(markdown: &str) -> Option<String> {
    let mut lines = markdown.lines();
    lines.find(|line| line.starts_with("```rust"))?;
    let code = lines.take_while(|line| !line.starts_with("```"));
    Some(code.flat_map(|line| [line, "\n"]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_rust_block_is_taken() {
        let markdown = "```sh\nls\n```\n\n```rust\none\n\ntwo\n```\n\n```rust\nthree\n```\n";
        assert_eq!(first_rust_block(markdown).as_deref(), Some("one\n\ntwo\n"));
        assert_eq!(first_rust_block("```sh\nls\n```\n"), None);
    }
}
