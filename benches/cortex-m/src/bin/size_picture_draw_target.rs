//! The dashboard on lcdkit, by the embedded-graphics calls that the peers get.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::sides::{Lcdkit, ThroughDrawTarget, lcdkit};

program!(size::picture(&mut ThroughDrawTarget(keep!(
    Lcdkit = lcdkit()
))));
