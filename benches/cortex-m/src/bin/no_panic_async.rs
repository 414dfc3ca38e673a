//! Every call of the async drivers. It is linked and searched for panics, and never run.

#![no_std]
#![no_main]

use bisync2::asynchronous::bisync;
use lcdkit_controller::asynch as controller;
use lcdkit_graphics::asynch as graphics;
use lcdkit_text::asynch as text;
use lcdkit_transport::asynch as transport;

#[path = "../every_call.rs"]
mod every_call;

firmware::program!({
    embassy_futures::block_on(every_call::run());
    Some(())
});
