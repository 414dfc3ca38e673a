//! Waiting on the virtual clock.

use super::Link;

/// A `DelayNs` that moves its module's clock by exactly the time asked for, and returns at once.
///
/// The async delay is `Pending` before it starts and again half-way, so one that is dropped has
/// never fully elapsed.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Link);

impl Delay {
    fn wait(&self, ns: u64) {
        self.0.board().monitor.advance(ns);
    }

    #[cfg(feature = "async")]
    pub(super) async fn wait_in_halves(&self, ns: u64) {
        super::pause().await;
        self.wait(ns / 2);
        super::pause().await;
        self.wait(ns - ns / 2);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns.into());
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(u64::from(us) * 1_000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(u64::from(ms) * 1_000_000);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.wait_in_halves(ns.into()).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait_in_halves(u64::from(us) * 1_000).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.wait_in_halves(u64::from(ms) * 1_000_000).await;
    }
}
