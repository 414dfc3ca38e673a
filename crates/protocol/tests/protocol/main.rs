//! Every expected byte here is transcribed from a chip's or a module's datasheet.

mod geometry;
mod hd44780;
mod shared;
mod st7032;
mod st7565;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1602),
        failure_persistence: None,
        ..Config::default()
    }
}
