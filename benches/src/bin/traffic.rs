//! Prints the bytes that each driver's flushes put on the bus, in the firmware's report format.

use scenes::rows;
use scenes::sides::{self, Side, St7565Buffer};

fn report<S: Side>(mut side: S) {
    let counts = side.init().and_then(|()| rows::traffic(&mut side));
    for (row, count) in counts.expect("the board's buses do not fail") {
        println!("{row}\t{}\t{count:x}", S::NAME);
    }
}

fn main() {
    report(sides::lcdkit());
    report(sides::st7565(&mut St7565Buffer::new()));
    report(sides::ssd1306());
}
