//! Who gets a glyph slot, and what the glass shows while slots change hands.

use std::cell::RefCell;

use embedded_hal::delay::DelayNs;
use lcdkit_charset::glyphs;
use lcdkit_controller::{CharacterController, Hd44780, panel};
use lcdkit_sim::{Access, Module};
use lcdkit_text::Screen;
use proptest::collection::vec;
use proptest::sample::select;

use crate::rig::{self, show, traffic};

/// A delay that films the glass. On eight pins there is a wait after every byte.
struct Camera<'a> {
    module: &'a Module,
    film: &'a RefCell<Vec<Vec<[u8; 8]>>>,
    strobes: u64,
}

impl DelayNs for Camera<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.module.delay().delay_ns(ns);
        let strobes = self.module.counters().strobes;
        if std::mem::replace(&mut self.strobes, strobes) != strobes {
            self.film.borrow_mut().push(rig::dots(self.module));
        }
    }
}

#[test]
fn a_cell_only_ever_shows_its_old_dots_its_new_dots_or_none() {
    let letters: Vec<char> = "ab żółćęśąźńěščřЖЯ✓".chars().collect();
    let frames = vec((vec(select(letters), 0..16), 0..4), 1..6);
    let outcome = rig::runner(24).run(&frames, |frames| {
        let (module, film) = (Module::lcd0802(), RefCell::default());
        let camera = Camera {
            module: &module,
            film: &film,
            strobes: 0,
        };
        let lcd = Hd44780::new(rig::parallel::<8>(&module), camera, panel::LCD0802);
        let mut screen = Screen::new(lcd).with_glyphs(glyphs::EUROPEAN);
        screen.init().unwrap();
        for (text, kind) in frames {
            let old = rig::dots(&module);
            screen.clear();
            screen.print(&String::from_iter(text));
            if kind == 0 {
                screen.controller_mut().invalidate();
            }
            film.take();
            let before = module.counters();
            if kind == 1 {
                screen.refresh()
            } else {
                screen.flush()
            }
            .unwrap();
            let (new, frames) = (rig::dots(&module), film.take());
            assert_eq!(frames.len() as u64, (module.counters() - before).strobes);
            for frame in frames {
                for ((dots, old), new) in frame.iter().zip(&old).zip(&new) {
                    assert!(
                        [old, new, &[0; 8]].contains(&dots),
                        "{old:?} to {new:?}: {dots:?}"
                    );
                    assert!(
                        kind == 0 || old != new || dots == old,
                        "an unchanged cell flickered"
                    );
                }
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

/// The Set CGRAM Address instructions among `accesses`.
fn loads(accesses: &[Access]) -> usize {
    accesses
        .iter()
        .filter(|access| matches!(access, Access::Command(0x40..0x80)))
        .count()
}

#[test]
fn a_glyph_that_stays_keeps_its_slot_and_is_not_sent_again() {
    let (module, mut screen) = rig::lcd1602();
    show(&module, &mut screen, "żółćęśąź");
    let before = module.codes();
    screen.clear();
    screen.print("ěščř żółćęśą");
    assert_eq!(loads(&traffic(&module, &mut screen).0), 1);
    assert_eq!(module.text()[0], "ěscr żółćęśą    ");
    assert_eq!(module.codes()[0][5..12], before[0][..7]);
}

#[test]
fn a_glyph_that_comes_back_is_still_loaded() {
    let (module, mut screen) = rig::lcd1602();
    show(&module, &mut screen, "ż");
    show(&module, &mut screen, "ś");
    screen.print("\rż");
    assert_eq!(
        traffic(&module, &mut screen).0,
        [Access::Command(0x80), Access::Data(0)]
    );
}

#[test]
fn letters_with_no_stand_in_get_slots_first() {
    let (module, mut screen) = rig::lcd1602();
    screen.print("żółćęśąź Жż\\");
    let before: Vec<_> = screen.fallbacks().collect();
    assert_eq!(rig::shown(&module, &mut screen)[0], "żółćęśaz Жż\\");
    assert_eq!(
        before
            .iter()
            .map(|cell| cell.position())
            .collect::<Vec<_>>(),
        [(6, 0), (7, 0)]
    );
    assert!(screen.fallbacks().eq(before));
}

#[test]
fn a_letter_that_fell_back_gets_the_next_free_slot() {
    let (module, mut screen) = rig::lcd1602();
    assert_eq!(show(&module, &mut screen, "żółćęśąźń")[0], "żółćęśąźn");
    screen.print("\rz");
    assert_eq!(rig::shown(&module, &mut screen)[0], "zółćęśąźń");
}

#[test]
fn look_alikes_share_a_slot() {
    let (module, mut screen) = rig::lcd1602();
    assert_eq!(show(&module, &mut screen, "ëёкκ")[0], "ëëкк");
    assert_eq!(module.codes()[0][..4], [0, 0, 1, 1]);
}

#[test]
fn another_glyph_set_is_loaded_over_the_old_one() {
    use lcdkit_charset::{Glyph, GlyphSet};
    const SOLID: Glyph = lcdkit_charset::glyph![
        "#####", "#####", "#####", "#####", "#####", "#####", "#####", "#####"
    ];
    let (module, mut screen) = rig::lcd1602();
    show(&module, &mut screen, "żś");
    let mut screen = screen.with_glyphs(GlyphSet::new(&[('ż', SOLID)]));
    assert_eq!(rig::shown(&module, &mut screen)[0], "█s");
}
