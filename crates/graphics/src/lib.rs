#![doc = include_str!("../README.md")]
#![no_std]

mod bitmap;
mod build;
mod fill;
mod font;
mod framebuffer;
mod macros;
mod pack;
mod rotation;
mod shadow;
mod span;
mod sprite;
mod strip;
mod test_picture;
mod text;
mod turn;

pub use bitmap::Bitmap;
pub use blocking::GraphicDisplay;
pub use font::PageFont;
pub use framebuffer::Framebuffer;
pub use rotation::Rotation;
pub use sprite::Sprite;
pub use strip::DrawMode;

#[path = "."]
mod blocking {
    use bisync2::synchronous::bisync;
    use lcdkit_controller::GraphicController;

    mod display;
    pub use display::GraphicDisplay;
}

/// The same display on the async controllers.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use bisync2::asynchronous::bisync;
    use lcdkit_controller::asynch::GraphicController;

    mod display;
    pub use display::GraphicDisplay;
}

#[doc(hidden)]
pub mod __build {
    pub use crate::build::{Art, FontSheet, Sheet};
}
