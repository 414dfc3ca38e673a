//! The dashboard with the ssd1306 crate.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::sides::{Ssd1306, ssd1306};

program!(size::picture(keep!(Ssd1306 = ssd1306())));
