//! The graphics crate against a per-pixel reference, and on the simulator.

#[cfg(feature = "async")]
mod asynchronous;
mod direct;
mod display;
mod draw_target;
mod fonts;
mod reference;
