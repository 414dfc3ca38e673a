//! The ROM tables, the glyphs and the Unicode helpers.

mod glyphs;
mod roms;
mod unicode;

/// Every Unicode scalar value.
fn scalars() -> impl Iterator<Item = char> {
    '\0'..=char::MAX
}
