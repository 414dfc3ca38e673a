//! The project's own commands. Run `cargo xtask` for the list.

fn main() {}
