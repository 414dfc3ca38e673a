//! What each controller keeps in RAM so that it can rebuild the chip's state, and the bytes that do.

mod character;
mod extension;
mod graphic;
mod icons;

pub(crate) use character::{Glass, Position, Settings};
pub use extension::Extension;
pub(crate) use graphic::Graphic;
pub(crate) use icons::Icons;

use crate::Contents;

/// How far the chip can be trusted to be as the controller believes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LinkState {
    /// Everything sent has arrived.
    InStep,
    /// I/O is under way, or it failed or was dropped: the settings must be sent again.
    OutOfStep,
    /// The chip has not been through a whole start-up.
    Cold,
}

/// The state of the link to a chip.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) state: LinkState,
    /// What to tell the layer above at its next update.
    pub(crate) contents: Contents,
    /// Whether stray writes may have reached the RAM beyond the glass, which scrolling shows.
    pub(crate) spare_spoilt: bool,
}

impl Link {
    pub(crate) const COLD: Self = Self {
        state: LinkState::Cold,
        contents: Contents::Unknown,
        spare_spoilt: false,
    };

    /// Notes that all RAM has been `blanked`, or else that a repair has been made, which may have
    /// set off stray instructions of its own.
    #[inline]
    pub(crate) fn renew(&mut self, blanked: bool) {
        self.contents = if blanked {
            Contents::Blank
        } else {
            Contents::Unknown
        };
        self.spare_spoilt = !blanked;
    }

    #[inline]
    pub(crate) fn invalidate(&mut self) {
        if self.state == LinkState::InStep {
            self.state = LinkState::OutOfStep;
        }
    }

    #[inline]
    pub(crate) fn take_contents(&mut self) -> Contents {
        core::mem::replace(&mut self.contents, Contents::Kept)
    }
}
