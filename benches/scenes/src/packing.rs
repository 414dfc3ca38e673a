//! 512 row-major bytes into pages.

use lcdkit_graphics::Bitmap;

use crate::board::Pages;

pub type Packer = fn(&[u8; 512], &mut Pages);

/// The two that must agree.
pub const PACKERS: [(&str, Packer); 2] = [
    ("lcdkit", |rows, pages| lcdkit(rows, pages)),
    ("per-pixel loop", per_pixel),
];

/// Packs nothing: the floor for moving this many bytes.
pub const MEMCPY: (&str, Packer) = ("memcpy", |rows, pages| {
    pages.as_flattened_mut().copy_from_slice(rows)
});

pub fn lcdkit(rows: &[u8], pages: &mut [[u8; 128]]) {
    let bitmap = Bitmap::new(rows, 128);
    for (page, columns) in pages.iter_mut().enumerate() {
        bitmap.pack_page(page, columns);
    }
}

/// Has no branch on a pixel and no bounds check.
pub fn per_pixel(rows: &[u8; 512], pages: &mut Pages) {
    *pages = [[0; 128]; 4];
    for y in 0..32 {
        for x in 0..128 {
            let pixel = rows[y * 16 + x / 8] >> (7 - x % 8) & 1;
            pages[y / 8][x] |= pixel << (y % 8);
        }
    }
}
