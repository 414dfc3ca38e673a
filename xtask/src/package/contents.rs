//! What each package must hold.

use anyhow::Result;

use super::{Package, read};
use crate::shell::metadata;
use crate::shell::root;

const LICENCE: &str = "MIT OR Apache-2.0";
const LICENCE_FILES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];
/// The most keywords, or categories, that crates.io takes.
const MOST_LABELS: usize = 5;

/// Everything that `package` lacks.
pub fn faults(package: &Package) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    let mut require = |holds: bool, need: &str| {
        if !holds {
            faults.push(format!("{} needs {need}", package.name));
        }
    };
    let file = |name: &str| read(&package.folder.join(name)).ok();
    let manifest = &metadata(&package.folder)?["packages"][0];

    for key in ["description", "readme", "rust_version"] {
        let is_set = manifest[key].as_str().is_some_and(|text| !text.is_empty());
        require(is_set, &format!("`{key}` in its manifest"));
    }
    for key in ["keywords", "categories"] {
        let count = manifest[key].as_array().map_or(0, Vec::len);
        let need = format!("1 to {MOST_LABELS} {key}");
        require((1..=MOST_LABELS).contains(&count), &need);
    }
    require(
        manifest["license"] == LICENCE,
        &format!("the licence {LICENCE}"),
    );
    for name in LICENCE_FILES {
        let is_same = file(name) == Some(read(&root().join(name))?);
        require(is_same, &format!("a copy of the workspace's {name}"));
    }

    let readme = file("README.md").unwrap_or_default();
    let title = format!("# {}", package.name);
    let is_titled = readme.lines().next() == Some(&title);
    require(is_titled, &format!("a README.md that starts \"{title}\""));
    let features = manifest["features"].as_object().into_iter().flatten();
    for (feature, _) in features.filter(|(name, _)| *name != "default") {
        let is_listed = readme.contains(&format!("`{feature}`"));
        require(is_listed, &format!("the feature `{feature}` in its README"));
    }
    if let Some(library) = file("src/lib.rs") {
        let is_included = library.contains(r#"#![doc = include_str!("../README.md")]"#);
        require(is_included, "its README as its crate documentation");
        let all_features = manifest["metadata"]["docs"]["rs"]["all-features"] == true;
        require(all_features, "`all-features` for docs.rs");
    }
    Ok(faults)
}
