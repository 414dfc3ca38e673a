//! Two lines on a backpack, by `write_str`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::lines::Str;

program!(size::text(
    keep!(Str<size::Backpack> = Str(size::backpack()))
));
