//! The character chips and their glass.

use lcdkit_sim::{BlankReason, GlyphStrap, Memory, Module, Rule, Scan, Signal, Spec};

use crate::host::*;

const T: [u8; 8] = [0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00];
const L: [u8; 8] = [0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1F, 0x00];

fn lcd1602() -> (Module, Parallel<4>) {
    let module = Module::lcd1602();
    let host = Parallel::started(&module, 0x28);
    (module, host)
}

#[test]
fn each_geometry_shows_the_known_addresses() {
    let runs = |starts: &[u8], length| {
        starts
            .iter()
            .flat_map(|&at| at..at + length)
            .collect::<Vec<_>>()
    };
    for (name, function_set, addresses) in [
        ("lcd0801", 0x20, runs(&[0], 8)),
        ("lcd0802", 0x28, runs(&[0, 0x40], 8)),
        ("lcd1601", 0x20, runs(&[0], 16)),
        ("lcd1601-5x10", 0x24, runs(&[0], 16)),
        ("lcd1601-split", 0x28, runs(&[0, 0x40], 8)),
        ("lcd1602", 0x28, runs(&[0, 0x40], 16)),
        ("lcd1604", 0x28, runs(&[0, 0x40, 0x10, 0x50], 16)),
        ("lcd2002", 0x28, runs(&[0, 0x40], 20)),
        ("lcd2004", 0x28, runs(&[0, 0x40, 0x14, 0x54], 20)),
        ("lcd4002", 0x28, runs(&[0, 0x40], 40)),
    ] {
        let module = Module::new(Spec::named(name).unwrap());
        let mut host = Parallel::<8>::started(&module, function_set);
        // Each cell is given its own address, which also walks the counter from 27 to 40.
        host.data(&runs(
            &[0, if function_set == 0x28 { 0x40 } else { 40 }],
            40,
        ));
        assert_eq!(module.codes().concat(), addresses, "{name}");
        assert_eq!(character(&module).address, 0, "{name} wraps");
        assert_eq!(module.violations(), []);
    }
}

#[test]
fn one_line_mode_leaves_the_second_commons_undriven() {
    let module = Module::lcd1601_split();
    Parallel::<4>::started(&module, 0x20).data(&[b'x'; 80]);
    assert_eq!(module.text(), ["xxxxxxxx        "]);
}

#[test]
fn the_counter_wraps_downwards() {
    let (module, mut host) = lcd1602();
    for (set, expected) in [(0x80, 0x67), (0xC0, 0x27), (0x40, 0x3F)] {
        host.commands(&[0x04, set]);
        host.data(b"x");
        assert_eq!(character(&module).address, expected);
    }
}

#[test]
fn shifting_rotates_each_line_and_home_undoes_it() {
    let (module, mut host) = lcd1602();
    host.data(b"ab");
    host.commands(&[0xE7]);
    host.data(b"z");
    host.commands(&[0x1C]);
    assert_eq!(module.text(), [" ab             ", "z               "]);
    assert_eq!(
        (character(&module).display_shift, module.cursor().position),
        (39, Some((1, 0)))
    );
    host.commands(&[0x02, 0x18]);
    assert_eq!(module.text()[0].trim_end(), "b");
    assert_eq!(module.cursor().position, None);
}

#[test]
fn entry_shift_follows_ddram_writes_only_and_survives_clear() {
    let (module, mut host) = lcd1602();
    host.commands(&[0x05, 0x01, 0x40]);
    host.data(&[0]);
    host.commands(&[0x85]);
    assert_eq!(character(&module).display_shift, 0);
    host.data(b"ab");
    assert_eq!(module.text()[0].trim_end(), "   ab");
}

#[test]
fn custom_glyphs_show_their_dots_at_both_codes() {
    let (module, mut host) = lcd1602();
    let (backslash, other) = ([0, 0x10, 8, 4, 2, 1, 0, 0], [1, 0, 3, 0, 7, 0, 9, 0xFF]);
    host.commands(&[0x48]);
    host.data(&[backslash, other].concat());
    host.commands(&[0x80]);
    host.data(&[1, 9, 2, b'T', 0x5C, 0xDF]);
    assert_eq!(module.text()[0].trim_end(), "\\\\\u{FFFD}T¥°");
    let cells = &module.cells()[0];
    assert_eq!(cells[2].dots(), [1, 0, 3, 0, 7, 0, 9, 0x1F]);
    assert_eq!(cells[3].dots(), T);
    assert_eq!(&module.pixels().rows()[0][10..20], "....######");
}

