//! Rows into pages, by 8×8 bit transposes.
//!
//! A machine word holds one row of several 8×8 blocks side by side, so eight words transpose as
//! many blocks as a word has bytes, for the price of one. The steps are written out because
//! opt-level `s` unrolls no loop.

/// Blocks that are transposed at once.
pub(crate) const LANES: usize = size_of::<usize>();

/// Columns that are packed at once.
pub(crate) const GROUP: usize = 8 * LANES;

/// Packs the eight rows that begin every `stride` bytes of `rows`, leftmost pixel in bit 7, into
/// column bytes. What lies beyond the end of `rows` is clear.
pub(crate) const fn pack(mut rows: &[u8], stride: usize, mut groups: &mut [[u8; GROUP]]) {
    while let [group, later @ ..] = groups {
        let words = transpose(load(rows, stride));
        // Bit 7 was leftmost, so the last word is each block's first column.
        let mut lane = 0;
        while lane < LANES {
            let (at, shift) = (8 * lane, 8 * lane);
            group[at] = (words[7] >> shift) as u8;
            group[at + 1] = (words[6] >> shift) as u8;
            group[at + 2] = (words[5] >> shift) as u8;
            group[at + 3] = (words[4] >> shift) as u8;
            group[at + 4] = (words[3] >> shift) as u8;
            group[at + 5] = (words[2] >> shift) as u8;
            group[at + 6] = (words[1] >> shift) as u8;
            group[at + 7] = (words[0] >> shift) as u8;
            lane += 1;
        }
        rows = skip(rows, LANES);
        groups = later;
    }
}

/// `bytes` without its first `count`.
#[inline]
pub(crate) const fn skip(bytes: &[u8], count: usize) -> &[u8] {
    match bytes.split_at_checked(count) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

#[inline]
const fn load(mut rows: &[u8], stride: usize) -> [usize; 8] {
    let mut words = [0; 8];
    let mut row = 0;
    while row < 8 {
        words[row] = match rows.first_chunk() {
            Some(bytes) => usize::from_le_bytes(*bytes),
            None => short_word(rows),
        };
        rows = skip(rows, stride);
        row += 1;
    }
    words
}

const fn short_word(mut bytes: &[u8]) -> usize {
    let mut word = 0;
    while let [rest @ .., last] = bytes {
        word = word << 8 | *last as usize;
        bytes = rest;
    }
    word
}

/// In each byte lane, bit `i` of word `j` becomes bit `j` of word `i`.
#[inline]
pub(crate) const fn transpose([a, b, c, d, e, f, g, h]: [usize; 8]) -> [usize; 8] {
    let (a, b) = exchange::<1>(a, b);
    let (c, d) = exchange::<1>(c, d);
    let (a, c) = exchange::<2>(a, c);
    let (b, d) = exchange::<2>(b, d);
    let (e, f) = exchange::<1>(e, f);
    let (g, h) = exchange::<1>(g, h);
    let (e, g) = exchange::<2>(e, g);
    let (f, h) = exchange::<2>(f, h);
    let (a, e) = exchange::<4>(a, e);
    let (b, f) = exchange::<4>(b, f);
    let (c, g) = exchange::<4>(c, g);
    let (d, h) = exchange::<4>(d, h);
    [a, b, c, d, e, f, g, h]
}

/// Swaps the odd fields of `BITS` bits in `first` with the even ones in `second`.
#[inline(always)]
const fn exchange<const BITS: u32>(first: usize, second: usize) -> (usize, usize) {
    let even_fields = const { usize::MAX / ((1 << BITS) + 1) };
    let differences = (first >> BITS ^ second) & even_fields;
    (first ^ differences << BITS, second ^ differences)
}
