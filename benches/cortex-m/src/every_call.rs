//! Each call of each driver, with any arguments and from any state. This file is compiled twice,
//! as blocking and as async code.

use core::hint::black_box;

use firmware::opaque::{AnyText, Hal, any};
use lcdkit_charset::glyphs;
use lcdkit_controller::panel::{self, Hd44780Panel, St7032Panel};
use lcdkit_controller::{Chip, Contrast, Direction, Moves, ResetPin, st7032, st7565};
use lcdkit_graphics::Bitmap;
use lcdkit_transport::{BacklightPin, OpenDrain, PinMap};

use super::bisync;
use super::controller::{CharacterController, CharacterLcd, Hd44780, St7032, St7565};
use super::graphics::GraphicDisplay;
use super::text::Screen;
use super::transport::{
    BusyFlag, I2cTransport, Parallel8080Transport, ParallelTransport, Pcf8574, ReadTransport,
    SpiTransport, Transport,
};

/// Makes each call in turn, hiding the driver's state before it and using its result.
macro_rules! call {
    ($driver:ident: $(.$method:ident($($argument:expr),*) $(.$wait:tt)?;)*) => {$(
        let _ = black_box(black_box(&mut *$driver).$method($(black_box($argument)),*)$(.$wait)?);
    )*};
}

#[bisync]
pub async fn run() {
    let map = PinMap::new(any(), any(), any(), any(), black_box(BacklightPin::None));
    let backpack = Pcf8574::new(Hal, any()).with_pin_map(map.unwrap_or_default());
    let panel = Hd44780Panel::<20, 4>::new().with_timing(any());
    let mut lcd = Hd44780::new(backpack.with_clock_hz(any()), Hal, panel);
    let _ = black_box(lcd.set_backlight(any()).await);
    characters(&mut lcd).await;
    screen(&mut Screen::new(lcd).with_glyphs(black_box(glyphs::ALL))).await;

    let nibbles = ParallelTransport::new(Hal, Hal, OpenDrain((Hal, Hal, Hal, Hal))).with_rw(Hal);
    let polled = BusyFlag::new(nibbles).with_timeout_us(any());
    let panel = panel::LCD1601_SPLIT.with_layout(black_box(panel::SingleRow::Split));
    let lcd = &mut Hd44780::new(polled, Hal, panel);
    characters(lcd).await;
    call! { lcd:
        .read_status().await;
        .read_codes(any(), any(), any()).await;
        .read_glyph(any()).await;
        .define_tall_glyph(any(), &any()).await;
        .read_tall_glyph(any()).await;
    }

    let bytes = ParallelTransport::new(Hal, Hal, OpenDrain([const { Hal }; 8])).with_rw(Hal);
    let lcd = &mut St7032::new(bytes, Hal, panel::COG1602B).with_reset(Hal);
    call! { lcd:
        .read_icon(st7032::Icon::MAX).await;
    }

    let i2c = I2cTransport::new(Hal)
        .with_address(any())
        .with_clock_hz(any());
    let panel = St7032Panel::<16, 2>::new().with_timing(any());
    let mut lcd = St7032::new(i2c, Hal, panel).with_reset(Hal);
    extensions(&mut lcd).await;
    screen(
        &mut Screen::new(lcd)
            .with_overflow(any())
            .with_replacement(any()),
    )
    .await;

    let mut lcd = St7565::new(SpiTransport::new(Hal, Hal), Hal, panel::COG12832).with_reset(Hal);
    pages(&mut lcd).await;
    let display = &mut GraphicDisplay::new(lcd).with_rotation(any());
    call! { display:
        .init().await;
        .flush().await;
        .flush_from(&Bitmap::new(any(), any())).await;
        .refresh().await;
    }

    let intel = Parallel8080Transport::new(Hal, Hal, OpenDrain([Hal; 8])).with_rd(Hal);
    read_pages(&mut St7565::new(intel, Hal, panel::DOGM132)).await;
    let motorola = ParallelTransport::new(Hal, Hal, [Hal; 8]);
    let _ = black_box(
        black_box(St7565::new(motorola, Hal, panel::DOGM128))
            .clear()
            .await,
    );
}

#[bisync]
async fn characters<K: Chip, T: Transport, const COLUMNS: usize, const ROWS: usize>(
    lcd: &mut CharacterLcd<K, T, Hal, COLUMNS, ROWS>,
) {
    call! { lcd:
        .init().await;
        .refresh().await;
        .clear().await;
        .home().await;
        .cursor();
        .set_cursor(any(), any()).await;
        .shift(Moves::Cursor, Direction::Left).await;
        .write_codes(any()).await;
        .write_str(any()).await;
        .define_glyph(any(), &any()).await;
        .write_glyph(any()).await;
        .set_cursor_style(any()).await;
        .set_entry_mode(Direction::Left, Moves::Cursor).await;
        .set_visible(any()).await;
        .sleep().await;
        .wake().await;
    }
}

#[bisync]
async fn extensions<T: Transport, R: ResetPin>(lcd: &mut St7032<T, Hal, R>) {
    characters(lcd).await;
    call! { lcd:
        .set_contrast(Contrast::new(any()).unwrap_or(Contrast::MIN)).await;
        .set_bias(st7032::Bias::OneFifth).await;
        .set_frame_rate(st7032::FrameRate::MIN).await;
        .set_booster(any()).await;
        .set_follower(any()).await;
        .set_icons_visible(any()).await;
        .set_icon(st7032::Icon::MIN, any()).await;
        .set_double_height(any()).await;
    }
}

#[bisync]
async fn screen<C, const COLUMNS: usize, const ROWS: usize>(screen: &mut Screen<C, COLUMNS, ROWS>)
where
    C: CharacterController<COLUMNS, ROWS>,
{
    call! { screen:
        .init().await;
        .clear();
        .clear_row(any());
        .set_cursor(any(), any());
        .set_cursor_style(any());
        .cursor();
        .print(any());
        .write_fmt(format_args!("{AnyText}"));
        .print_row(any(), any(), AnyText);
        .print_marquee(any(), any(), AnyText);
        .draw_bar(any(), any(), any(), any());
        .flush().await;
        .refresh().await;
    }
    screen
        .fallbacks()
        .for_each(|fallback| _ = black_box(fallback));
}

#[bisync]
async fn pages<T: Transport, R: ResetPin>(lcd: &mut St7565<T, Hal, R>) {
    call! { lcd:
        .init().await;
        .refresh().await;
        .clear().await;
        .write_frame(&[[0; 128]; 4]).await;
        .write_page(any(), any(), any()).await;
        .set_contrast(Contrast::MIN).await;
        .set_inverse(any()).await;
        .set_start_line(st7565::StartLine::MIN).await;
        .set_mirror(any()).await;
        .set_visible(any()).await;
        .set_all_points(any()).await;
        .set_indicator(st7565::Indicator::On).await;
        .set_icon(st7565::Segment::MIN, any()).await;
        .set_bias(st7565::Bias::Low).await;
        .set_resistor_ratio(st7565::ResistorRatio::MIN).await;
        .set_booster_ratio(st7565::BoosterRatio::Five).await;
        .set_power(st7565::Power::ALL).await;
        .sleep().await;
        .wake().await;
        .power_down().await;
    }
}

#[bisync]
async fn read_pages<T: ReadTransport, R: ResetPin>(lcd: &mut St7565<T, Hal, R, 132, 4>) {
    call! { lcd:
        .read_status().await;
        .read_page(any(), any(), any()).await;
        .read_icon(st7565::Segment::MAX).await;
        .modify_page(any(), any(), any(), black_box).await;
    }
}
