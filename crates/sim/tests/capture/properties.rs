//! One waveform, written in every format, whole, cut off and damaged.

use lcdkit_sim::capture::signal_named;
use lcdkit_sim::{Signal, Spec};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::*;

/// SCL and SDA at each microsecond.
fn waveform() -> impl Strategy<Value = Vec<(u8, u8)>> {
    let runs = vec(
        (
            0..2_u8,
            0..2_u8,
            prop_oneof![9 => 1..4_usize, 1 => 250..270_usize],
        ),
        2..24,
    );
    runs.prop_map(|runs| {
        runs.into_iter()
            .flat_map(|(scl, sda, length)| vec![(scl, sda); length])
            .collect()
    })
}

fn changes(waveform: &[(u8, u8)]) -> impl Iterator<Item = (usize, u8, u8)> {
    let changed = (0..waveform.len()).filter(|&us| us == 0 || waveform[us] != waveform[us - 1]);
    changed.map(|us| (us, waveform[us].0, waveform[us].1))
}

fn expected(waveform: &[(u8, u8)]) -> Vec<Sample> {
    changes(waveform)
        .map(|(us, scl, sda)| (us as u64 * 1000, format!("{scl}{sda}")))
        .collect()
}

fn files(waveform: &[(u8, u8)]) -> [Vec<u8>; 5] {
    let dump: String = changes(waveform)
        .map(|(us, scl, sda)| format!("#{}\n{scl}!\nb{sda} \"\n", us * 100))
        .collect();
    let saleae: String = changes(waveform)
        .map(|(us, scl, sda)| format!("0.{us:06}000,{scl},{sda}\n"))
        .collect();
    let sigrok: String = waveform
        .iter()
        .map(|(scl, sda)| format!("{scl},{sda}\n"))
        .collect();
    let narrow: Vec<u8> = waveform.iter().map(|(scl, sda)| scl | sda << 7).collect();
    // Unrelated channels change in every sample, and the parts end in the middle of one.
    let wide: Vec<u8> = waveform
        .iter()
        .enumerate()
        .flat_map(|(us, &(scl, sda))| [scl, us as u8, sda << 7])
        .collect();
    [
        vcd("10 ns", &dump).into(),
        format!("Time [s],SCL,SDA\n{saleae}").into(),
        format!("; Channels (2/8): SCL, SDA\n; Samplerate: 1 MHz\nlogic,logic\n{sigrok}").into(),
        session("1 MHz", 1, &[&narrow]),
        session("1 MHz", 3, &wide.chunks(1000).collect::<Vec<_>>()),
    ]
}

const PIECES: &[&str] = &[
    "$end",
    "$var",
    "$scope",
    "$upscope",
    "$timescale",
    "$enddefinitions",
    "wire",
    "#",
    "b",
    "!",
    "\"",
    "\n",
    "\r",
    " ",
    ",",
    ";",
    "\t",
    "-",
    ".",
    "e",
    "E-99",
    "0",
    "1",
    "x",
    "64",
    "18446744073709551615",
    "99999999999999999999999999999",
    "[",
    "]",
    ":",
    "[0:-2147483648]",
    "SCL",
    "Time",
    "[s]",
    "logic",
    "samples",
    "2024-13-01T",
    "GHz",
    "µ",
    "\u{1B}",
    "\0",
];

/// Whatever the file, reading ends in samples whose times never fall, or in a message fit to print.
fn assert_sound(file: &[u8]) -> Result<(), TestCaseError> {
    match read(file) {
        Ok((samples, _)) => {
            prop_assert!(!samples.is_empty() && samples.is_sorted_by_key(|sample| sample.0))
        }
        Err(message) => prop_assert!(!message.contains(char::is_control), "{message:?}"),
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_format_gives_the_waveform_back(waveform in waveform()) {
        for file in files(&waveform) {
            let (samples, ending) = read(file).unwrap();
            prop_assert_eq!((samples, ending.cut_off), (expected(&waveform), false));
        }
    }

    #[test]
    fn a_cut_off_file_gives_what_came_before(waveform in waveform(), cut: Index) {
        let whole = expected(&waveform);
        for file in files(&waveform) {
            let file = &file[..cut.index(file.len())];
            match read(file) {
                Ok((samples, ending)) => {
                    // A VCD's last sample may lack some of its changes.
                    let sure = samples.len() - 1;
                    prop_assert_eq!(&samples[..sure], &whole[..sure]);
                    let after_a_row = file.ends_with(b"\n") || file.ends_with(b",0") || file.ends_with(b",1");
                    prop_assert!(ending.cut_off || after_a_row);
                }
                // Only a cut in the header, or in the code tables that open a zipped file, loses all.
                Err(message) => prop_assert!(file.len() < if file.starts_with(b"PK") { 400 } else { 110 }, "{message}"),
            }
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused(waveform in waveform(), edits in vec((any::<Index>(), select(PIECES), 0..4_usize), 1..4)) {
        for mut file in files(&waveform) {
            for (at, piece, removed) in &edits {
                // The headers hold most of the syntax.
                let at = at.index(file.len().min(300));
                file.splice(at..(at + removed).min(file.len()), piece.bytes());
            }
            assert_sound(&file)?;
        }
    }

    #[test]
    fn any_session_metadata_is_read_or_refused(key in select(&["samplerate", "unitsize", "capturefile", "probe0", "probe99"][..]), value in vec(select(PIECES), 0..3)) {
        let metadata = format!("{}{key}={}\n", metadata("1 MHz", 1), value.concat());
        assert_sound(&archive(&[("metadata", metadata.as_bytes()), ("logic-1-1", &[0, 1, 0x80])]))?;
    }

    #[test]
    fn any_time_is_read_or_refused(unit in select(&["Time [s]", "Time [fs]", "Time", "Sample"][..]), time in vec(select(PIECES), 1..5)) {
        assert_sound(format!("; Samplerate: 3 Hz\n{unit},SCL,SDA\n0,1,1\n{},0,1\n", time.concat()).as_bytes())?;
        assert_sound(vcd("100 s", &format!("#0 1!\n#{} 0!\n", time.concat())).as_bytes())?;
    }

    #[test]
    fn letter_case_and_unrelated_channels_do_not_move_a_pin(upper: [bool; 6], other in "[f-km-q]\\PC{0,6}[g-k]") {
        let spelt = |name: &str, upper: &[bool]| -> String {
            name.chars().zip(upper).map(|(c, &upper)| if upper { c.to_ascii_uppercase() } else { c }).collect()
        };
        let (scl, sda) = (spelt("scl", &upper[..3]), spelt("sda", &upper[3..]));
        prop_assert_eq!(signal_named(&sda), Some(Signal::Sda));
        let capture = open(format!("Time [s],\"{}\",{sda},{scl}\n0.0,0,1,1\n", other.replace('"', ""))).unwrap();
        let wiring = capture.wiring(&Spec::lcd1602(), None, &[]).unwrap();
        prop_assert_eq!(wiring.pins().collect::<Vec<_>>(), [(Signal::Scl, &*scl), (Signal::Sda, &*sda)]);
    }
}
