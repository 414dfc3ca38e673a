//! Packing and flushing buffers of up to ten times the size of 128×32 glass.

use core::convert::Infallible;
use core::hint::black_box;

use lcdkit_controller::{Contents, GraphicController};
use lcdkit_graphics::GraphicDisplay;

use crate::art::speckle;
use crate::packing;

/// Takes a row's name, the size of the buffer in bytes, and the work to measure.
pub type Meter<'a> = &'a mut dyn FnMut(&str, &str, &mut dyn FnMut());

static ROWS: [u8; 5120] = speckle();

/// A controller of any size that sends nothing.
struct Nowhere;

impl<const PAGES: usize> GraphicController<128, PAGES> for Nowhere {
    type Error = Infallible;
    #[inline]
    fn join_limit(&self) -> usize {
        2
    }

    fn invalidate(&mut self) {}

    fn init(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn begin(&mut self) -> Result<Contents, Infallible> {
        Ok(Contents::Kept)
    }

    fn put(&mut self, column: usize, page: usize, bytes: &[u8]) -> Result<(), Infallible> {
        black_box((column, page, bytes));
        Ok(())
    }
}

pub fn measure(meter: Meter<'_>) {
    one_size::<4>("512", meter);
    one_size::<8>("1024", meter);
    one_size::<20>("2560", meter);
    one_size::<40>("5120", meter);
}

#[inline(never)]
fn one_size<const PAGES: usize>(size: &str, meter: Meter<'_>) {
    let display = &mut GraphicDisplay::<_, 128, PAGES>::new(Nowhere);
    meter("grow_pack", size, &mut || {
        packing::lcdkit(
            black_box(&ROWS),
            black_box(display.framebuffer_mut().pages_mut()),
        );
    });
    let Ok(()) = display.flush();
    meter("grow_flush_unchanged", size, &mut || {
        let Ok(()) = black_box(&mut *display).flush();
    });
    // Each run has to change the picture anew, so filling it is part of the figure.
    let mut pattern = 0_u8;
    display
        .framebuffer_mut()
        .pages_mut()
        .as_flattened_mut()
        .fill(pattern);
    let Ok(()) = display.flush();
    meter("grow_flush_changed", size, &mut || {
        pattern = !pattern;
        display
            .framebuffer_mut()
            .pages_mut()
            .as_flattened_mut()
            .fill(pattern);
        let Ok(()) = black_box(&mut *display).flush();
    });
}
