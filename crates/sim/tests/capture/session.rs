use lcdkit_sim::Bus;
use lcdkit_sim::capture::{Format, Options};

use crate::support::*;

#[test]
fn times_come_from_the_sample_rate() {
    let file = session("24 MHz", 1, &[&[0x81, 0x81, 0x83, 0x01, 0x00]]);
    assert_eq!(samples(&file), "0:11 125:10 167:00");
    let capture = open(file).unwrap();
    assert_eq!(
        (capture.format(), capture.resolution_ns()),
        (Format::Sigrok, 42)
    );
}

#[test]
fn parts_are_read_by_number_and_not_by_name_or_place() {
    let (metadata, names) = (
        metadata("1 GHz", 1),
        (1..=10).map(|n| format!("logic-1-{n}")).collect::<Vec<_>>(),
    );
    let mut files: Vec<(&str, &[u8])> = vec![(&names[9], &[0x80]), ("analog-1-9-1", &[7; 4])];
    files.extend(
        names[..9]
            .iter()
            .map(|name| (name.as_str(), &[0x01_u8][..])),
    );
    files.push(("metadata", metadata.as_bytes()));
    assert_eq!(samples(archive(&files)), "0:10 9:01");
}

#[test]
fn the_first_version_of_the_format_is_read() {
    let metadata = metadata("1000", 1).replace('=', " = ");
    assert_eq!(
        samples(archive(&[
            ("metadata", metadata.as_bytes()),
            ("logic-1", &[1, 0])
        ])),
        "0:10 1000000:00"
    );
}

#[test]
fn samples_past_the_limit_are_refused() {
    let file = session("1 MHz", 1, &[&vec![0; 1 << 20], &[0]]);
    let within = |limit| {
        read_with(
            &file,
            Options::new().with_expansion_limit(limit),
            Bus::Pcf8574,
        )
    };
    assert!(
        within(1 << 20)
            .unwrap_err()
            .contains("past the limit of 1 MiB")
    );
    assert_eq!(within((1 << 20) + 1).unwrap().1.ns, 1_048_577_000);
}

#[test]
fn faults_are_named() {
    let good = metadata("1 MHz", 1);
    let with = |metadata: &str, part| archive(&[("metadata", metadata.as_bytes()), (part, &[0])]);
    assert_refused(
        archive(&[("meta.json", b"{}")]),
        "a zip archive of another kind",
    );
    assert_refused(with(&good, "logic-1-2"), "part 1 of its samples is missing");
    assert_refused(with(&good, "other"), "ends before its first sample");
    assert_refused(
        with(&good.replace("unitsize=1", "unitsize=0"), "logic-1-1"),
        "unitsize",
    );
    assert_refused(
        with(&good.replace("probe8", "probe9"), "logic-1-1"),
        "`SDA` lies outside",
    );
    assert_refused(
        with(&good.replace("1 MHz", "0 Hz"), "logic-1-1"),
        "sample rate",
    );
    assert_refused(
        with("[device 1]\nanalog1=A0", "analog-1-1-1"),
        "no logic channels",
    );
}

#[test]
fn a_wrong_checksum_is_damage() {
    let mut file = session("1 MHz", 1, &[&[1, 0, 1]]);
    // In the central directory's last record, the CRC-32 is 16 bytes from the signature.
    let record = file
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    file[record + 16] ^= 1;
    assert_refused(file, "the archive is damaged");
}
