//! Which icons are dark.

/// One bit for each segment line, in `BYTES` bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Icons<const BYTES: usize>([u8; BYTES]);

impl<const BYTES: usize> Icons<BYTES> {
    pub(crate) const CLEAR: Self = Self([0; BYTES]);

    pub(crate) fn set(&mut self, segment: u8, dark: bool) {
        if let Some(byte) = self.0.get_mut(usize::from(segment / 8)) {
            let mask = 1 << (segment % 8);
            *byte = if dark { *byte | mask } else { *byte & !mask };
        }
    }

    /// 1 for a dark icon, and otherwise 0.
    #[inline]
    pub(crate) fn bit(&self, segment: usize) -> u8 {
        self.0
            .get(segment / 8)
            .map_or(0, |byte| (byte >> (segment % 8)) & 1)
    }
}
