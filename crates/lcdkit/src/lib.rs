#![doc = include_str!("../README.md")]
#![no_std]

// By name, because each crate has an `asynch` and globs would make it ambiguous.
pub use lcdkit_charset::{
    Glyph, GlyphError, GlyphSet, Rom, RomRange, TallGlyph, glyph, glyphs, rom, tall_glyph,
};
pub use lcdkit_controller::{
    CharacterController, CharacterLcd, Chip, Contents, Contrast, CursorStyle, Direction, Error,
    GraphicController, Hd44780, Hd44780Chip, Mirror, Moves, OutOfRange, ResetPin, St7032,
    St7032Chip, St7565, hd44780, panel, st7032, st7565,
};
pub use lcdkit_graphics::{
    Bitmap, DrawMode, Framebuffer, GraphicDisplay, PageFont, Rotation, Sprite, bitmap, page_font,
    sprite,
};
pub use lcdkit_protocol::{DecodeError, ExecutionTimes};
pub use lcdkit_text::{Align, Fallback, FallbackCause, Overflow, Screen};
pub use lcdkit_transport::{
    BacklightPin, BacklightTransport, Burst, BusWidth, Busy, BusyError, BusyFlag, DataPort,
    I2cTransport, Interface, NoPin, OpenDrain, OptionalPin, Parallel8080Transport,
    ParallelTransport, Pcf8574, PinMap, PinMapError, ReadPort, ReadTransport, Register, SpiError,
    SpiTransport, StrobeTiming, Transport,
};

/// Everything that does I/O, on embedded-hal-async and under the same names. Presets, options and
/// errors are shared with the blocking API, at the crate's root.
#[cfg(feature = "async")]
pub mod asynch {
    pub use lcdkit_controller::asynch::{
        CharacterController, CharacterLcd, GraphicController, Hd44780, St7032, St7565,
    };
    pub use lcdkit_graphics::asynch::GraphicDisplay;
    pub use lcdkit_text::asynch::Screen;
    pub use lcdkit_transport::asynch::{
        BacklightTransport, BusyFlag, I2cTransport, Parallel8080Transport, ParallelTransport,
        Pcf8574, ReadTransport, SpiTransport, Transport,
    };
}
