//! `Screen` on the real controllers and transports, judged by the simulated glass.

#[cfg(feature = "async")]
mod asynch;
mod cost;
mod layout;
mod model;
mod recovery;
mod rig;
mod slots;
mod unicode;
