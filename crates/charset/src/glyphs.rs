//! Glyphs for the characters that the ROMs lack.

/// The character whose built-in glyph has exactly these rows of dots.
#[must_use]
pub fn identify(rows: [u8; 8]) -> Option<char> {
    [
        ('\\', [0, 16, 8, 4, 2, 1, 0, 0]),
        ('~', [0, 0, 8, 21, 2, 0, 0, 0]),
    ]
    .into_iter()
    .find_map(|(character, dots)| (dots == rows).then_some(character))
}
