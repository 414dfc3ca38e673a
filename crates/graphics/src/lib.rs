#![doc = include_str!("../README.md")]
#![no_std]

mod bitmap;
mod build;
mod font;
mod framebuffer;
mod macros;
mod pack;
mod rotation;
mod span;
mod sprite;
mod strip;
mod test_picture;
mod text;

pub use bitmap::Bitmap;
pub use font::PageFont;
pub use framebuffer::Framebuffer;
pub use rotation::Rotation;
pub use sprite::Sprite;
pub use strip::DrawMode;

#[doc(hidden)]
pub mod __build {
    pub use crate::build::{Art, FontSheet, Sheet};
}
