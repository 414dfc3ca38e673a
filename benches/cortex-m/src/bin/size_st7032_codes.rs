//! Two lines on an ST7032i, by `write_codes`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::lines::Codes;

program!(size::text(
    keep!(Codes<size::St7032> = Codes(size::st7032()))
));
