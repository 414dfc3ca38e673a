//! Applications that follow the scripts. Compiled twice, as the drivers are.

use std::fmt::Debug;
use std::marker::PhantomData;

use lcdkit::st7032::Icon;
use lcdkit::st7565::{Segment, StartLine};
use lcdkit::{Chip, Contrast, CursorStyle, Direction, Error, Glyph, Mirror, Moves};
use lcdkit_sim::{HalError, Pin};

use super::api::{
    BacklightTransport, CharacterLcd, GraphicDisplay, Hd44780, ReadTransport, Screen, St7032,
    St7565, Transport,
};
use super::{bisync, only_async, only_sync};
use crate::delay::Delay;
use crate::rig::{Call, Driver};
use crate::scripts::{self, Step};

#[bisync]
pub trait App: 'static {
    async fn perform(&mut self, call: Call) -> Result<(), impl Debug>;
}

#[only_sync]
pub fn driver(mut app: impl App) -> Driver {
    Box::new(move |call, _| app.perform(call).map_err(|error| format!("{error:?}")))
}

#[only_async]
pub fn driver(mut app: impl App) -> Driver {
    use std::task::{Context, Poll, Waker};
    Box::new(move |call, patience| {
        let mut future = std::pin::pin!(app.perform(call));
        loop {
            match future
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
            {
                Poll::Ready(outcome) => return outcome.map_err(|error| format!("{error:?}")),
                Poll::Pending if *patience == 0 => return Err(crate::rig::DROPPED.into()),
                Poll::Pending => *patience -= 1,
            }
        }
    })
}

/// Three calls on a controller `L` that only some chips or buses have.
#[bisync]
pub trait Extras<L, E>: 'static {
    async fn perform(lcd: &mut L, index: usize) -> Result<(), E>;
}

pub struct Dozing;
pub struct Backlit;
pub struct Reading;
pub struct Extended;

type Outcome<T, R = std::convert::Infallible> = Result<(), Error<<T as Transport>::Error, R>>;

#[bisync]
impl<T: Transport, const C: usize, const R: usize> Extras<Hd44780<T, Delay, C, R>, Error<T::Error>>
    for Dozing
{
    async fn perform(lcd: &mut Hd44780<T, Delay, C, R>, index: usize) -> Outcome<T> {
        if index == 1 {
            lcd.wake().await
        } else {
            lcd.set_visible(true).await
        }
    }
}

#[bisync]
impl<T: BacklightTransport, const C: usize, const R: usize>
    Extras<Hd44780<T, Delay, C, R>, Error<T::Error>> for Backlit
{
    async fn perform(lcd: &mut Hd44780<T, Delay, C, R>, index: usize) -> Outcome<T> {
        lcd.set_backlight(index == 1).await
    }
}

#[bisync]
impl<T: ReadTransport> Extras<Hd44780<T, Delay>, Error<T::Error>> for Reading {
    async fn perform(lcd: &mut Hd44780<T, Delay>, index: usize) -> Outcome<T> {
        match index {
            0 => lcd.read_codes(1, 0, &mut [0; 2]).await,
            1 => lcd.read_glyph(0).await.map(drop),
            _ => {
                lcd.read_status().await?;
                lcd.read_codes(0, 1, &mut [0]).await
            }
        }
    }
}

#[bisync]
impl<T: Transport> Extras<St7032<T, Delay, Pin>, Error<T::Error, HalError>> for Extended {
    async fn perform(lcd: &mut St7032<T, Delay, Pin>, index: usize) -> Outcome<T, HalError> {
        match index {
            0 => lcd.set_contrast(Contrast::of::<37>()).await,
            1 => lcd.set_icons_visible(true).await,
            _ => lcd.set_icon(Icon::of::<12>(), true).await,
        }
    }
}

#[bisync]
impl<T: Transport> Extras<St7565<T, Delay, Pin>, Error<T::Error, HalError>> for Extended {
    async fn perform(lcd: &mut St7565<T, Delay, Pin>, index: usize) -> Outcome<T, HalError> {
        match index {
            0 => lcd.set_contrast(Contrast::of::<37>()).await,
            1 => lcd.set_icon(Segment::of::<12>(), true).await,
            _ => lcd.wake().await,
        }
    }
}

