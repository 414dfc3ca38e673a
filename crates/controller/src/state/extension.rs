//! The ST7032's second instruction table.

use lcdkit_protocol::st7032::{Bias, FollowerGain, FrameRate, Instruction, split_contrast};

use super::Icons;
use crate::Contrast;

/// The settings of the voltage generator, and the icons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Extension {
    pub(crate) bias: Bias,
    pub(crate) frame_rate: FrameRate,
    pub(crate) contrast: Contrast,
    pub(crate) booster: bool,
    pub(crate) follower: bool,
    pub(crate) gain: FollowerGain,
    pub(crate) icons_visible: bool,
    /// Whether the follower is to be switched on, and must then be given its time.
    pub(crate) starting: bool,
    pub(crate) icons: Icons<10>,
}

impl Extension {
    /// The five icons at one address of icon RAM, the first in bit 4.
    pub(crate) fn icons_at(&self, address: usize) -> u8 {
        (0..5).fold(0, |bits, icon| {
            (bits << 1) + self.icons.bit(5 * address + icon)
        })
    }

    #[inline]
    pub(crate) fn oscillator(&self) -> u8 {
        Instruction::Oscillator {
            bias: self.bias,
            frame_rate: self.frame_rate,
        }
        .encode()
    }

    #[inline]
    pub(crate) fn contrast_low(&self) -> u8 {
        Instruction::Contrast(split_contrast(self.contrast).1).encode()
    }

    #[inline]
    pub(crate) fn power(&self, asleep: bool) -> u8 {
        let (contrast, _) = split_contrast(self.contrast);
        let booster = self.booster && !asleep;
        Instruction::Power {
            icons: self.icons_visible,
            booster,
            contrast,
        }
        .encode()
    }

    #[inline]
    pub(crate) fn follower(&self, asleep: bool) -> u8 {
        Instruction::Follower {
            on: self.follower && !asleep,
            gain: self.gain,
        }
        .encode()
    }
}
