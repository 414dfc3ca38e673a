//! Most tests use a capture of two channels, SCL and SDA, the fewest that make a bus.

use std::convert::Infallible;
use std::io::{Cursor, Write};

use lcdkit_sim::capture::{Capture, Ending, Error, Options};
use lcdkit_sim::{Bus, Level, Signal, Spec};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// A time, and a letter from `01x` for each wired pin.
pub type Sample = (u64, String);

pub fn open(file: impl AsRef<[u8]>) -> Result<Capture<Cursor<Vec<u8>>>, Error> {
    Capture::open(Cursor::new(file.as_ref().to_vec()))
}

/// The samples of a capture, or its error in words.
pub fn read_with(
    file: impl AsRef<[u8]>,
    options: Options,
    bus: Bus,
) -> Result<(Vec<Sample>, Ending), String> {
    let mut capture = Capture::open_with(Cursor::new(file.as_ref()), options)
        .map_err(|error| error.to_string())?;
    let wiring = capture
        .wiring(&Spec::lcd1602(), Some(bus), &[])
        .map_err(|error| error.to_string())?;
    let pins: Vec<Signal> = wiring.pins().map(|(signal, _)| signal).collect();
    let (mut letters, mut samples) = (vec!['?'; pins.len()], Vec::new());
    let ending = capture.read(&wiring, |ns, changes| {
        for (signal, level) in changes {
            letters[pins.iter().position(|pin| pin == signal).unwrap()] = match level {
                Level::Low => '0',
                Level::High => '1',
                Level::Unknown => 'x',
            };
        }
        samples.push((ns, letters.iter().collect()));
        Ok::<(), Infallible>(())
    });
    let Ok(ending) = ending.map_err(|error| error.to_string())?;
    Ok((samples, ending))
}

pub fn read(file: impl AsRef<[u8]>) -> Result<(Vec<Sample>, Ending), String> {
    read_with(file, Options::new(), Bus::Pcf8574)
}

/// The samples of a whole capture, as in `0:11 500:10`.
#[track_caller]
pub fn samples(file: impl AsRef<[u8]>) -> String {
    let (samples, ending) = read(file).unwrap();
    assert!(!ending.cut_off);
    spell(&samples)
}

pub fn spell(samples: &[Sample]) -> String {
    samples
        .iter()
        .map(|(ns, letters)| format!("{ns}:{letters}"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, cause: &str) {
    let message = read(file).unwrap_err();
    assert!(
        message.contains(cause),
        "{message:?} does not say {cause:?}"
    );
}

pub fn vcd(timescale: &str, body: &str) -> String {
    format!(
        "$timescale {timescale} $end\n$var wire 1 ! SCL $end\n$var wire 1 \" SDA $end\n$enddefinitions $end\n{body}"
    )
}

pub fn archive(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(
            *name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Deflated),
        )
        .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// SCL is the first probe, and SDA the last.
pub fn metadata(rate: &str, sample_bytes: usize) -> String {
    let probes = 8 * sample_bytes;
    format!(
        "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes={probes}\n\
         samplerate={rate}\nprobe1=SCL\nprobe{probes}=SDA\nunitsize={sample_bytes}\n"
    )
}

pub fn session(rate: &str, sample_bytes: usize, parts: &[&[u8]]) -> Vec<u8> {
    let metadata = metadata(rate, sample_bytes);
    let names: Vec<String> = (1..=parts.len())
        .map(|number| format!("logic-1-{number}"))
        .collect();
    let mut files = vec![("version", &b"2"[..]), ("metadata", metadata.as_bytes())];
    files.extend(names.iter().map(String::as_str).zip(parts.iter().copied()));
    archive(&files)
}
