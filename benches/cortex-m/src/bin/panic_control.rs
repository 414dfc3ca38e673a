//! Panics that the search must find, next to the one of an `async fn` that it lets pass.

#![no_std]
#![no_main]

use core::hint::black_box;

#[inline(never)]
fn by_indexing(bytes: &[u8], index: usize) -> u8 {
    bytes[index]
}

#[inline(never)]
fn by_dividing(dividend: u8, divisor: u8) -> u8 {
    dividend / divisor
}

async fn by_message() {
    embassy_futures::yield_now().await;
    assert!(black_box(true), "a panic that takes no helper of `core`");
}

firmware::program!({
    black_box(by_dividing(
        by_indexing(black_box(&[1]), black_box(0)),
        black_box(1),
    ));
    embassy_futures::block_on(black_box(
        core::pin::pin!(by_message()) as core::pin::Pin<&mut dyn Future<Output = ()>>
    ));
    Some(())
});
