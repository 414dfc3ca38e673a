#![doc = include_str!("../README.md")]
#![no_std]

mod buffer;
mod grid;
mod line;
mod options;
mod repertoire;
mod slots;
mod update;

#[path = "io"]
mod blocking {
    use bisync2::synchronous::bisync;
    use lcdkit_controller::CharacterController;

    mod screen;
    pub use screen::Screen;
}

/// The same screen on an async controller.
#[cfg(feature = "async")]
#[path = "io"]
pub mod asynch {
    use bisync2::asynchronous::bisync;
    use lcdkit_controller::asynch::CharacterController;

    mod screen;
    pub use screen::Screen;
}

pub use blocking::Screen;
pub use options::{Align, Fallback, FallbackCause, Overflow};
