//! The start-up code, the board and the reporting, with no driver.

#![no_std]
#![no_main]

use firmware::{program, size};

program!(size::measure(&mut || Some(())));
