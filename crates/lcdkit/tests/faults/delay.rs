//! A delay that suspends only when a future may be dropped there.
//!
//! On a parallel bus, suspending at each delay is much of an async case's running time.

use std::cell::Cell;

thread_local! {
    pub static SUSPENDS: Cell<bool> = const { Cell::new(true) };
}

pub struct Delay(pub lcdkit_sim::Delay);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        if SUSPENDS.get() {
            self.0.delay_ns(ns).await;
        } else {
            embedded_hal::delay::DelayNs::delay_ns(&mut self.0, ns);
        }
    }
}
