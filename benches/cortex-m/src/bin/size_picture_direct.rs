//! The dashboard by lcdkit's direct paths.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::sides::{Lcdkit, lcdkit};

program!(size::picture(keep!(Lcdkit = lcdkit())));
