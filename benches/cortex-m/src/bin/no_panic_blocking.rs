//! Every call of the blocking drivers. It is linked and searched for panics, and never run.

#![no_std]
#![no_main]

use bisync2::synchronous::bisync;
use firmware::opaque::{AnyText, Hal, any};
use {
    lcdkit_controller as controller, lcdkit_graphics as graphics, lcdkit_text as text,
    lcdkit_transport as transport,
};

#[path = "../every_call.rs"]
mod every_call;
#[path = "../every_drawing.rs"]
mod every_drawing;

firmware::program!({
    every_call::run();
    every_drawing::run();
    // The one call that has no async form.
    let lcd = controller::Hd44780::new(
        transport::Pcf8574::new(Hal, any()),
        Hal,
        controller::panel::LCD1602,
    );
    write!(core::hint::black_box(lcd), "{AnyText}").ok()
});
