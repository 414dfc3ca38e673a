//! Two lines on an ST7032i, with the i2c-character-display crate.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use i2c_character_display::CharacterDisplayST7032i;
use scenes::board::{Delay, I2c};
use scenes::lines::peer_on_st7032;

program!(size::text(
    keep!(CharacterDisplayST7032i<I2c, Delay> = peer_on_st7032(I2c, Delay))
));
