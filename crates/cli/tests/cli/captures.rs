//! Recordings of other people's drivers, from the folder that `LCDKIT_CAPTURES` names.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::support::*;

fn folder() -> Option<PathBuf> {
    let Some(folder) = std::env::var_os("LCDKIT_CAPTURES") else {
        say_skipped("LCDKIT_CAPTURES does not name a folder of captures");
        return None;
    };
    // Cargo runs tests in the crate's folder, but a relative path is meant from the workspace's.
    Some(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../..")
            .join(folder),
    )
}

fn replay(panel: &str, options: &str, file: &Path) -> Run {
    Desk::new().run(
        &format!("replay --json --panel {panel} {options}"),
        &[file.to_str().unwrap()],
    )
}

#[test]
fn every_capture_gives_its_glass_with_only_the_panel() {
    let Some(folder) = folder() else { return };
    let expected: Map<String, Value> =
        serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    for entry in fs::read_dir(&folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(
            name.ends_with(".md") || name.ends_with(".json") || expected.contains_key(&name),
            "{name} has no expected glass"
        );
    }
    assert!(!expected.is_empty());
    for (name, glass) in &expected {
        let run = replay(glass["panel"].as_str().unwrap(), "", &folder.join(name));
        assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""), "{name}");
        let report = run.json();
        for (key, value) in glass.as_object().unwrap() {
            assert_eq!(&report[key], value, "{key} of {name}");
        }
        if !name.contains("1602b-vendor") {
            assert_eq!(rules(&report["violations"]), [""; 0], "{name}");
        }
    }
}

#[test]
fn the_c1602b_program_skips_the_power_on_wait_and_writes_during_clear() {
    let Some(folder) = folder() else { return };
    let file = folder.join("c1602b-vendor.vcd");
    let report = replay("c1602b", "", &file).json();
    assert_eq!(rules(&report["violations"]), ["write-while-busy"]);
    assert!(rules(&report["notes"]).contains(&"power-on-wait"));
    let strict = replay("c1602b", "--from-power-on --strict", &file);
    assert_eq!(strict.status, Some(1));
    assert!(rules(&strict.json()["violations"]).contains(&"power-on-wait"));
}

#[test]
fn the_cog1602b_program_skips_the_followers_wait() {
    let Some(folder) = folder() else { return };
    let report = replay("cog1602b", "", &folder.join("cog1602b-vendor.vcd")).json();
    assert_eq!(rules(&report["violations"]), ["follower-settle"]);
}
