//! The rows' instructions with embedded-graphics' own framebuffer.

#![no_std]
#![no_main]

firmware::program!(firmware::speed::measure(
    &mut scenes::sides::embedded_graphics()
));
