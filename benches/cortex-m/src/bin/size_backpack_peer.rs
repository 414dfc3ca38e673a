//! Two lines on a backpack, with the i2c-character-display crate.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use i2c_character_display::CharacterDisplayPCF8574T;
use scenes::board::{Delay, I2c};
use scenes::lines::peer_on_backpack;

program!(size::text(
    keep!(CharacterDisplayPCF8574T<I2c, Delay> = peer_on_backpack(I2c, Delay))
));
