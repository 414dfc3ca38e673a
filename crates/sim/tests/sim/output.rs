//! The log, the terminal, the picture and the VCD.

use lcdkit_sim::{Access, Module, Picture, Signal, Spec};

use crate::host::*;

#[test]
fn the_log_says_what_each_byte_meant() {
    let module = Module::cog1602b();
    let mut host = St7032i::started(&module);
    assert_eq!(module.take_log(), []);
    module.start_log();
    host.commands(&[0x14, 0x38, 0x14, 0xC3]);
    host.data(b"A");
    let log = module.take_log();
    let meanings: Vec<_> = log.iter().map(|entry| entry.meaning()).collect();
    assert_eq!(
        meanings,
        [
            "bias 1/5, frame rate 4",
            "function set: 8-bit, two lines, table 0",
            "move cursor right",
            "set DDRAM address 43",
            "write 'A' to DDRAM address 43",
        ],
    );
    assert_eq!(
        (log[4].access(), log[1].at_ns() - log[0].at_ns()),
        (Access::Data(b'A'), 90_000)
    );
    assert!(
        log[0]
            .to_string()
            .ends_with(" ms  command 14  bias 1/5, frame rate 4")
    );
    assert_eq!(module.take_log(), []);
}

#[test]
fn the_terminal_shows_text_dots_and_the_cursor() {
    let module = Module::lcd0801();
    let mut host = Parallel::<4>::started(&module, 0x20);
    host.commands(&[0x0E]);
    host.data(b"T");
    assert_eq!(
        module.terminal().to_string(),
        "┌────────┐\n│T       │\n└────────┘"
    );
    assert!(
        module
            .terminal()
            .with_color(true)
            .to_string()
            .contains("mT\x1b[4m \x1b[24m      \x1b[0m│")
    );
    let dots = module.terminal().with_dots(true).to_string();
    let lines: Vec<_> = dots
        .lines()
        .map(|line| line.trim_matches('│').trim_end())
        .collect();
    assert_eq!(lines[1..5], ["▀▀█▀▀", "  █", "  █", "  ▀   ▄▄▄▄▄"]);
}

/// How many pixels differ.
fn difference(a: &Picture, b: &Picture) -> usize {
    a.rgb()
        .chunks(3)
        .zip(b.rgb().chunks(3))
        .filter(|(a, b)| a != b)
        .count()
}

#[test]
fn the_picture_shows_the_cursor_and_the_backlight() {
    let module = Module::lcd1602();
    let mut host = Parallel::<4>::started(&module, 0x28);
    let empty = module.picture();
    let mut changed = |command| {
        host.commands(&[command]);
        difference(&empty, &module.picture())
    };
    let (underline, block, off) = (changed(0x0E), changed(0x0D), changed(0x0B));
    assert!(0 < underline && underline < block && off == 0);

    let module = Module::lcd1602();
    let lit = module.picture();
    module.backpack(lcdkit_sim::Backpack::new(0x27).with_port(0));
    assert!(difference(&lit, &module.picture()) > lit.width() * lit.height() / 4);
}

#[test]
fn every_preset_and_even_empty_glass_can_be_drawn() {
    let empty = Spec::hd44780(lcdkit_sim::CharacterGlass::new(0, 0));
    for spec in Spec::all().chain([empty]) {
        let picture = Module::new(spec).picture();
        assert_eq!(picture.rgb()[..3], Picture::BACKGROUND);
        assert_eq!(picture.rgb().len(), 3 * picture.width() * picture.height());
    }
}

#[cfg(feature = "png")]
#[test]
fn the_png_holds_the_picture() {
    let (picture, mut file) = (Module::lcd0801().picture(), Vec::new());
    picture.write_png(&mut file).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    let mut rgb = vec![0; picture.rgb().len()];
    assert_eq!(
        reader.next_frame(&mut rgb).unwrap().width as usize,
        picture.width()
    );
    assert!(rgb == picture.rgb());
    assert_eq!(
        picture.write_png(&mut [0; 9][..]).unwrap_err().kind(),
        std::io::ErrorKind::WriteZero
    );
}

#[test]
fn the_vcd_has_a_wire_for_each_pin_taken() {
    let module = Module::lcd1602();
    module.start_trace();
    wait(&module, 7);
    wiggle(
        &module,
        &[
            (Signal::Rs, 1, 40),
            (Signal::E, 1, 0),
            (Signal::Rs, 0, 5_000),
        ],
    );
    let mut vcd = Vec::new();
    module.trace().write_vcd(&mut vcd).unwrap();
    assert_eq!(
        String::from_utf8(vcd).unwrap().replace('\n', " "),
        "$version lcdkit-sim $end $timescale 1 ns $end $scope module lcd $end \
         $var wire 1 a RS $end $var wire 1 b E $end $upscope $end $enddefinitions $end \
         #0 0a 0b #7 1a #47 0a 1b #5047 ",
    );
}

#[test]
fn a_backpack_shows_only_its_i2c_wires() {
    let module = Module::lcd1602();
    module.backpack(0x27);
    assert_eq!(module.trace().signals(), [Signal::Scl, Signal::Sda]);
}
