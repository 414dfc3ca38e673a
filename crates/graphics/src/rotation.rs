//! Which way up the picture is.

/// How far the picture is turned on the glass, clockwise.
///
/// A quarter turn swaps the width and the height: 128×32 glass is drawn on as 32×128.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright: the origin is the glass's top left corner.
    #[default]
    Deg0,
    /// The origin is the glass's top right corner.
    Deg90,
    /// Upside down: the origin is the glass's bottom right corner.
    Deg180,
    /// The origin is the glass's bottom left corner.
    Deg270,
}

// Each turn is a swap of the axes, or none, followed by mirroring along the glass's own axes.
impl Rotation {
    pub(crate) const fn swaps_axes(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }

    pub(crate) const fn mirrors_columns(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg180)
    }

    pub(crate) const fn mirrors_rows(self) -> bool {
        matches!(self, Self::Deg180 | Self::Deg270)
    }

    /// A pair that goes with the picture's axes, in the order of the glass's, or the reverse.
    pub(crate) const fn order<T: Copy>(self, x: T, y: T) -> (T, T) {
        if self.swaps_axes() { (y, x) } else { (x, y) }
    }
}
