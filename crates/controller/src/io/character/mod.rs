//! The character controllers.

mod glyphs;
mod hd44780;
mod link;
mod read;
mod settings;
mod shadowed;
mod st7032;
mod text;

pub use hd44780::Hd44780;
pub use st7032::St7032;

use super::transport::Transport;
use crate::state::{Glass, Link, Position, Settings};
use crate::{Chip, Error};

/// The driver behind [`Hd44780`] and [`St7032`], with the methods that they share.
///
/// Each call goes straight to the chip. For Unicode, automatic glyphs and updates that send only
/// what changed, put a `Screen` on top.
///
/// The first call starts the chip if [`init`](Self::init) has not. After a call has failed or its
/// future has been dropped, the next one first sends every setting again. A setting is kept even if
/// its call fails; a write, move or shift that fails leaves the cursor where it was, so it can be
/// repeated.
#[derive(Debug)]
pub struct CharacterLcd<K, T, D, const COLUMNS: usize, const ROWS: usize> {
    link: Link,
    /// Whether the chip's address counter is at `position`. The address is sent when it is needed,
    /// so that it travels in one transfer with the text.
    addressed: bool,
    position: Position,
    settings: Settings,
    glass: Glass<COLUMNS, ROWS>,
    chip: K,
    bus: T,
    delay: D,
}

/// The result of a call on a chip `K` over a bus `T`.
type Outcome<K, T, V = ()> = Result<V, Error<<T as Transport>::Error, <K as Chip>::ResetError>>;

impl<K, T, D, const COLUMNS: usize, const ROWS: usize> CharacterLcd<K, T, D, COLUMNS, ROWS> {
    const fn assemble(chip: K, bus: T, delay: D, glass: Glass<COLUMNS, ROWS>) -> Self {
        Self {
            link: Link::COLD,
            addressed: false,
            position: Position::HOME,
            settings: Settings::INITIAL,
            glass,
            chip,
            bus,
            delay,
        }
    }
}
