//! The screen's public face, and its I/O. Compiled twice: blocking and async.

use core::fmt::{self, Display};
use core::ops::Range;

use lcdkit_charset::GlyphSet;
use lcdkit_controller::CursorStyle;

use super::{CharacterController, bisync};
use crate::buffer::Buffer;
use crate::repertoire::Chip;
use crate::update::{Extent, Step, Update};
use crate::{Align, Fallback, Overflow};

/// A grid of Unicode text in RAM, shown on a character LCD.
///
/// Writing changes only the grid, and cannot fail. [`flush`](Self::flush) sends the cells that
/// differ from the glass, so the simplest way to update is to [`clear`](Self::clear), write
/// everything and flush. Columns and rows count from 0 at the top left.
///
/// The async screen has the same methods: add `.await` to `init`, `flush` and `refresh`.
///
/// ```
/// use lcdkit_charset::glyphs;
/// use lcdkit_controller::{St7032, panel};
/// use lcdkit_text::Screen;
/// use lcdkit_transport::I2cTransport;
///
/// let module = lcdkit_sim::Module::cog1602b();
/// let lcd = St7032::new(I2cTransport::new(module.i2c()), module.delay(), panel::COG1602B);
/// let mut screen = Screen::new(lcd).with_glyphs(glyphs::EUROPEAN);
///
/// write!(screen, "C:\\temp ~{}µs\nZażółć", 5)?;
/// screen.flush()?;
/// assert_eq!(module.text(), ["C:\\temp ~5µs    ", "Zażółć          "]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Screen<C, const COLUMNS: usize = 16, const ROWS: usize = 2> {
    controller: C,
    buffer: Buffer<COLUMNS, ROWS>,
}

