//! Buses and delays that others use too, and getting the parts back.

use std::cell::RefCell;
use std::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::{i2c, spi};
use lcdkit_charset::Glyph;
use lcdkit_controller::{
    CharacterController, CursorStyle, GraphicController, Hd44780, St7032, St7565, panel,
};
use lcdkit_sim::{Module, Signal};
use lcdkit_transport::{
    BusyFlag, I2cTransport, Parallel8080Transport, ParallelTransport, Pcf8574, SpiTransport,
};

use crate::character_rigs::TALL;
use crate::wiring::{self, four_bit, open_drain, reading, reading_8080};

/// The chip select of some other device.
struct Elsewhere;

impl ErrorType for Elsewhere {
    type Error = std::convert::Infallible;
}

impl OutputPin for Elsewhere {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[test]
fn a_queued_spi_bus_can_be_shared() {
    let module = Module::cog12832();
    let bus = RefCell::new(module.spi_bus().with_queue());
    let ours = spi::RefCellDevice::new_no_delay(&bus, module.pin(Signal::Cs)).unwrap();
    let mut other = spi::RefCellDevice::new_no_delay(&bus, Elsewhere).unwrap();
    let mut lcd = St7565::new(
        SpiTransport::new(ours, module.pin(Signal::A0)),
        module.delay(),
        panel::COG12832,
    );
    for page in 0..4 {
        lcd.write_page(page, page, &[0xFF]).unwrap();
        other.write(&[0xAE, 0xA5, 0x81]).unwrap();
    }
    for (y, row) in module.pixels().rows().iter().enumerate() {
        assert_eq!((row.find('#'), row.rfind('#')), (Some(y / 8), Some(y / 8)));
    }
    assert_eq!(module.violations(), []);
}

#[test]
fn an_i2c_bus_and_a_borrowed_delay_can_be_shared() {
    let module = Module::cog1602b();
    let (bus, mut delay) = (RefCell::new(module.i2c()), module.delay());
    let mut lcd = St7032::new(
        I2cTransport::new(i2c::RefCellDevice::new(&bus)),
        &mut delay,
        panel::COG1602B,
    );
    lcd.write_str("one").unwrap();
    assert!(
        i2c::RefCellDevice::new(&bus).write(0x48, &[0x01]).is_err(),
        "nothing answers there"
    );
    lcd.write_str(" bus").unwrap();
    delay.delay_ms(1);
    assert_eq!(module.text()[0].trim_end(), "one bus");
    assert_eq!(module.violations(), []);
}

#[test]
fn released_parts_drive_the_module_again() {
    let module = Module::lcd1602();
    let lcd = Hd44780::new(
        Pcf8574::new(module.backpack(0x27), 0x27),
        module.delay(),
        panel::LCD1602,
    );
    let (bus, delay) = lcd.release();
    Hd44780::new(Pcf8574::new(bus.release(), 0x27), delay, panel::LCD1602)
        .write_str("a")
        .unwrap();
    assert_eq!(module.text()[0].trim_end(), "a");

    let module = Module::cog1602b();
    let bus = BusyFlag::new(reading(&module, open_drain::<4>(&module)));
    let lcd = St7032::new(bus, module.delay(), panel::COG1602B).with_reset(module.pin(Signal::Res));
    let (bus, delay, reset) = lcd.release();
    let (rs, e, data, rw) = bus.release().release();
    let bus = ParallelTransport::new(rs, e, data).with_rw(rw);
    St7032::new(bus, delay, panel::COG1602B)
        .with_reset(reset)
        .write_str("b")
        .unwrap();
    assert_eq!(module.text()[0].trim_end(), "b");

    let module = Module::cog12832();
    let lcd = St7565::new(
        reading_8080(&module, open_drain::<8>(&module)),
        module.delay(),
        panel::COG12832,
    );
    let (bus, delay, _) = lcd.release();
    let (a0, wr, data, rd) = bus.release();
    let mut lcd = St7565::new(
        Parallel8080Transport::new(a0, wr, data).with_rd(rd),
        delay,
        panel::COG12832,
    );
    assert!(lcd.read_status().unwrap().is_display_on());
}

#[test]
fn bytes_that_a_failed_transfer_left_queued_are_not_taken_for_commands() {
    let module = Module::cog12832();
    let bus = RefCell::new(module.spi_bus().with_queue());
    let ours = spi::RefCellDevice::new_no_delay(&bus, module.pin(Signal::Cs)).unwrap();
    let mut lcd = St7565::new(
        SpiTransport::new(ours, module.pin(Signal::A0)),
        module.delay(),
        panel::COG12832,
    );
    lcd.write_page(0, 0, &[0]).unwrap();
    // What a device leaves when its future is dropped: the chip selected, and data in the queue.
    module.pin(Signal::Cs).set_low().unwrap();
    embedded_hal::spi::SpiBus::write(&mut *bus.borrow_mut(), &[0xFF; 4]).unwrap();
    module.start_log();
    lcd.refresh().unwrap();
    assert_eq!(wiring::commands(&module)[..2], [0x00, 0xE3]);
}

#[test]
fn a_borrowed_controller_does_what_its_owner_does() {
    fn text(mut lcd: impl CharacterController<16, 1, Error: Debug>) -> String {
        lcd.init().unwrap();
        let blank = lcd.begin().unwrap();
        lcd.invalidate();
        let unknown = lcd.begin().unwrap();
        lcd.put_glyph(1, &Glyph::from_rows([1; 8]).unwrap())
            .unwrap();
        lcd.put_codes(2, 0, &[2])
            .and_then(|()| lcd.put_cursor(5, 0, CursorStyle::Blink))
            .unwrap();
        let limits = (
            lcd.rom_code('°'),
            lcd.glyph_slots(),
            lcd.glyph_code(3),
            lcd.join_limit(),
        );
        format!("{blank:?} {unknown:?} {limits:?}")
    }
    fn picture(mut lcd: impl GraphicController<128, 4, Error: Debug>) -> String {
        lcd.init().unwrap();
        let blank = lcd.begin().unwrap();
        lcd.invalidate();
        let unknown = lcd.begin().unwrap();
        lcd.put(3, 1, &[0xFF]).unwrap();
        format!("{blank:?} {unknown:?} {}", lcd.join_limit())
    }

    let modules = [Module::lcd1601_5x10(), Module::lcd1601_5x10()];
    let [owned, mut lent] = modules
        .each_ref()
        .map(|m| Hd44780::new(four_bit(m), m.delay(), TALL));
    assert_eq!(text(owned), text(&mut lent));
    assert_eq!(modules[0].counters(), modules[1].counters());

    let modules = [Module::cog12832(), Module::cog12832()];
    let [owned, mut lent] = modules
        .each_ref()
        .map(|m| St7565::new(wiring::spi(m), m.delay(), panel::COG12832));
    assert_eq!(picture(owned), picture(&mut lent));
    assert_eq!(modules[0].counters(), modules[1].counters());
}

#[test]
fn adding_a_reset_pin_keeps_the_settings() {
    let module = Module::cog1602b();
    let mut lcd = St7032::new(
        I2cTransport::new(module.i2c()),
        module.delay(),
        panel::COG1602B,
    );
    lcd.set_cursor_style(CursorStyle::Blink).unwrap();
    lcd.with_reset(module.pin(Signal::Res)).init().unwrap();
    assert!(module.cursor().blink);
}
