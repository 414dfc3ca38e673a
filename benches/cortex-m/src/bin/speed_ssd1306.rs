//! The rows' instructions with the ssd1306 crate.

#![no_std]
#![no_main]

firmware::program!(firmware::speed::measure(&mut scenes::sides::ssd1306()));
