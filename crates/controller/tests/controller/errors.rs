//! A failed operation reaches the caller, and the next call repairs what it left.

use lcdkit_controller::{CursorStyle, Error, Hd44780, St7565, panel};
use lcdkit_sim::{Fault, Module, Registers, Signal};
use lcdkit_transport::SpiError;

use crate::wiring::{backpack, spi};
use crate::{character_rigs as character, graphic_rigs as graphic};

/// Fails each operation of `$call` in turn, repeats the call, and expects what a clean run leaves.
macro_rules! fail_each_operation {
    ($make:expr, $before:expr, $call:expr, $stride:expr) => {{
        let mut clean = $make();
        clean.run($before);
        let first = clean.module.counters().operations;
        clean.run(std::slice::from_ref($call));
        for operation in (first..clean.module.counters().operations).step_by($stride) {
            let mut rig = $make();
            rig.run($before);
            rig.module.inject(Fault::FailAfter { operation });
            let case = format!("operation {operation} of {:?} on {}", $call, rig.name);
            let error = rig.call($call).expect_err(&case);
            assert!(
                error.contains(&format!("operation: {operation}")),
                "{case}: {error}"
            );
            rig.run(std::slice::from_ref($call));
            assert_eq!(settings(&rig.module), settings(&clean.module), "{case}");
            assert_eq!(rig.module.violations(), [], "{case}");
        }
    }};
}

/// The registers, without the ST7565R's addresses, which it sets before each use.
fn settings(module: &Module) -> Registers {
    let mut registers = module.registers();
    if let Registers::Graphic(graphic) = &mut registers {
        (graphic.page, graphic.column) = (0, 0);
    }
    registers
}

#[test]
fn a_failed_call_on_a_character_chip_can_be_repeated() {
    use character::Call;
    let before = [Call::Style(CursorStyle::Underline), Call::SetCursor(9, 1)];
    for make in character::BUSES {
        for call in &make().sampler() {
            // Start-up has hundreds of operations, and the enumeration in `lcdkit` takes them all.
            let stride = if matches!(call, Call::Init | Call::Refresh) {
                41
            } else {
                7
            };
            let stride = if make().name.contains("bit") {
                stride
            } else {
                1
            };
            let stride = if make().name.contains("busy") {
                stride * 13
            } else {
                stride
            };
            fail_each_operation!(make, &before, call, stride);
        }
    }
}

#[test]
fn a_failed_call_on_the_st7565_can_be_repeated() {
    for call in &graphic::sampler() {
        fail_each_operation!(graphic::RIGS[0], &[graphic::Call::Init], call, 1);
    }
}

#[test]
fn errors_keep_the_hals_own_and_say_what_failed() {
    let module = Module::cog12832();
    let mut lcd = St7565::new(spi(&module), module.delay(), panel::COG12832)
        .with_reset(module.pin(Signal::Res));
    let mut fail = |later| {
        module.inject(Fault::FailBefore {
            operation: module.counters().operations + later,
        });
        lcd.init().unwrap_err()
    };
    let (reset, a0, transfer) = (fail(1), fail(3), fail(4));
    assert!(matches!(reset, Error::Reset(hal) if hal.is_injected()));
    assert!(matches!(a0, Error::Bus(SpiError::A0(hal)) if hal.is_injected()));
    assert!(matches!(transfer, Error::Bus(SpiError::Spi(hal)) if hal.is_injected()));
    assert!(
        reset
            .to_string()
            .starts_with("the display's reset pin failed: ")
    );
    assert!(
        transfer
            .to_string()
            .starts_with("the display's bus failed: Spi(")
    );
    assert_eq!(
        Error::<()>::NoGlyphSlot(8).to_string(),
        "the panel has no glyph slot 8"
    );
}

#[test]
fn a_dead_link_is_an_error_until_it_comes_back() {
    let module = Module::lcd1602();
    let mut lcd = Hd44780::new(backpack(&module, 100_000), module.delay(), panel::LCD1602);
    module.set_unplugged(true);
    assert!(lcd.init().is_err());
    assert!(matches!(write!(lcd, "{} {}", 1.5, 2.5), Err(Error::Bus(_))));
    module.set_unplugged(false);
    write!(lcd, "{} {}", 1.5, 2.5).unwrap();
    assert_eq!(module.text()[0].trim_end(), "1.5 2.5");
}
