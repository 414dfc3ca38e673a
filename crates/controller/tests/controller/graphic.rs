//! Writing the ST7565R's picture.

use lcdkit_controller::st7565::StartLine;
use lcdkit_controller::{Contents, Contrast, GraphicController, Mirror, St7565, panel};
use lcdkit_sim::{Delay, Fault, Memory, Module, Moment, Pin, SpiTarget};
use lcdkit_transport::SpiTransport;

use crate::wiring::{commands, spi};

type Lcd = St7565<SpiTransport<SpiTarget, Pin>, Delay>;

fn started() -> (Module, Lcd) {
    let module = Module::cog12832();
    let mut lcd = St7565::new(spi(&module), module.delay(), panel::COG12832);
    assert_eq!(lcd.begin(), Ok(Contents::Blank));
    (module, lcd)
}

#[test]
fn a_whole_frame_is_524_bytes_in_8_transactions() {
    let (module, mut lcd) = started();
    let before = module.counters();
    lcd.write_frame(&[[0x01; 128], [0; 128], [0; 128], [0x80; 128]])
        .unwrap();
    let cost = module.counters() - before;
    assert_eq!((cost.bytes, cost.transactions), (524, 8));
    for (y, row) in module.pixels().rows().iter().enumerate() {
        assert_eq!(*row, if y == 0 || y == 31 { "#" } else { "." }.repeat(128));
    }
}

#[test]
fn puts_keep_to_the_glass_and_select_a_page_once() {
    let (module, mut lcd) = started();
    module.start_log();
    for (column, page, length) in [
        (0, 2, 1),
        (126, 2, 2),
        (127, 2, 2),
        (128, 2, 0),
        (0, 4, 1),
        (16, 3, 1),
    ] {
        lcd.put(column, page, &vec![0xFF; length]).unwrap();
    }
    assert_eq!(
        commands(&module),
        [0xB2, 0x10, 0x01, 0x17, 0x0F, 0xB3, 0x11, 0x01]
    );
    let refused = lcd.write_page(127, 0, &[0; 2]).unwrap_err();
    assert_eq!(refused.to_string(), "column 128 is outside 0 to 127");
    assert_eq!(
        lcd.write_page(0, 8, &[0]).unwrap_err().to_string(),
        "page 8 is outside 0 to 7"
    );
    assert!(lcd.write_page(usize::MAX, 0, &[0; 2]).is_err());
}

#[test]
fn contrast_means_the_same_in_init_and_in_the_setter() {
    let (module, mut lcd) = started();
    for level in 0..64 {
        let contrast = Contrast::new(level).unwrap();
        lcd.set_contrast(contrast).unwrap();
        let other = Module::cog12832();
        St7565::new(
            spi(&other),
            other.delay(),
            panel::COG12832.with_contrast(contrast),
        )
        .init()
        .unwrap();
        assert_eq!(other.registers(), module.registers());
        assert_eq!(
            (
                module.registers().graphic().unwrap().contrast,
                lcd.contrast()
            ),
            (level, contrast)
        );
    }
}

#[test]
fn the_layer_above_hears_of_everything_that_changes_the_picture() {
    let (module, mut lcd) = started();
    type Change = fn(&mut Lcd);
    let changes: [(Change, Contents); 8] = [
        (|lcd| lcd.put(0, 0, &[1]).unwrap(), Contents::Kept),
        (
            |lcd| lcd.set_start_line(StartLine::MAX).unwrap(),
            Contents::Kept,
        ),
        (|lcd| lcd.write_page(0, 0, &[1]).unwrap(), Contents::Unknown),
        (
            |lcd| lcd.write_frame(&[[0; 128]; 4]).unwrap(),
            Contents::Unknown,
        ),
        (
            |lcd| lcd.set_mirror(Mirror::Horizontal).unwrap(),
            Contents::Unknown,
        ),
        (|lcd| lcd.invalidate(), Contents::Unknown),
        (|lcd| lcd.clear().unwrap(), Contents::Blank),
        (|lcd| GraphicController::init(lcd).unwrap(), Contents::Blank),
    ];
    for (index, (change, contents)) in changes.into_iter().enumerate() {
        change(&mut lcd);
        assert_eq!(lcd.begin(), Ok(contents), "change {index}");
        let before = module.counters();
        assert_eq!(
            (lcd.begin(), module.counters()),
            (Ok(Contents::Kept), before)
        );
    }
}

#[test]
fn pages_that_scrolling_brings_in_are_blanked_after_damage() {
    let (module, mut lcd) = started();
    module.inject(Fault::BrownOut { at: Moment::Now });
    let blank = || {
        module
            .ram(Memory::Display)
            .chunks(132)
            .map(|page| page == [0; 132])
            .collect::<Vec<_>>()
    };
    lcd.invalidate();
    lcd.begin().unwrap();
    assert_eq!(
        blank(),
        [false, false, false, false, true, true, true, true]
    );
    lcd.write_page(0, 4, &[1])
        .and_then(|()| lcd.begin())
        .unwrap();
    assert!(!blank()[4], "what is written there afterwards stays");
}
