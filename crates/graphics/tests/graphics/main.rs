//! The graphics crate against a per-pixel reference, and on the simulator.

mod direct;
mod draw_target;
mod fonts;
mod reference;
