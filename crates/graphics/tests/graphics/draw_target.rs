//! Each method of `DrawTarget` equals the reference.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit_graphics::{Framebuffer, Rotation};
use proptest::prelude::*;

use crate::reference::{
    Frame, ROTATIONS, Reference, art, config, frames, glass, points, sizes, wide,
};

/// Colors that depend on their place in the stream, which can be skipped through at no cost.
struct Colors {
    next: u64,
    end: u64,
}

fn is_dark(index: u64) -> bool {
    (index.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40).count_ones() % 2 == 1
}

impl Iterator for Colors {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<BinaryColor> {
        let index = self.next + skipped as u64;
        self.next = index + 1;
        (index < self.end).then(|| is_dark(index).into())
    }
}

fn check_fill_solid(mut frame: Frame, area: Rectangle, dark: bool) {
    let mut reference = Reference::of(&frame);
    reference.paint(wide(area.top_left), area.size, |_, _| Some(dark));
    let Ok(()) = frame.fill_solid(&area, dark.into());
    assert_eq!(glass(&frame), reference.glass, "{area:?}");
}

fn check_fill_contiguous(mut frame: Frame, area: Rectangle, end: u64) {
    let mut reference = Reference::of(&frame);
    reference.paint(wide(area.top_left), area.size, |x, y| {
        let index = y * u64::from(area.size.width) + x;
        (index < end).then(|| is_dark(index))
    });
    let Ok(()) = frame.fill_contiguous(&area, Colors { next: 0, end });
    assert_eq!(glass(&frame), reference.glass, "{area:?}");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn pixels_land_where_the_reference_has_them(
        mut frame in frames(),
        pixels in prop::collection::vec((points(), any::<bool>()), 0..40),
    ) {
        let mut reference = Reference::of(&frame);
        for &(point, dark) in &pixels {
            reference.set(point.x.into(), point.y.into(), dark);
        }
        let Ok(()) = frame.draw_iter(pixels.iter().map(|&(point, dark)| Pixel(point, dark.into())));
        prop_assert_eq!(glass(&frame), reference.glass);
    }

    #[test]
    fn a_pixel_reads_back_inside_the_picture_only(
        mut frame in frames(), point in points(), dark: bool,
    ) {
        let (width, height) = Reference::of(&frame).sides();
        let inside = (0..width).contains(&point.x.into()) && (0..height).contains(&point.y.into());
        frame.set_pixel(point, dark.into());
        prop_assert_eq!(frame.pixel(point), inside.then_some(dark.into()));
    }

    #[test]
    fn fill_solid_equals_the_reference(
        frame in frames(), at in points(), size in sizes(), dark: bool,
    ) {
        check_fill_solid(frame, Rectangle::new(at, size), dark);
    }

    #[test]
    fn fill_contiguous_equals_the_reference_with_too_few_colours_or_too_many(
        frame in frames(), at in points(), size in sizes(),
        end in prop_oneof![0..600_u64, Just(u64::MAX)],
    ) {
        check_fill_contiguous(frame, Rectangle::new(at, size), end);
    }

    #[test]
    fn clear_colours_every_pixel(mut frame in frames(), dark: bool) {
        let Ok(()) = frame.clear(dark.into());
        prop_assert!(glass(&frame).concat().iter().all(|&pixel| pixel == dark));
    }
}

#[test]
fn fills_are_right_for_every_pairing_of_extremes() {
    let starts = [i32::MIN, -1, 0, i32::MAX];
    let lengths = [0, 1 << 31, (1 << 31) + 3, u32::MAX];
    let runs = starts.map(|start| lengths.map(|length| (start, length)));
    for (turn, &(x, width)) in runs.as_flattened().iter().enumerate() {
        for (more, &(y, height)) in runs.as_flattened().iter().enumerate() {
            let mut frame = Frame::new();
            frame.set_rotation(ROTATIONS[(turn + more / 4) % 4]);
            let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
            check_fill_solid(frame.clone(), area, true);
            check_fill_contiguous(frame, area, u64::MAX);
        }
    }
}

#[test]
fn rotations_turn_the_picture_clockwise() {
    let top_rows = |rotation| {
        let mut frame = Framebuffer::<4, 1>::new();
        frame.set_rotation(rotation);
        let Ok(()) = frame.fill_solid(&Rectangle::new(Point::zero(), Size::new(2, 1)), true.into());
        let rows = art(&glass(&frame));
        (
            frame.size(),
            [0, 1, 6, 7].map(|row| rows[row].clone()).join(" "),
        )
    };
    let (upright, turned) = (Size::new(4, 8), Size::new(8, 4));
    assert_eq!(
        top_rows(Rotation::Deg0),
        (upright, "##.. .... .... ....".into())
    );
    assert_eq!(
        top_rows(Rotation::Deg90),
        (turned, "...# ...# .... ....".into())
    );
    assert_eq!(
        top_rows(Rotation::Deg180),
        (upright, ".... .... .... ..##".into())
    );
    assert_eq!(
        top_rows(Rotation::Deg270),
        (turned, ".... .... #... #...".into())
    );
}

#[test]
fn a_framebuffer_without_pixels_takes_any_drawing() {
    let mut frame = Framebuffer::<0, 0>::new();
    frame.draw_test_picture();
    frame.set_pixel(Point::zero(), BinaryColor::On);
    assert_eq!(frame.pixel(Point::zero()), None);
}
