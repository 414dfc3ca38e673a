//! Two lines on a backpack, by `write_codes`.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::lines::Codes;

program!(size::text(
    keep!(Codes<size::Backpack> = Codes(size::backpack()))
));
