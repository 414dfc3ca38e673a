//! The dashboard with the st7565 crate.

#![no_std]
#![no_main]

use firmware::{keep, program, size};
use scenes::sides::{St7565, St7565Buffer, st7565};

program!({
    let buffer = keep!(St7565Buffer = St7565Buffer::new());
    size::picture(keep!(St7565 = st7565(buffer)))
});
