//! Starting a character controller, and bringing it back into step.

use embedded_hal::digital::PinState;
use lcdkit_protocol::Busy;
use lcdkit_protocol::hd44780::{BusWidth, Instruction};
use lcdkit_protocol::st7032::{self, IconAddress, Table};
use lcdkit_transport::{Burst, Interface};

use super::super::transport::Transport;
use super::super::{DelayNs, bisync};
use super::{CharacterLcd, Outcome};
use crate::state::{LinkState, Position, Settings};
use crate::{Chip, CursorStyle, Direction, Error, Moves};

#[bisync]
impl<K: Chip, T: Transport, D: DelayNs, const COLUMNS: usize, const ROWS: usize>
    CharacterLcd<K, T, D, COLUMNS, ROWS>
{
    /// Starts the chip from any state, and leaves the glass blank and on, with the cursor at the
    /// top left. Other settings that you have changed are kept.
    ///
    /// It allows for power that has only just come on, and so takes about 50 ms, or 245 ms on the
    /// ST7032.
    ///
    /// # Errors
    ///
    /// If the bus or the reset pin fails. The next call starts the chip again.
    pub async fn init(&mut self) -> Outcome<K, T> {
        self.link.state = LinkState::Cold;
        (self.settings.visible, self.settings.asleep) = (true, false);
        self.run(&[]).await
    }

    /// Sends every setting again, to undo what noise may have done to them. The text and the glyphs
    /// are not kept at this level: write them again, or use a `Screen`'s `refresh`.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn refresh(&mut self) -> Outcome<K, T> {
        self.link.invalidate();
        self.run(&[]).await
    }

    /// Opens every call: brings the chip into step, and marks it out of step until `close`.
    pub(super) async fn open(&mut self) -> Outcome<K, T> {
        if self.link.state == LinkState::Cold {
            self.pulse_reset().await?;
            self.delay.delay_ns(K::POWER_ON_NS).await;
        }
        if self.link.state != LinkState::InStep {
            self.restore().await.map_err(Error::Bus)?;
        }
        self.link.state = LinkState::OutOfStep;
        Ok(())
    }

    async fn pulse_reset(&mut self) -> Outcome<K, T> {
        if !K::HAS_RESET {
            return Ok(());
        }
        // A strobe left unfinished must end first, or it would be the chip's first instruction.
        if T::INTERFACE != Interface::Serial {
            self.delay.delay_ns(K::POWER_ON_NS).await;
            self.bus
                .settle(&mut self.delay, self.glass.strobe)
                .await
                .map_err(Error::Bus)?;
        }
        self.chip.drive_reset(PinState::Low).map_err(Error::Reset)?;
        self.delay.delay_ns(st7032::RESET_NS).await;
        self.chip.drive_reset(PinState::High).map_err(Error::Reset)
    }

    /// Ends a call with the cursor at `position`, which the chip needs to hear only if it shows.
    pub(super) async fn close(&mut self, position: Position) -> Outcome<K, T> {
        if self.settings.cursor != CursorStyle::Hidden {
            self.write_at(position, &[]).await.map_err(Error::Bus)?;
        }
        self.position = position;
        self.link.state = LinkState::InStep;
        Ok(())
    }

    /// A whole call that only sends `instructions`, none of which may move the address counter.
    pub(super) async fn run(&mut self, instructions: &[u8]) -> Outcome<K, T> {
        self.open().await?;
        self.send(instructions, &[]).await.map_err(Error::Bus)?;
        self.close(self.position).await
    }

    #[inline(never)]
    pub(super) async fn send(&mut self, instructions: &[u8], data: &[u8]) -> Result<(), T::Error> {
        self.bus
            .send(
                &mut self.delay,
                Burst::new(instructions, data, self.glass.busy),
            )
            .await
    }

    /// Writes `codes` from `position`, with an address first unless the chip is there already.
    pub(super) async fn write_at(
        &mut self,
        position: Position,
        codes: &[u8],
    ) -> Result<(), T::Error> {
        let address = [self.glass.go_to(position)];
        let known = core::mem::replace(&mut self.addressed, true);
        self.send(if known { &[] } else { &address }, codes).await
    }

    /// Sends Clear or Home.
    pub(super) async fn rewind(&mut self, instruction: u8) -> Result<(), T::Error> {
        let busy = Busy::from_ns(self.glass.clear_ns);
        self.bus
            .send(&mut self.delay, Burst::new(&[instruction], &[], busy))
            .await
    }

    pub(super) fn function_set(&self, table: Table) -> u8 {
        let width = if T::INTERFACE == Interface::FourBit {
            BusWidth::Four
        } else {
            BusWidth::Eight
        };
        st7032::Instruction::FunctionSet {
            width,
            lines: self.glass.lines,
            table,
        }
        .encode()
    }

    /// Takes the chip from any state to the one in `self`. A cold chip is blanked too.
    async fn restore(&mut self) -> Result<(), T::Error> {
        let cold = self.link.state == LinkState::Cold;
        self.addressed = false;
        self.bus.settle(&mut self.delay, self.glass.strobe).await?;
        // The last byte that arrived, or the strobe that settling ended, may have been a Clear.
        self.delay.delay_ns(self.glass.clear_ns).await;
        if T::INTERFACE != Interface::Serial {
            self.set_width().await?;
        }

        let mut dark = cold;
        if let Some(extension) = self.chip.extension() {
            extension.starting |= cold;
            dark = extension.starting;
        }
        let opening = [self.function_set(Table::Normal), Settings::DISPLAY_OFF];
        self.send(if dark { &opening } else { &opening[..1] }, &[])
            .await?;
        self.send_voltages().await?;
        if let Some(extension) = self.chip.extension() {
            const ALL_ICONS: [u8; 2] = [
                Settings::INITIAL.entry_mode(),
                st7032::Instruction::IconAddress(IconAddress::MIN).encode(),
            ];
            let icons: [u8; 16] = core::array::from_fn(|address| extension.icons_at(address));
            self.send(&ALL_ICONS, &icons).await?;
            self.send(&opening[..1], &[]).await?;
        }

        // Only these two undo a display shift.
        self.rewind(if cold {
            Instruction::Clear.encode()
        } else {
            Instruction::Home.encode()
        })
        .await?;
        if cold {
            self.position = Position::HOME;
        }
        self.restore_shift().await?;
        self.send(
            &[self.settings.entry_mode(), self.settings.display_control()],
            &[],
        )
        .await?;
        self.link.renew(cold);
        Ok(())
    }

    /// "Initializing by Instruction". Three strobes of an 8-bit function set reach 8-bit mode from
    /// either mode and from half a byte; a fourth then selects 4-bit mode.
    async fn set_width(&mut self) -> Result<(), T::Error> {
        // On eight lines the rest of the byte arrives too: with our own line count it disturbs nothing.
        let eight = Instruction::FunctionSet {
            width: BusWidth::Eight,
            lines: self.glass.lines,
        };
        // The first strobe may complete half a byte, and make a Home of it. The datasheet's wait
        // after the second serves for the rest too: no busy flag can tell of a slow clone yet.
        let first = Busy::from_ns(K::WAKE_UP_NS[0].max(self.glass.clear_ns));
        let later = Busy::from_ns(K::WAKE_UP_NS[1].max(self.glass.busy.total_ns()));
        let (eight, four) = (eight.encode(), self.function_set(Table::Normal));
        let strobes = 3 + u8::from(T::INTERFACE == Interface::FourBit);
        for strobe in 0..strobes {
            let instruction = if strobe < 3 { eight } else { four };
            let busy = if strobe == 0 { first } else { later };
            self.bus.strobe(&mut self.delay, instruction, busy).await?;
        }
        Ok(())
    }

    /// On an ST7032, sends the voltage generator's settings in the datasheet's order, and waits for
    /// a follower that they start. Leaves the chip in its extended table.
    pub(super) async fn send_voltages(&mut self) -> Result<(), T::Error> {
        let (function, asleep) = (self.function_set(Table::Extended), self.settings.asleep);
        let Some(extension) = self.chip.extension() else {
            return Ok(());
        };
        let settings = [
            function,
            extension.oscillator(),
            extension.contrast_low(),
            extension.power(asleep),
            extension.follower(asleep),
        ];
        self.bus
            .send(&mut self.delay, Burst::new(&settings, &[], self.glass.busy))
            .await?;
        if extension.starting && extension.follower && !asleep {
            self.delay.delay_ns(st7032::FOLLOWER_NS).await;
        }
        extension.starting = false;
        Ok(())
    }

    /// Shifts the display from home to where it was, the shorter way round.
    async fn restore_shift(&mut self) -> Result<(), T::Error> {
        let left = self.position.shift;
        let right = self.glass.geometry().ring_length().wrapping_sub(left);
        let direction = if left <= right {
            Direction::Left
        } else {
            Direction::Right
        };
        for _ in 0..left.min(right) {
            self.send(
                &[Instruction::Shift {
                    moves: Moves::Display,
                    direction,
                }
                .encode()],
                &[],
            )
            .await?;
        }
        Ok(())
    }
}
