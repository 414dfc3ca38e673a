//! The async screen.

use std::pin::pin;
use std::task::{Context, Waker};

use embassy_futures::block_on;
use lcdkit_charset::glyphs;
use lcdkit_controller::asynch::{CharacterController, Hd44780};
use lcdkit_controller::panel;
use lcdkit_sim::Module;
use lcdkit_text::asynch::Screen;
use lcdkit_transport::asynch::Pcf8574;

use crate::recovery::{FIRST, SECOND};
use crate::rig::{self, ADDRESS};

/// A screen that shows `FIRST` and holds `SECOND`.
fn about_to_change() -> (
    Module,
    Screen<impl CharacterController<16, 2, Error: std::fmt::Debug>>,
) {
    let module = Module::lcd1602();
    let bus = Pcf8574::new(module.backpack(ADDRESS), ADDRESS).with_clock_hz(100_000);
    let lcd = Hd44780::new(bus, module.delay(), panel::LCD1602);
    let mut screen = Screen::new(lcd).with_glyphs(glyphs::EUROPEAN);
    screen.print(FIRST);
    block_on(screen.flush()).unwrap();
    screen.clear();
    write!(screen, "{SECOND}").unwrap();
    (module, screen)
}

fn blocking_result() -> Module {
    let (module, mut screen) = rig::lcd1602();
    rig::show(&module, &mut screen, FIRST);
    rig::show(&module, &mut screen, SECOND);
    module
}

#[test]
fn it_gives_the_glass_of_the_blocking_screen_at_the_same_cost() {
    let ((module, mut screen), blocking) = (about_to_change(), blocking_result());
    block_on(screen.flush()).unwrap();
    assert_eq!(
        (module.pixels(), module.counters()),
        (blocking.pixels(), blocking.counters())
    );
}

#[test]
fn a_flush_dropped_at_any_await_is_made_good_by_the_next() {
    let healthy = blocking_result().pixels();
    for polls in 0.. {
        let (module, mut screen) = about_to_change();
        let finished = {
            let mut flush = pin!(screen.flush());
            let mut context = Context::from_waker(Waker::noop());
            (0..polls).any(|_| flush.as_mut().poll(&mut context).is_ready())
        };
        block_on(screen.flush()).unwrap();
        assert_eq!(module.pixels(), healthy, "dropped after {polls} polls");
        if finished {
            assert!(polls > 10, "the bus hardly yielded");
            break;
        }
    }
}