#[test]
fn tall_glyphs_take_sixteen_bytes_and_show_eleven_rows() {
    let module = Module::lcd1601_5x10();
    let mut host = Parallel::<8>::started(&module, 0x24);
    let rows: Vec<u8> = (1..=11).collect();
    host.commands(&[0x50]);
    host.data(&rows);
    host.commands(&[0x80]);
    host.data(&[2, 3, 0x0A, 0xF0]);
    let cells = &module.cells()[0];
    assert!(cells[..3].iter().all(|cell| cell.dots() == rows));
    assert_eq!(cells[3].dots()[7..], [0x10, 0x10, 0x10, 0], "the tail of p");
}

fn reads<const N: usize>() {
    let module = Module::lcd1602();
    let mut host = Parallel::<N>::started(&module, 0x28);
    host.commands(&[0x07, 0xC5]);
    host.data(b"ab");
    host.commands(&[0xC5]);
    assert_eq!(
        [host.read(true), host.read(true), host.read(false)],
        [b'a', b'b', 0x47]
    );
    assert_eq!(character(&module).display_shift, 2, "reads never shift");
    host.commands(&[0x43]);
    host.data(&[0x15]);
    host.commands(&[0x43]);
    assert_eq!(host.read(true), 0x15);
    host.write(false, 0x01);
    assert_eq!(host.read(false), 0x80);
    assert_eq!(module.violations(), []);
}

#[test]
fn status_and_both_memories_can_be_read() {
    reads::<4>();
    reads::<8>();
}

#[test]
fn the_counter_moves_a_moment_after_the_busy_flag_falls() {
    let module = Module::lcd1602();
    let mut host = Parallel::<8>::started(&module, 0x28);
    host.settle = 0;
    host.data(b"a");
    let mut seen: Vec<u8> = (0..50).map(|_| host.read(false)).collect();
    seen.dedup();
    assert_eq!(seen, [0x80, 0x00, 0x01]);

    host.data(b"b");
    while host.read(false) & 0x80 != 0 {}
    host.data(b"c");
    assert_eq!(module.violations(), []);
}

#[test]
fn power_on_noise_follows_the_seed_and_is_noticed_on_the_glass() {
    let ram = |seed| Module::new(Spec::lcd1602().with_seed(seed)).ram(Memory::Display);
    assert_eq!(ram(1), ram(1));
    assert_ne!(ram(1), ram(2));

    let (module, mut host) = lcd1602();
    assert_eq!(module.stale_shown_ns(), None);
    let before = module.counters().ns;
    host.data(&[3]);
    assert!(module.shows_stale(), "glyph 3 was never defined");
    host.commands(&[0x58]);
    host.data(&[0; 8]);
    let shown = module.stale_shown_ns().unwrap();
    assert!(
        !module.shows_stale() && *shown.start() > before && *shown.end() < module.counters().ns
    );
}

#[test]
fn the_makers_st7032_listings_leave_their_settings() {
    for (module, listing, booster, ratio, contrast) in [
        (
            Module::dm_cog1602(),
            [0x38, 0x39, 0x14, 0x74, 0x54, 0x6F, 0x01],
            true,
            7,
            4,
        ),
        (
            Module::dm_cog1602_5v(),
            [0x38, 0x39, 0x14, 0x79, 0x50, 0x6C, 0x01],
            false,
            4,
            9,
        ),
        (Module::cog1602b(), ST7032_SETTINGS, true, 1, 58),
    ] {
        let mut host = St7032i(module.i2c());
        wait(&module, 40 * MS);
        host.commands(&listing);
        wait(&module, 200 * MS);
        host.commands(&[0x0C]);
        host.data(b"ok");
        let now = character(&module);
        assert_eq!(
            (now.booster_on, now.follower_ratio, now.contrast),
            (booster, ratio, contrast)
        );
        assert_eq!(
            (module.violations(), module.blank_reasons()),
            (vec![], vec![])
        );
    }
}

