//! Sample periods, stated or worked out from the times themselves.

pub(super) const FS_PER_NS: u128 = 1_000_000;
pub(super) const FS_PER_SECOND: u128 = 1_000_000_000_000_000;

/// How many times are looked at to find the period. More could only show a finer one, so stopping
/// early errs toward reporting too little.
pub(super) const SURVEYED: usize = 20_000;

/// The last nanosecond that a capture may reach, some 146 years, which leaves the simulator room
/// to add its waits.
const LAST_NS: u64 = 1 << 62;

/// Logic analysers' rates whose periods are not whole nanoseconds, in MHz, slowest first.
const UNEVEN_RATES_MHZ: [u128; 11] = [3, 6, 12, 16, 24, 30, 32, 48, 80, 120, 160];

pub(super) fn fs_to_ns(fs: u128) -> Option<u64> {
    u64::try_from(fs.checked_add(FS_PER_NS / 2)? / FS_PER_NS)
        .ok()
        .filter(|&ns| ns <= LAST_NS)
}

pub(super) fn sample_ns(sample: u64, hz: u64) -> Option<u64> {
    fs_to_ns(u128::from(sample) * FS_PER_SECOND / u128::from(hz))
}

pub(super) fn period_ns(hz: u64) -> u64 {
    1_000_000_000_u64.div_ceil(hz)
}

/// The longest sample period that could have given these rising times, each rounded to a
/// nanosecond. The true period is this or a fraction of it, so what it proves is true.
pub(super) fn infer_period_ns(times: &[u64]) -> u64 {
    let gaps = || {
        times
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|&gap| gap > 0)
    };
    let even = gaps().reduce(gcd).unwrap_or(1);
    let fits = |mhz: &u128| {
        gaps().all(|gap| {
            // In thousandths of a period, of which the nanosecond lost to rounding is `mhz`.
            let excess = u128::from(gap) * mhz % 1000;
            excess.min(1000 - excess) <= *mhz
        })
    };
    let uneven = UNEVEN_RATES_MHZ
        .into_iter()
        .find(fits)
        .map(|mhz| 1000_u64.div_ceil(mhz as u64));
    even.max(uneven.unwrap_or(1))
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
