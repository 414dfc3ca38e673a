#![doc = include_str!("../README.md")]
#![no_std]

mod encode;
pub mod font;
mod glyph;
mod glyph_set;
pub mod glyphs;
mod kana;
mod packed;
pub mod rom;
pub mod unicode;

pub use encode::{Rom, RomRange};
pub use font::RomFont;
pub use glyph::{Glyph, GlyphError, TallGlyph};
pub use glyph_set::GlyphSet;
