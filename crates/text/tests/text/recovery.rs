//! Errors, silent damage, and settings changed behind the screen's back.

use lcdkit_charset::{Glyph, glyphs};
use lcdkit_controller::{Contrast, CursorStyle, Direction, Error, Moves};
use lcdkit_sim::{Access, Fault, Module, Moment};
use lcdkit_text::Screen;

use crate::rig::{self, Lcd, show, shown};

/// Each has more glyphs than slots, and they share few.
pub const FIRST: &str = "Zażółć gęślą\njaźń";
pub const SECOND: &str = "Příliš žluťoučký\nkůň ż";

fn heals_after_any_byte<L: Lcd<16, 2>>(rig: fn() -> (Module, Screen<L>)) {
    let run = |failing: Option<u64>| {
        let (module, mut screen) = rig();
        screen.set_cursor_style(CursorStyle::Underline);
        show(&module, &mut screen, FIRST);
        screen.clear();
        screen.print(SECOND);
        let start = module.counters().bytes;
        if let Some(byte) = failing {
            module.inject(Fault::FailAtByte { byte: start + byte });
        }
        assert_eq!(screen.flush().is_err(), failing.is_some());
        let bytes = module.counters().bytes - start;
        screen.print("ą");
        screen.flush().unwrap();
        (bytes, (module.pixels(), module.cursor()))
    };
    let (bytes, healthy) = run(None);
    for byte in 0..bytes {
        assert_eq!(run(Some(byte)).1, healthy, "byte {byte}");
    }
}

#[test]
fn the_flush_after_a_failed_one_gives_the_same_glass_on_a_backpack() {
    heals_after_any_byte(rig::lcd1602);
}

#[test]
fn the_flush_after_a_failed_one_gives_the_same_glass_on_an_st7032i() {
    heals_after_any_byte(rig::cog1602b);
}

#[test]
fn a_failed_init_reports_the_hal_error_and_loses_nothing() {
    let (module, mut screen) = rig::cog1602b();
    screen.print("żó");
    module.set_unplugged(true);
    assert!(matches!(screen.init(), Err(Error::Bus(_))));
    module.set_unplugged(false);
    assert_eq!(shown(&module, &mut screen)[0], "żó");
}

#[test]
fn refresh_repairs_a_brown_out_without_clear_or_display_off() {
    let (module, mut screen) = rig::lcd1602();
    screen.set_cursor_style(CursorStyle::Blink);
    show(&module, &mut screen, FIRST);
    let healthy = (module.pixels(), module.cursor());
    module.inject(Fault::BrownOut { at: Moment::Now });
    assert_ne!(module.pixels(), healthy.0);
    screen.refresh().unwrap();
    assert_eq!((module.pixels(), module.cursor()), healthy);

    module.start_log();
    screen.refresh().unwrap();
    let blanks = |access| matches!(access, Access::Command(0x01 | 0x08..=0x0B));
    assert!(!module.take_log().iter().any(|entry| blanks(entry.access())));
}

#[test]
fn settings_and_direct_writes_leave_text_glyphs_and_cursor_alone() {
    let changes: [fn(&mut rig::Cog) -> Result<(), _>; 7] = [
        |lcd| lcd.set_contrast(Contrast::of::<40>()),
        |lcd| lcd.define_glyph(0, &Glyph::default()),
        |lcd| lcd.set_entry_mode(Direction::Left, Moves::Cursor),
        |lcd| lcd.set_cursor_style(CursorStyle::Hidden),
        |lcd| lcd.set_cursor(9, 0),
        |lcd| lcd.write_str("intruder"),
        |lcd| lcd.clear(),
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let (module, mut screen) = rig::cog1602b();
        screen.set_cursor_style(CursorStyle::Underline);
        show(&module, &mut screen, "Zażółć\n");
        change(screen.controller_mut()).unwrap();
        screen.print("gęślą");
        assert_eq!(
            shown(&module, &mut screen),
            ["Zażółć", "gęślą"],
            "change {index}"
        );
        let cursor = module.cursor();
        assert_eq!(
            (cursor.position, cursor.underline),
            (Some((5, 1)), true),
            "change {index}"
        );
    }
}

#[test]
fn a_new_screen_on_a_released_controller_trusts_nothing() {
    let (module, mut screen) = rig::lcd1602();
    show(&module, &mut screen, FIRST);
    let mut screen = Screen::new(screen.release()).with_glyphs(glyphs::LATIN);
    assert_eq!(show(&module, &mut screen, "ř"), ["ř", ""]);
}

#[test]
fn the_row_that_double_height_hid_comes_back_up_to_date() {
    let (module, mut screen) = rig::cog1602b();
    show(&module, &mut screen, "one\ntwo");
    screen.controller_mut().set_double_height(true).unwrap();
    assert_eq!(show(&module, &mut screen, "żółw\njeż"), ["żółw", "żółw"]);
    screen.controller_mut().set_double_height(false).unwrap();
    assert_eq!(shown(&module, &mut screen), ["żółw", "jeż"]);
}
