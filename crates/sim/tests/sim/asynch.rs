//! The async handles match the blocking ones, and can be dropped at every await.

use std::pin::pin;
use std::task::{Context, Waker};

use embassy_futures::block_on;
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::i2c::I2c;
use embedded_hal_async::spi::{SpiBus, SpiDevice};
use lcdkit_sim::{Module, WarmStart};

use crate::host::*;

/// Polls a future some times and drops it. Returns whether it had finished.
fn poll(times: usize, future: impl Future) -> bool {
    let mut future = pin!(future);
    (0..times).any(|_| {
        future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
            .is_ready()
    })
}

#[test]
fn async_and_blocking_leave_the_same_trace() {
    let traced = |make: fn() -> Module| {
        let module = make();
        module.start_trace();
        module
    };
    let (blocking, other) = (traced(Module::cog1602b), traced(Module::cog1602b));
    wait(&blocking, 40 * MS);
    St7032i(blocking.i2c()).commands(&[0x38]);
    block_on(other.delay().delay_ms(40));
    block_on(other.i2c().write(0x3E, &[0x00, 0x38])).unwrap();
    assert_eq!(blocking.trace(), other.trace());

    let (blocking, other) = (traced(Module::cog12832), traced(Module::cog12832));
    embedded_hal::spi::SpiDevice::write(&mut blocking.spi(), &[0xAF, 0xA7]).unwrap();
    embedded_hal::spi::SpiBus::write(&mut blocking.spi_bus(), &[0x5A]).unwrap();
    block_on(other.spi().write(&[0xAF, 0xA7])).unwrap();
    assert_ne!(blocking.trace(), other.trace());
    block_on(other.spi_bus().write(&[0x5A])).unwrap();
    assert_eq!(blocking.trace(), other.trace());
}

#[test]
fn a_dropped_delay_has_not_elapsed() {
    let elapsed = [1, 2, 3].map(|polls| {
        let module = Module::lcd1602();
        (
            poll(polls, module.delay().delay_us(10)),
            module.counters().ns,
        )
    });
    assert_eq!(elapsed, [(false, 0), (false, 5_000), (true, 10_000)]);
}

#[test]
fn an_i2c_transfer_can_be_dropped_after_any_byte() {
    let mut seen = Vec::new();
    for polls in 1.. {
        let module = Module::cog1602b();
        let mut host = St7032i::started(&module);
        if poll(polls, host.0.write(0x3E, b"\x40ab")) {
            break;
        }
        host.data(b"!");
        assert_eq!(module.violations(), []);
        seen.push(module.text()[0].trim_end().to_owned());
    }
    assert_eq!(seen, ["!", "!", "!", "a!", "ab!", "ab!"]);
}

#[test]
fn an_spi_transfer_can_be_dropped_after_any_byte() {
    let mut seen = Vec::new();
    for polls in 1.. {
        let module = Module::cog12832();
        module.start_warm(WarmStart::eight_bit());
        if poll(polls, module.spi().write(&[0x41, 0x42])) {
            break;
        }
        // With chip select back up, this is another device's traffic.
        block_on(module.spi_bus().write(&[0x7F])).unwrap();
        seen.push(graphic(&module).start_line);
    }
    assert_eq!(seen, [0, 1, 2, 2]);
}
