//! The instructions of packing and flushing larger buffers.

#![no_std]
#![no_main]

use firmware::speed::Counter;
use firmware::{program, report};

program!({
    let counter = Counter::start();
    scenes::growth::measure(&mut |row, size, work| report(row, size, counter.instructions(work)));
    Some(())
});