#[bisync]
impl<T: ReadTransport> Extras<St7565<T, Delay, Pin>, Error<T::Error, HalError>> for Reading {
    async fn perform(lcd: &mut St7565<T, Delay, Pin>, index: usize) -> Outcome<T, HalError> {
        match index {
            2 => lcd.modify_page(2, 0, 3, |byte| byte).await,
            _ => <Extended as Extras<_, _>>::perform(lcd, index).await,
        }
    }
}

pub struct TextApp<L, X, const C: usize, const R: usize>(pub Screen<L, C, R>, pub PhantomData<X>);

#[bisync]
impl<K, T, X, const C: usize, const R: usize> App
    for TextApp<CharacterLcd<K, T, Delay, C, R>, X, C, R>
where
    K: Chip<ResetError: Debug> + 'static,
    T: Transport<Error: Debug> + 'static,
    X: Extras<CharacterLcd<K, T, Delay, C, R>, Error<T::Error, K::ResetError>>,
{
    async fn perform(&mut self, call: Call) -> Result<(), impl Debug> {
        let screen = &mut self.0;
        let step = match call {
            Call::Step(index) => scripts::TEXT[index],
            Call::Flush => return screen.flush().await,
            Call::Refresh => Step::Refresh,
            Call::Tour => {
                let lcd = screen.controller_mut();
                lcd.clear().await?;
                lcd.set_entry_mode(Direction::Left, Moves::Display).await?;
                lcd.define_glyph(1, &Glyph::default()).await?;
                lcd.set_cursor(3, 1).await?;
                lcd.write_str("one\ntwo").await?;
                lcd.write_glyph(1).await?;
                lcd.home().await?;
                lcd.sleep().await?;
                return lcd.wake().await;
            }
        };
        match step {
            Step::Init => screen.init().await,
            Step::Frame(frame) => {
                let [first, second] = scripts::LINES[frame];
                screen.clear();
                write!(screen, "{first}\n{second}")?;
                screen.set_cursor_style([CursorStyle::Hidden, CursorStyle::Blink][frame.min(1)]);
                screen.flush().await
            }
            Step::Extra(index) => X::perform(screen.controller_mut(), index).await,
            Step::Scroll => {
                screen
                    .controller_mut()
                    .shift(Moves::Display, Direction::Left)
                    .await
            }
            Step::Refresh => screen.refresh().await,
        }
    }
}

pub struct PictureApp<T, X>(
    pub GraphicDisplay<St7565<T, Delay, Pin>>,
    pub PhantomData<X>,
);

#[bisync]
impl<T, X> App for PictureApp<T, X>
where
    T: Transport<Error: Debug> + 'static,
    X: Extras<St7565<T, Delay, Pin>, Error<T::Error, HalError>>,
{
    async fn perform(&mut self, call: Call) -> Result<(), impl Debug> {
        let display = &mut self.0;
        let step = match call {
            Call::Step(index) => scripts::PICTURE[index],
            Call::Flush => return display.flush().await,
            Call::Refresh => Step::Refresh,
            Call::Tour => {
                let lcd = display.controller_mut();
                lcd.clear().await?;
                lcd.set_mirror(Mirror::Both).await?;
                lcd.write_frame(&[[0x55; 128]; 4]).await?;
                lcd.write_page(3, 7, &[1, 2, 3]).await?;
                lcd.set_inverse(true).await?;
                return lcd.power_down().await;
            }
        };
        match step {
            Step::Init => display.init().await,
            Step::Frame(frame) => {
                let Ok(()) = scripts::draw(display, frame);
                display.flush().await
            }
            Step::Extra(index) => X::perform(display.controller_mut(), index).await,
            Step::Scroll => {
                display
                    .controller_mut()
                    .set_start_line(StartLine::new(scripts::SCROLL_LINES)?)
                    .await
            }
            Step::Refresh => display.refresh().await,
        }
    }
}