#[test]
fn a_blank_glass_is_explained() {
    let module = Module::cog1602b();
    assert_eq!(
        module.blank_reasons()[..2],
        [BlankReason::NeverInitialised, BlankReason::DisplayOff]
    );
    let mut host = St7032i::started(&module);
    assert_eq!(module.blank_reasons(), [BlankReason::NothingDrawn]);
    host.data(b"x");
    for (commands, reason, text) in [
        (&[0x08][..], BlankReason::DisplayOff, ""),
        (&[0x0C, 0x53], BlankReason::BoosterOff, ""),
        (&[0x54, 0x70], BlankReason::ContrastZero, "x"),
        (&[0x57, 0x61], BlankReason::FollowerOff, ""),
    ] {
        host.commands(commands);
        assert_eq!(module.blank_reasons(), [reason]);
        assert_eq!(
            (module.text()[0].trim_end(), module.codes()[0][0]),
            (text, b'x')
        );
    }
    host.commands(&[0x69, 0x0C]);
    assert_eq!(
        broken(&module),
        [Rule::FollowerSettle],
        "it must settle again"
    );
    set(&module, Signal::Res, false);
    assert_eq!(module.blank_reasons()[0], BlankReason::HeldInReset);
}

#[test]
fn icons_run_from_d4_of_address_zero() {
    let module = Module::cog1602b();
    let mut host = St7032i::started(&module);
    host.commands(&[0x5F]);
    assert!(module.shows_stale());
    host.commands(&[0x4F]);
    host.data(&[&[0x01, 0x10][..], &[0; 14]].concat());
    let lit: Vec<_> = (0..80).filter(|&segment| module.icons()[segment]).collect();
    assert_eq!((lit, module.shows_stale()), (vec![0, 79], false));
    host.commands(&[0x57]);
    assert!(!module.icons().contains(&true));
}

#[test]
fn double_height_spans_both_rows_and_wraps_at_forty() {
    let module = Module::cog1602b();
    let mut host = St7032i::started(&module);
    host.commands(&[0x34, 0xA7]);
    host.data(b"xL");
    let cells = module.cells();
    let doubled: Vec<u8> = L.iter().flat_map(|&row| [row, row]).collect();
    assert_eq!([cells[0][0].dots(), cells[1][0].dots()].concat(), doubled);
}

#[test]
fn the_scan_straps_mirror_the_glass() {
    let written = |spec| {
        let module = Module::new(spec);
        St7032i::started(&module).data(b"L");
        module.cells()
    };
    let mirrored = written(Spec::cog1602b().with_segment_scan(Scan::Reverse));
    assert_eq!(mirrored[0][15].dots(), [1, 1, 1, 1, 1, 1, 0x1F, 0]);
    let upended = written(Spec::cog1602b().with_common_scan(Scan::Reverse));
    assert!(upended[1][0].dots().iter().eq(L.iter().rev()));
}

#[test]
fn the_glyph_strap_decides_which_codes_are_cgram() {
    use GlyphStrap::*;
    for (strap, custom) in [(EightRepeated, 16), (Eight, 8), (Six, 6), (None, 0)] {
        let module = Module::new(Spec::cog1602b().with_glyph_strap(strap));
        let mut host = St7032i::started(&module);
        host.commands(&[0x38, 0x40]);
        host.data(&[0x15; 64]);
        host.commands(&[0x80]);
        host.data(&(0..16).collect::<Vec<_>>());
        let from_cgram: Vec<_> = module.cells()[0]
            .iter()
            .map(|cell| cell.dots() == [0x15; 8])
            .collect();
        assert_eq!(
            from_cgram,
            (0..16).map(|code| code < custom).collect::<Vec<_>>()
        );
    }
}

#[test]
fn each_rom_reads_in_its_own_way() {
    let european = Module::lcd1602_a02();
    Parallel::<4>::started(&european, 0x28).data(b"A\\\xE9");
    assert_eq!(european.text()[0].trim_end(), "A\\é");
    let unknown = Module::dm_cog1602();
    St7032i::started(&unknown).data(b"A\\\xE9");
    assert_eq!(unknown.text()[0].trim_end(), "A\u{FFFD}\u{FFFD}");
}
