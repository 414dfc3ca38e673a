#![doc = include_str!("../README.md")]
#![no_std]

mod encode;
pub mod font;
mod glyph;
pub mod glyphs;
mod kana;
pub mod rom;

pub use encode::{Rom, RomRange};
pub use font::RomFont;
pub use glyph::{Glyph, GlyphError, TallGlyph};