#[bisync]
impl<C, const COLUMNS: usize, const ROWS: usize> Screen<C, COLUMNS, ROWS>
where
    C: CharacterController<COLUMNS, ROWS>,
{
    /// A blank screen the size of the controller's panel. Touches no hardware.
    #[must_use]
    pub const fn new(controller: C) -> Self {
        Self {
            controller,
            buffer: Buffer::new(),
        }
    }

    /// Shows the characters that the ROM lacks with `glyphs`, such as
    /// [`glyphs::EUROPEAN`](lcdkit_charset::glyphs::EUROPEAN). There are none by default.
    ///
    /// This replaces any earlier set. For several, use [`GlyphSet::join`].
    #[must_use]
    pub const fn with_glyphs(mut self, glyphs: GlyphSet) -> Self {
        self.buffer.repertoire.glyphs = glyphs;
        self.buffer.slots.loaded = 0;
        self
    }

    /// Chooses what happens to text at the edges. The default is [`Overflow::Wrap`].
    #[must_use]
    pub const fn with_overflow(mut self, overflow: Overflow) -> Self {
        self.buffer.grid.overflow = overflow;
        self
    }

    /// Chooses what shows for a character that has no glyph and no stand-in. It is `?` by default,
    /// and also if the ROM lacks `replacement`.
    #[must_use]
    pub const fn with_replacement(mut self, replacement: char) -> Self {
        self.buffer.repertoire.replacement = replacement;
        self
    }

    /// Starts the chip and blanks the glass. The grid is kept, and the next flush shows it.
    ///
    /// The first flush starts the chip by itself. Call this to do so earlier, or after the module
    /// has lost power.
    ///
    /// # Errors
    ///
    /// If the bus or the reset pin fails. The call can be repeated.
    pub async fn init(&mut self) -> Result<(), C::Error> {
        self.buffer.in_step = false;
        self.controller.init().await
    }

    /// Makes the glass show the grid, and puts the hardware cursor on the cursor's cell.
    ///
    /// Sends only the cells and glyphs that differ, so an unchanged screen costs nothing.
    ///
    /// # Errors
    ///
    /// If the bus fails. Nothing written is lost: after an error or a dropped future, the next
    /// flush repairs the link and sends everything.
    pub async fn flush(&mut self) -> Result<(), C::Error> {
        self.update(Extent::Changes).await
    }

    /// Flushes, sending every setting, glyph and cell whether it has changed or not.
    ///
    /// This repairs what noise does to a module without any call failing. It neither clears the
    /// glass nor turns it off.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush).
    pub async fn refresh(&mut self) -> Result<(), C::Error> {
        self.controller.invalidate();
        self.update(Extent::Everything).await
    }

    async fn update(&mut self, extent: Extent) -> Result<(), C::Error> {
        let Self { controller, buffer } = self;
        let mut update = Update::plan(buffer, &Self::chip(controller));
        let contents = controller.begin().await?;
        update.begin(buffer, contents, extent);
        loop {
            let step = update.next(buffer, &Self::chip(controller));
            match step {
                Some(Step::Codes { column, row, codes }) => {
                    controller.put_codes(column, row, codes).await?;
                }
                Some(Step::Glyph { slot, glyph }) => controller.put_glyph(slot, &glyph).await?,
                None => break,
            }
        }
        let (column, row) = buffer.grid.cursor_cell();
        controller
            .put_cursor(column, row, buffer.cursor_style)
            .await?;
        buffer.in_step = true;
        Ok(())
    }

    /// Writes `text` at the cursor, and moves the cursor on.
    ///
    /// `\n` goes to the start of the next row, `\r` to the start of this one, and `\t` writes
    /// spaces up to the next multiple of eight columns. A combining accent joins the letter before
    /// it, even one from an earlier call.
    pub fn print(&mut self, text: &str) {
        self.buffer.print(&Self::chip(&self.controller), text);
    }

    /// What `write!` and `writeln!` call: [`print`](Self::print) with formatting.
    ///
    /// # Errors
    ///
    /// Never. The result has the type of [`flush`](Self::flush)'s, so that `write!(screen, …)?`
    /// and `screen.flush()?` go in one function. Code that wants a [`fmt::Result`] can take the
    /// screen as a [`fmt::Write`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), C::Error> {
        // `write_str` never fails, and `Display` may fail only when its writer does.
        let _ = fmt::write(self, arguments);
        Ok(())
    }

    /// Replaces `row` with `text`, which may be a string, a number or `format_args!(…)`.
    ///
    /// Text that is too long keeps its start. Newlines and tabs become spaces. The cursor stays
    /// where it is.
    pub fn print_row(&mut self, row: usize, align: Align, text: impl Display) {
        self.buffer
            .print_row(&Self::chip(&self.controller), row, align, &text);
    }

    /// Replaces `row` with `text` moved `step` cells to the left, going round with four spaces
    /// between its end and its start. Count `step` up from 0 to make it move.
    ///
    /// Text that fits stands still at the left. Otherwise as [`print_row`](Self::print_row).
    pub fn print_marquee(&mut self, row: usize, step: u32, text: impl Display) {
        self.buffer
            .print_marquee(&Self::chip(&self.controller), row, step, &text);
    }

    /// Fills `columns` of `row` with a bar that is `value / full` of their width, rounded down to
    /// a dot. A cell is five dots wide.
    ///
    /// A `value` above `full` gives a full bar, and a `full` of 0 an empty one. The bar brings its
    /// own glyphs: one for its tip, and one for its body unless the ROM has a solid block. The
    /// cursor stays where it is.
    pub fn draw_bar(&mut self, columns: Range<usize>, row: usize, value: u32, full: u32) {
        self.buffer.draw_bar(columns, row, value, full);
    }

    /// Blanks the grid, moves the cursor to the top left, and resets
    /// [`overflowed`](Self::overflowed).
    pub fn clear(&mut self) {
        self.buffer.grid.clear();
    }

    /// Blanks one row of the grid. The cursor stays where it is.
    pub fn clear_row(&mut self, row: usize) {
        self.buffer.grid.clear_row(row);
    }

    /// Moves the cursor. Beyond the last column is the end of that row, and beyond the last row is
    /// just below the screen; text written there follows the [`Overflow`] setting.
    pub fn set_cursor(&mut self, column: usize, row: usize) {
        self.buffer.grid.set_cursor(column, row);
    }

    /// The cursor's column and row. The column is `COLUMNS` at the end of a full row, and the row
    /// is `ROWS` below the screen.
    #[must_use]
    pub const fn cursor(&self) -> (usize, usize) {
        self.buffer.grid.cursor()
    }

    /// Chooses how the cursor shows from the next flush. It is hidden by default.
    pub const fn set_cursor_style(&mut self, style: CursorStyle) {
        self.buffer.cursor_style = style;
    }

    /// The grid, row by row.
    #[must_use]
    pub const fn cells(&self) -> &[[char; COLUMNS]; ROWS] {
        &self.buffer.grid.cells
    }

    /// Whether anything but spaces has been cut off or scrolled away since the last
    /// [`clear`](Self::clear).
    #[must_use]
    pub const fn overflowed(&self) -> bool {
        self.buffer.grid.overflowed
    }

    /// The cells of the grid that cannot be shown as written, in reading order.
    ///
    /// The answer is the same before and after the flush that shows them.
    /// `fallbacks().count()` says how many there are.
    pub fn fallbacks(&self) -> impl Iterator<Item = Fallback> {
        self.buffer.fallbacks(Self::chip(&self.controller))
    }

    /// The controller.
    #[must_use]
    pub const fn controller(&self) -> &C {
        &self.controller
    }

    /// The controller, for settings such as contrast and backlight.
    ///
    /// The screen owns the cells, the glyph slots and the cursor: the next flush undoes whatever
    /// is written to them this way.
    pub const fn controller_mut(&mut self) -> &mut C {
        &mut self.controller
    }

    /// Gives the controller back, without flushing.
    #[must_use]
    pub fn release(self) -> C {
        self.controller
    }

    fn chip(controller: &C) -> AsChip<'_, C, COLUMNS, ROWS> {
        AsChip(controller)
    }
}

impl<C, const COLUMNS: usize, const ROWS: usize> fmt::Write for Screen<C, COLUMNS, ROWS>
where
    C: CharacterController<COLUMNS, ROWS>,
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

struct AsChip<'a, C, const COLUMNS: usize, const ROWS: usize>(&'a C);

impl<C, const COLUMNS: usize, const ROWS: usize> Chip for AsChip<'_, C, COLUMNS, ROWS>
where
    C: CharacterController<COLUMNS, ROWS>,
{
    fn rom_code(&self, character: char) -> Option<u8> {
        self.0.rom_code(character)
    }

    fn glyph_slots(&self) -> u8 {
        self.0.glyph_slots()
    }

    fn glyph_code(&self, slot: u8) -> u8 {
        self.0.glyph_code(slot)
    }

    fn join_limit(&self) -> usize {
        self.0.join_limit()
    }
}
