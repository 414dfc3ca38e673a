//! Each way of drawing on a framebuffer, with any arguments in any rotation.

use core::hint::black_box;
use core::iter::from_fn;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
use firmware::opaque::{AnyText, any};
use lcdkit_graphics::{Bitmap, Framebuffer, PageFont, Sprite};

pub fn run() {
    draw(black_box(&mut Framebuffer::<128, 4>::new()));
    draw(black_box(&mut Framebuffer::<132, 8>::new()));
}

fn draw<const WIDTH: usize, const PAGES: usize>(frame: &mut Framebuffer<WIDTH, PAGES>) {
    let (bitmap, font) = (
        black_box(Bitmap::new(any(), any())),
        black_box(PageFont::BASIC_6X8),
    );
    frame.set_rotation(any());
    let Ok(()) = frame.clear(any());
    let Ok(()) = frame.draw_iter(from_fn(any::<Option<Pixel<_>>>));
    let Ok(()) = frame.fill_solid(&any::<Rectangle>(), any());
    let Ok(()) = frame.fill_contiguous(&any(), from_fn(any));
    frame.set_pixel(any(), any());
    frame.blit(&bitmap, any(), any());
    bitmap.pack_page(any(), any());
    frame.draw_sprite(&black_box(Sprite::from_pages(any(), any())), any(), any());
    black_box(frame.draw_text(any(), any(), &font, any()));
    black_box(frame.draw_fmt(format_args!("{AnyText}"), any(), &font, any()));
    black_box((font.measure(any()), font.glyph(any()), frame.pixel(any())));
    black_box(&mut *frame).draw_test_picture();
}
