//! The rows' instructions with the st7565 crate.

#![no_std]
#![no_main]

use scenes::sides::{St7565Buffer, st7565};

firmware::program!(firmware::speed::measure(&mut st7565(
    &mut St7565Buffer::new()
)));
