//! The ST7565R's settings.

use lcdkit_protocol::st7565::{
    Bias, BoosterRatio, Indicator, Instruction, Page, Power, ResistorRatio, Segment, StartLine,
};

use super::super::transport::Transport;
use super::super::{DelayNs, bisync};
use super::St7565;
use crate::{Contrast, Error, Mirror, ResetPin};

#[bisync]
impl<T: Transport, D: DelayNs, R: ResetPin, const WIDTH: usize, const PAGES: usize>
    St7565<T, D, R, WIDTH, PAGES>
{
    /// The contrast.
    pub fn contrast(&self) -> Contrast {
        self.state.panel.contrast
    }

    /// Sets the contrast.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    #[doc(alias = "EV")]
    pub async fn set_contrast(
        &mut self,
        contrast: Contrast,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.panel.contrast = contrast;
        self.apply(Instruction::Contrast(contrast)).await
    }

    /// Exchanges dark and clear on the whole glass.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_inverse(&mut self, inverse: bool) -> Result<(), Error<T::Error, R::Error>> {
        self.state.inverse = inverse;
        self.apply(Instruction::Inverse(inverse)).await
    }

    /// Scrolls in hardware: `line` of the RAM goes to the top row of the glass. The RAM is a ring of
    /// 64 lines, so on smaller glass this brings in the pages from `PAGES` on.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    #[doc(alias = "scroll")]
    pub async fn set_start_line(
        &mut self,
        line: StartLine,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.start_line = line;
        self.apply(Instruction::StartLine(line)).await
    }

    /// Mirrors the glass. The column offset follows, so column 0 stays at an edge, but a picture
    /// that is already in RAM must be written again.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_mirror(&mut self, mirror: Mirror) -> Result<(), Error<T::Error, R::Error>> {
        self.state.mirror = mirror;
        self.refresh().await
    }

    /// Shows or hides the picture at once. It is kept, and can be written while it is hidden.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_visible(&mut self, visible: bool) -> Result<(), Error<T::Error, R::Error>> {
        self.state.visible = visible;
        self.apply_mode().await
    }

    /// Makes every pixel dark, as a test of the glass, or undoes that. The picture is kept.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_all_points(&mut self, on: bool) -> Result<(), Error<T::Error, R::Error>> {
        self.state.all_points = on;
        self.apply_mode().await
    }

    /// Enters power save: the glass goes blank and the voltage generator stops. The picture is
    /// kept, and can be written.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    #[doc(alias = "power_save")]
    pub async fn sleep(&mut self) -> Result<(), Error<T::Error, R::Error>> {
        self.state.asleep = true;
        self.apply_mode().await
    }

    /// Undoes [`sleep`](Self::sleep).
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn wake(&mut self) -> Result<(), Error<T::Error, R::Error>> {
        self.state.asleep = false;
        self.apply_mode().await
    }

    /// Sets the static indicator. **Only chips that follow
    /// [v1.5](lcdkit_protocol::st7565::Revision) of the datasheet have one**: on later ones, leave
    /// it off.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_indicator(
        &mut self,
        mode: Indicator,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.indicator = mode;
        self.apply_mode().await
    }

    /// Makes the icon on one segment line dark or clear, on glass that has icons. Mirroring and
    /// scrolling leave it where it is.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_icon(
        &mut self,
        icon: Segment,
        on: bool,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.icons.set(icon.get(), on);
        self.open().await?;
        let column = icon.column(self.state.column_scan());
        let outcome = self
            .write_at(column.get(), Page::ICONS.get(), &[on.into()])
            .await;
        self.close(outcome)
    }

    /// Sets the bias.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_bias(&mut self, bias: Bias) -> Result<(), Error<T::Error, R::Error>> {
        self.state.panel.bias = bias;
        self.apply(Instruction::Bias(bias)).await
    }

    /// Sets the drive voltage coarsely.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_resistor_ratio(
        &mut self,
        ratio: ResistorRatio,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.panel.resistor_ratio = ratio;
        self.apply(Instruction::ResistorRatio(ratio)).await
    }

    /// Sets the booster's ratio, which must match the module's capacitors.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_booster_ratio(
        &mut self,
        ratio: BoosterRatio,
    ) -> Result<(), Error<T::Error, R::Error>> {
        self.state.panel.booster_ratio = ratio;
        self.apply(Instruction::BoosterRatio(ratio)).await
    }

    /// Chooses which circuits of the voltage generator run.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn set_power(&mut self, power: Power) -> Result<(), Error<T::Error, R::Error>> {
        self.state.panel.power = power;
        self.apply(Instruction::Power(power)).await
    }

    async fn apply_mode(&mut self) -> Result<(), Error<T::Error, R::Error>> {
        self.open().await?;
        let outcome = self.send_mode().await;
        self.close(outcome)
    }

    async fn apply(&mut self, instruction: Instruction) -> Result<(), Error<T::Error, R::Error>> {
        match instruction.operand() {
            Some(operand) => self.run(&[instruction.opcode(), operand]).await,
            None => self.run(&[instruction.opcode()]).await,
        }
    }
}
