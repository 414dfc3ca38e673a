//! `cargo xtask package`: proves that the crates work away from this checkout.

mod contents;
mod dependencies;
mod outside;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{self, cargo, metadata, root};
use outside::Source;

/// A crate as it would be published, unpacked.
struct Package {
    name: String,
    version: String,
    folder: PathBuf,
}

pub fn run() -> Result<()> {
    let name = format!("lcdkit-package-{}", std::process::id());
    let scratch = std::path::absolute(std::env::temp_dir().join(name))?;
    ensure!(
        !scratch.starts_with(root()),
        "the temporary folder {} is inside the checkout; set TMPDIR to another",
        scratch.display()
    );
    fs::create_dir(&scratch).with_context(|| format!("cannot create {}", scratch.display()))?;
    check_in(&scratch).with_context(|| format!("the files are kept in {}", scratch.display()))?;
    fs::remove_dir_all(&scratch).with_context(|| format!("cannot remove {}", scratch.display()))?;
    println!("== the packages are in order");
    Ok(())
}

fn check_in(scratch: &Path) -> Result<()> {
    println!("== packaging");
    let packages = package_into(scratch)?;

    println!("== contents and dependencies");
    let mut faults = dependencies::faults()?;
    for package in &packages {
        faults.extend(contents::faults(package)?);
    }
    if !faults.is_empty() {
        bail!("these need mending:\n  {}", faults.join("\n  "));
    }

    println!("== from the packages");
    outside::check(&Source::Packages(&packages), scratch)?;
    println!("== from git, which has only what is committed");
    outside::check(&Source::Git(file_url(&root())), scratch)
}

/// Packages every crate that may be published, and unpacks it in `scratch`.
fn package_into(scratch: &Path) -> Result<Vec<Package>> {
    let workspace = metadata(&root())?;
    let members = workspace["packages"].as_array().context("no packages")?;
    let mut packages = Vec::new();
    for member in members.iter().filter(|member| member["publish"].is_null()) {
        let text = |key: &str| member[key].as_str().map(str::to_owned);
        let (name, version) = text("name").zip(text("version")).context("no name")?;
        let folder = scratch.join(format!("{name}-{version}"));
        packages.push(Package {
            name,
            version,
            folder,
        });
    }

    // Not verified here, because the outside programs build every one of them.
    let target = root().join("target");
    let mut package = cargo(&root());
    package.args(["package", "--locked", "--allow-dirty", "--no-verify"]);
    package.args(packages.iter().flat_map(|each| ["-p", &each.name]));
    shell::run(package.arg("--target-dir").arg(&target))?;

    for Package { name, version, .. } in &packages {
        let archive = target.join(format!("package/{name}-{version}.crate"));
        shell::run(
            Command::new("tar")
                .current_dir(scratch)
                .arg("-xzf")
                .arg(archive),
        )?;
    }
    Ok(packages)
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn file_url(folder: &Path) -> String {
    let path = folder.to_string_lossy().replace('\\', "/");
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/:-._".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    let path: String = path.trim_start_matches('/').bytes().map(encode).collect();
    format!("file:///{path}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_escapes_what_would_end_its_path() {
        let url = file_url(Path::new("/my work/#1/é"));
        assert_eq!(url, "file:///my%20work/%231/%C3%A9");
    }
}
