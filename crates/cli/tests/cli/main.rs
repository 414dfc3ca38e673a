//! The `lcdkit` command, run as a user would run it.

mod bad_input;
mod captures;
mod pictures;
mod replay;
mod round_trip;
mod sigrok;
mod support;
mod text;
