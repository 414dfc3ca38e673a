//! Edges, alignment, the marquee, the bar graph and the cursor.

use lcdkit_controller::{CursorStyle, panel};
use lcdkit_sim::Module;
use lcdkit_text::{Align, Overflow, Screen};

use crate::rig::{self, Lcd, show, shown};

#[test]
fn text_wraps_in_visual_order_up_to_the_last_cell() {
    let module = Module::lcd2004();
    let mut screen = Screen::new(rig::backpacked(&module, panel::LCD2004));
    let rows = ["a", "b", "c", "d"].map(|letter| letter.repeat(20));
    assert_eq!(show(&module, &mut screen, &rows.concat()), rows);
    assert_eq!(
        show(&module, &mut screen, &(rows.join("\r\n") + "\n  ")),
        rows
    );
    assert!(!screen.overflowed());
    assert_eq!(show(&module, &mut screen, &(rows.concat() + "e")), rows);
    assert!(screen.overflowed());
}

#[test]
fn each_overflow_mode_keeps_its_part_of_the_text() {
    for (overflow, rows) in [
        (Overflow::Wrap, ["0123456789abcdef", "gh"]),
        (Overflow::Clip, ["0123456789abcdef", "second"]),
        (Overflow::WrapAndScroll, ["the third line i", "s long"]),
        (Overflow::ClipAndScroll, ["second", "the third line i"]),
    ] {
        let (module, screen) = rig::lcd1602();
        let mut screen = screen.with_overflow(overflow);
        let text = "0123456789abcdefgh\nsecond\nthe third line is long";
        assert_eq!(show(&module, &mut screen, text), rows);
    }
}

#[test]
fn control_characters_act_as_on_a_terminal() {
    let (module, mut screen) = rig::lcd1602();
    assert_eq!(
        show(&module, &mut screen, "RH\t40%\r\nabc\rX\x1B"),
        ["RH      40%", "X?c"]
    );
}

#[test]
fn rows_align_by_cells_and_not_by_characters() {
    let (module, mut screen) = rig::lcd1602();
    screen.print_row(0, Align::Center, "Cafe\u{301}s");
    screen.print_row(1, Align::Right, format_args!("デ\t{}\u{200B}", 7));
    assert_eq!(
        shown(&module, &mut screen),
        ["     Cafés", "            ﾃﾞ 7"]
    );
}

#[test]
fn a_marquee_goes_round_with_a_gap() {
    let (module, mut screen) = rig::lcd1602();
    let ring: Vec<char> = "Zażółć 0123456789    ".chars().collect();
    for step in (0..45).chain([u32::MAX]) {
        screen.print_marquee(0, step, "Zaz\u{307}ółć 0123456789");
        screen.print_marquee(1, step, "0123456789abcdef");
        let row: String = ring
            .iter()
            .cycle()
            .skip(step as usize % ring.len())
            .take(16)
            .collect();
        assert_eq!(
            shown(&module, &mut screen),
            [row.trim_end(), "0123456789abcdef"]
        );
    }
    assert!(!screen.overflowed());
}

fn bar_grows_by_dots(module: &Module, lcd: impl Lcd<16, 2>) {
    let mut screen = Screen::new(lcd);
    for dots in (0..=60).chain((0..60).rev()) {
        screen.draw_bar(2..14, 1, dots, 60);
        screen.flush().unwrap();
        let dots = dots as usize;
        let row = ".".repeat(10) + &"#".repeat(dots) + &".".repeat(70 - dots);
        assert_eq!(module.pixels().rows()[8..], vec![row; 8]);
        assert_eq!(screen.fallbacks().count(), 0);
    }
}

#[test]
fn a_bar_grows_by_one_dot_without_any_glyph_set() {
    let module = Module::lcd1602();
    bar_grows_by_dots(&module, rig::backpacked(&module, panel::LCD1602));
    let module = Module::cog1602b();
    bar_grows_by_dots(&module, rig::cog(&module, panel::COG1602B));
}

#[test]
fn a_bar_takes_any_numbers() {
    let (module, mut screen) = rig::lcd1602();
    for (value, full, row) in [
        (7, 0, ""),
        (9, 3, "████"),
        (99, 100, "███▊"),
        (u32::MAX / 8 * 5, u32::MAX, "██▍"),
        (u32::MAX, u32::MAX, "████"),
    ] {
        screen.draw_bar(0..4, 0, value, full);
        assert_eq!(shown(&module, &mut screen)[0], row);
    }
    assert!(!screen.overflowed());
    screen.draw_bar(14..usize::MAX, 1, 1, 1);
    screen.draw_bar(usize::MAX - 1..usize::MAX, usize::MAX, 1, 1);
    assert_eq!(shown(&module, &mut screen)[1], "              ██");
    assert!(screen.overflowed());
}

#[test]
fn text_aimed_outside_the_screen_is_reported() {
    let (module, mut screen) = rig::lcd1602();
    screen.print_marquee(2, 0, "a");
    assert!(screen.overflowed());
    screen.clear();
    screen.set_cursor(usize::MAX, usize::MAX);
    screen.print("a\n\tb");
    assert!(screen.overflowed());
    assert_eq!(shown(&module, &mut screen), ["", ""]);
}

#[test]
fn the_cursor_after_a_full_row_shows_where_text_goes_on() {
    for (overflow, cells, position) in [
        (Overflow::Wrap, 16, (0, 1)),
        (Overflow::Clip, 16, (15, 0)),
        (Overflow::Wrap, 32, (15, 1)),
        (Overflow::Wrap, 40, (15, 1)),
    ] {
        let (module, screen) = rig::lcd1602();
        let mut screen = screen.with_overflow(overflow);
        screen.set_cursor_style(CursorStyle::Underline);
        show(&module, &mut screen, &"é".repeat(cells));
        assert_eq!(module.cursor().position, Some(position));
    }
}

#[test]
fn a_screen_is_a_fmt_write() {
    let (module, mut screen) = rig::lcd1602();
    let writer: &mut dyn std::fmt::Write = &mut screen;
    writeln!(writer, "{:>5.1}", 2.25_f32 * 2.0).unwrap();
    write!(screen, "{:#x}", 255).unwrap();
    assert_eq!(shown(&module, &mut screen), ["  4.5", "0xff"]);
}
