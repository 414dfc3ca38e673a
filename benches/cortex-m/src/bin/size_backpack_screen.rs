//! Two lines on a backpack, by a `Screen`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use lcdkit_text::Screen;

program!(size::text(
    keep!(Screen<size::Backpack> = Screen::new(size::backpack()))
));
