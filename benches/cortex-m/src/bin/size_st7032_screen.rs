//! Two lines on an ST7032i, by a `Screen`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use lcdkit_text::Screen;

program!(size::text(
    keep!(Screen<size::St7032> = Screen::new(size::st7032()))
));
