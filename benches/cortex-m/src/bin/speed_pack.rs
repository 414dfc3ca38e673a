//! The instructions of the packers.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::speed::Counter;
use firmware::{report, report_pixels};
use scenes::art::IMAGE;
use scenes::packing::{MEMCPY, PACKERS};

firmware::program!({
    let counter = Counter::start();
    for (name, packer) in PACKERS.into_iter().chain([MEMCPY]) {
        let mut pages = [[0xA5; 128]; 4];
        let pack = || packer(black_box(&IMAGE), black_box(&mut pages));
        report("pack", name, counter.instructions(pack));
        if name != MEMCPY.0 {
            report_pixels("pack", name, pages.as_flattened().iter().copied());
        }
    }
    Some(())
});
