use image::{DynamicImage, GrayImage, ImageFormat, Luma, Rgba, RgbaImage};

use crate::support::*;

fn picture(rows: &[String], scale: u32) -> DynamicImage {
    let shade = |x, y| {
        if rows[(y / scale) as usize].as_bytes()[(x / scale) as usize] == b'#' {
            0
        } else {
            255
        }
    };
    GrayImage::from_fn(
        rows[0].len() as u32 * scale,
        rows.len() as u32 * scale,
        |x, y| Luma([shade(x, y)]),
    )
    .into()
}

/// The glass and the notes. The file's name says nothing of its format.
fn show(picture: &DynamicImage, format: ImageFormat, options: &str) -> (Vec<String>, String) {
    let desk = Desk::new();
    picture
        .save_with_format(desk.path("picture"), format)
        .unwrap();
    let run = desk.ok(
        &format!("image --json --panel cog12832 picture {options}"),
        &[],
    );
    (
        strings(&run.json()["pixels"])
            .into_iter()
            .map(String::from)
            .collect(),
        run.stderr,
    )
}

#[test]
fn every_format_and_depth_gives_the_same_pixels() {
    let (rows, grey) = (pattern(128, 32), picture(&pattern(128, 32), 1));
    for (picture, format) in [
        (grey.clone(), ImageFormat::Png),
        (grey.to_luma16().into(), ImageFormat::Png),
        (grey.to_rgba16().into(), ImageFormat::Png),
        (grey.clone(), ImageFormat::Bmp),
        (grey.to_rgb8().into(), ImageFormat::Bmp),
        (grey.to_rgba8().into(), ImageFormat::Gif),
        (grey.clone(), ImageFormat::Jpeg),
        (grey.clone(), ImageFormat::Pnm),
    ] {
        assert_eq!(
            show(&picture, format, ""),
            (rows.clone(), String::new()),
            "{format:?} {:?}",
            picture.color()
        );
    }
}

#[test]
fn a_plain_pbm_survives_a_windows_editor() {
    let desk = Desk::new();
    let text = format!(
        "\u{FEFF}{}",
        plain_pbm(&pattern(128, 32)).replace('\n', "\r\n")
    );
    for bytes in [
        text.clone().into_bytes(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        desk.write("in.pbm", bytes);
        assert_eq!(
            strings(&desk.json("image --panel cog12832 in.pbm", &[])["pixels"]),
            pattern(128, 32)
        );
    }
}

#[test]
fn transparent_is_clear_even_when_inverted() {
    let stripes = [
        [0, 0, 0, 255],
        [0, 0, 0, 0],
        [255, 255, 255, 255],
        [255, 255, 255, 0],
    ];
    let picture = RgbaImage::from_fn(128, 32, |x, _| Rgba(stripes[x as usize % 4])).into();
    for format in [ImageFormat::Png, ImageFormat::Gif] {
        assert_eq!(show(&picture, format, "").0, vec!["#...".repeat(32); 32]);
        assert_eq!(
            show(&picture, format, "--invert").0,
            vec!["..#.".repeat(32); 32]
        );
    }
}

#[test]
fn another_size_is_scaled_to_fit_and_centred_with_a_note() {
    let (glass, note) = show(&picture(&pattern(128, 32), 3), ImageFormat::Png, "");
    assert_eq!(glass, pattern(128, 32));
    assert_says(&note, "scaled from 384×96 to 128×32");

    let (glass, note) = show(
        &picture(&["#.".into(), "##".into()], 1),
        ImageFormat::Png,
        "",
    );
    let row = |dark| format!("{:.<48}{:.<80}", "", "#".repeat(dark));
    assert_eq!(glass, [vec![row(16); 16], vec![row(32); 16]].concat());
    assert_says(&note, "scaled from 2×2 to 32×32");
}

#[test]
fn the_threshold_and_dithering_decide_on_greys() {
    let quarter_dark = GrayImage::from_pixel(128, 32, Luma([191])).into();
    let dark = |options| {
        show(&quarter_dark, ImageFormat::Png, options)
            .0
            .concat()
            .matches('#')
            .count()
    };
    assert_eq!(
        [dark(""), dark("--threshold 191"), dark("--threshold 192")],
        [0, 0, 4096]
    );
    assert!(dark("--dither").abs_diff(1024) < 40);
    assert_says(
        &show(&quarter_dark, ImageFormat::Png, "").1,
        "no pixel comes out dark",
    );
}

#[test]
fn pages_are_the_chips_bytes() {
    let (desk, rows) = (Desk::new(), pattern(132, 32));
    desk.write("first.pbm", "P1 1 1 1");
    desk.write("in.pbm", plain_pbm(&rows));
    let report = desk.json(
        "image --panel dogm132 first.pbm --then in.pbm --then in.pbm --pages out.bin",
        &[],
    );
    let byte = |at: usize| {
        (0..8)
            .map(|bit| u8::from(rows[at / 132 * 8 + bit].as_bytes()[at % 132] == b'#') << bit)
            .sum()
    };
    assert_eq!(
        desk.read("out.bin"),
        (0..4 * 132).map(byte).collect::<Vec<u8>>()
    );
    assert_eq!(report["frames"][2]["bytes"], 0);
}
