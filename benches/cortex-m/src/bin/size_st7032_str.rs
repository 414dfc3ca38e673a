//! Two lines on an ST7032i, by `write_str`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::lines::Str;

program!(size::text(keep!(Str<size::St7032> = Str(size::st7032()))));
