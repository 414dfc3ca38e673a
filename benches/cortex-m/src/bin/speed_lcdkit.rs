//! The rows' instructions with lcdkit.

#![no_std]
#![no_main]

firmware::program!(firmware::speed::measure(&mut scenes::sides::lcdkit()));
