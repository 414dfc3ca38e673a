//! Times each row on each side, after checking that they all draw the same pixels.

use std::collections::HashMap;
use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use scenes::art::IMAGE;
use scenes::packing::{MEMCPY, PACKERS};
use scenes::sides::{self, Side, St7565Buffer};
use scenes::{board, growth, rows};

/// The first picture of each row.
#[derive(Default)]
struct Pictures(HashMap<&'static str, Vec<u8>>);

impl Pictures {
    fn check(&mut self, row: &'static str, side: &str, picture: Vec<u8>) {
        assert!(
            picture.iter().any(|&byte| byte != 0),
            "{side} draws nothing for {row}"
        );
        let first = self.0.entry(row).or_insert_with(|| picture.clone());
        assert!(
            *first == picture,
            "{side} draws other pixels than lcdkit for {row}"
        );
    }
}

fn time(criterion: &mut Criterion, row: &str, side: &str, mut work: impl FnMut()) {
    let id = BenchmarkId::from_parameter(side);
    criterion
        .benchmark_group(row)
        .bench_function(id, |bencher| bencher.iter(&mut work));
}

fn packers(criterion: &mut Criterion, pictures: &mut Pictures) {
    for (name, packer) in PACKERS {
        let mut pages = [[0xA5; 128]; 4];
        packer(&IMAGE, &mut pages);
        pictures.check("pack", name, pages.concat());
    }
    for (name, packer) in PACKERS.into_iter().chain([MEMCPY]) {
        let mut pages = [[0; 128]; 4];
        time(criterion, "pack", name, || {
            packer(black_box(&IMAGE), black_box(&mut pages))
        });
    }
}

/// One row on one side. A row's sides run one after another, so that they meet the same machine.
fn draw<S: Side>(criterion: &mut Criterion, pictures: &mut Pictures, row: usize, mut side: S) {
    let (name, work) = rows::all::<S>()[row];
    side.init().expect("the board's buses do not fail");
    rows::rehearse(&mut side, work).expect("the board's buses do not fail");
    pictures.check(name, S::NAME, board::glass().collect());
    let mut second = false;
    time(criterion, name, S::NAME, || {
        second = !second;
        work(black_box(&mut side), second);
    });
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    let pictures = &mut Pictures::default();
    packers(criterion, pictures);
    growth::measure(&mut |row, size, work| time(criterion, row, size, work));
    for row in 0..rows::all::<sides::Lcdkit>().len() {
        draw(criterion, pictures, row, sides::lcdkit());
        draw(
            criterion,
            pictures,
            row,
            sides::st7565(&mut St7565Buffer::new()),
        );
        draw(criterion, pictures, row, sides::ssd1306());
        draw(criterion, pictures, row, sides::embedded_graphics());
    }
}
