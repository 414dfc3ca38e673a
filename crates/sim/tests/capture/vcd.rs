use lcdkit_sim::Bus;
use lcdkit_sim::capture::{Format, Options};

use crate::support::*;

#[test]
fn every_timescale_gives_nanoseconds() {
    for (timescale, ns, resolution) in [
        ("1 s", 30_000_000_000_000_u64, 1_000_000_000),
        ("10ms", 300_000_000_000, 10_000_000),
        ("100 us", 3_000_000_000, 100_000),
        ("\n 1\n ns\n", 30_000, 1),
        ("100 ps", 3_000, 1),
        ("100fs", 3, 1),
    ] {
        let file = vcd(timescale, "#0 1! 1\"\n#30000 0!\n");
        assert_eq!(samples(&file), format!("0:11 {ns}:01"));
        let capture = open(file).unwrap();
        assert_eq!(
            (capture.format(), capture.resolution_ns()),
            (Format::Vcd, resolution)
        );
    }
}

#[test]
fn a_sample_rate_in_a_comment_is_the_resolution() {
    let file = format!(
        "$comment\n Acquisition with 2/8 channels at 24 MHz\n$end\n{}",
        vcd("100 ps", "#0 1!\n")
    );
    assert_eq!(open(file).unwrap().resolution_ns(), 42);
}

#[test]
fn saleae_nanoseconds_are_not_taken_for_its_resolution() {
    let file = format!(
        "$version Saleae Logic $end\n{}",
        vcd("1 ns", "#0 1!\n#1500 0!\n#2500 1!\n")
    );
    assert_eq!(open(file).unwrap().resolution_ns(), 500);
}

#[test]
fn x_and_z_are_unknown_and_dump_blocks_are_read() {
    let body =
        "$dumpvars x! Z\" $end\n#5 1! $comment 0! $end\n#7 r1.5 % 0\"\n#9 $dumpoff x! x\" $end\n";
    assert_eq!(samples(vcd("1 ns", body)), "0:xx 5:1x 7:10 9:xx");
}

#[test]
fn changes_under_a_repeated_time_arrive_together() {
    assert_eq!(
        samples(vcd("1 ns", "#0 1! 1\"\n#5 0!\n#5 0\"\n")),
        "0:11 5:00"
    );
}

#[test]
fn vectors_in_nested_scopes_give_a_channel_for_each_bit() {
    for (range, expected) in [
        ("[7:4]", "0:001000 1:000101 2:00xxxx 3:001x00"),
        (" [4:7]", "0:000001 1:001010 2:00xxxx 3:0000x1"),
    ] {
        let file = format!(
            "$timescale 1ns $end $scope module tb $end $scope module lcd $end
             $var reg 4 #a db{range} $end $var reg 512 m ram $end $var real 64 v volts $end $upscope $end
             $var wire 1 r rs $end $var wire 1 e e $end $upscope $end $enddefinitions $end
             #0 0r b0 e b1 #a #1 b1010 #a #2 bz #a #3 b00x1 #a\n"
        );
        let mut channels: Vec<String> = open(&file).unwrap().channels().map(String::from).collect();
        channels.sort();
        assert_eq!(
            channels,
            [
                "tb.e",
                "tb.lcd.db[4]",
                "tb.lcd.db[5]",
                "tb.lcd.db[6]",
                "tb.lcd.db[7]",
                "tb.rs"
            ]
        );
        assert_eq!(
            spell(&read_with(&file, Options::new(), Bus::FourBit).unwrap().0),
            expected
        );
    }
}

#[test]
fn windows_encodings_and_line_ends_are_read() {
    let file = format!(
        "\u{FEFF}{}",
        vcd("1 us", "#0 1! 1\"\n#2 0\"\n").replace('\n', "\r\n")
    );
    let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [file.as_bytes(), &utf16, &utf16[2..]] {
        assert_eq!(samples(bytes), "0:11 2000:10");
    }
}

#[test]
fn a_time_that_is_cut_short_is_not_time_running_backwards() {
    let (samples, ending) = read(vcd("1 ns", "#0 1! 1\"\n#1000 0!\n#10")).unwrap();
    assert_eq!(
        (spell(&samples).as_str(), ending.ns, ending.cut_off),
        ("0:11 1000:01", 1000, true)
    );
}

#[test]
fn faults_are_named_with_their_line() {
    assert_refused(
        vcd("1 ns", "#0 1!\r\n#9 0!\r\n#8 1!\r\n"),
        "line 7: time runs backwards",
    );
    assert_refused(
        vcd("1 ns", "#0 1!\n\u{1B}[2J\n#8 1!\n"),
        r"line 6: `\u{1b}[2J` is not",
    );
    assert_refused(vcd("1 s", "#0 1!\n#99999999999 0!\n"), "too large");
    assert_refused(
        vcd("1 fortnight", "#0 1!\n"),
        "line 1: `1 fortnight` is not a timescale",
    );
    assert_refused(vcd("1 ns", ""), "ends before its first sample");
    assert_refused(&vcd("1 ns", "")[..40], "cut off");
    assert_refused(
        "$var wire 1 ! SCL $end $enddefinitions $end #0 1!\n",
        "sample rate",
    );
}

#[test]
fn a_header_cannot_fill_the_memory() {
    assert_refused(
        "$scope module m $end\n".repeat(5_000),
        "nested past the limit",
    );
    assert_refused("$var wire 64 ! wide $end\n".repeat(5_000), "pass the limit");
    assert_refused(
        format!("$comment {}", "a".repeat(2 << 20)),
        "longer than the limit",
    );
}
