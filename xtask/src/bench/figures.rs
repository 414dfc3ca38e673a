//! Measured figures, and the Markdown tables that the benchmarks and the firmware share.

use anyhow::{Context, Result};

/// The name of our own side in every row.
pub const OURS: &str = "lcdkit";

/// The peers that draw, in the order of the tables' columns.
const PEERS: [&str; 3] = ["st7565", "ssd1306", "embedded-graphics"];

/// Those of them that have a flush of their own.
const DRIVERS: [&str; 2] = [PEERS[0], PEERS[1]];

/// What `pack` is compared with.
const PER_PIXEL: &str = "per-pixel loop";

/// A row's name, and the least that the best peer's figure may be in multiples of ours.
pub type Target = (&'static str, f64);

/// The target for the bytes that one changed digit costs.
pub const DIGIT_BYTES: Target = ("digit_bytes", 60.0);

/// Figures by row and side. Lower is better.
#[derive(Debug, Default)]
pub struct Figures(Vec<(String, String, f64)>);

impl Figures {
    /// Adds a figure. Of several for one row and side, the lowest is kept.
    pub fn insert(&mut self, row: &str, side: &str, value: f64) {
        match self.0.iter_mut().find(|old| old.0 == row && old.1 == side) {
            Some((_, _, old)) => *old = old.min(value),
            None => self.0.push((row.into(), side.into(), value)),
        }
    }

    /// Adds a program's report: lines of a row, a side and a hexadecimal value, between tabs.
    pub fn parse(&mut self, report: &str) -> Result<()> {
        for line in report.lines() {
            let figure = || {
                let (row, rest) = line.split_once('\t')?;
                let (side, value) = rest.split_once('\t')?;
                Some((row, side, u32::from_str_radix(value, 16).ok()?))
            };
            let (row, side, value) = figure().with_context(|| format!("not a figure: {line:?}"))?;
            self.insert(row, side, value.into());
        }
        Ok(())
    }

    /// Each side of `row`, with its figure.
    pub fn row<'a>(&'a self, row: &str) -> impl Iterator<Item = (&'a str, f64)> {
        let figures = self.0.iter().filter(move |figure| figure.0 == row);
        figures.map(|(_, side, value)| (side.as_str(), *value))
    }

    pub fn get(&self, row: &str, side: &str) -> Result<f64> {
        let figure = self.row(row).find(|figure| figure.0 == side);
        Ok(figure
            .with_context(|| format!("no figure of {side} for {row}"))?
            .1)
    }

    /// The peer with the lowest figure in `row`, and that figure.
    pub fn best_peer(&self, row: &str) -> Result<(&'static str, f64)> {
        let peers: &[&str] = match row {
            "pack" => &[PER_PIXEL],
            "digit_bytes" => &DRIVERS,
            _ => &PEERS,
        };
        let mut best = (peers[0], f64::INFINITY);
        for peer in peers {
            let value = self.get(row, peer)?;
            if value < best.1 {
                best = (peer, value);
            }
        }
        Ok(best)
    }

    /// The cells for the ratio, the target and whether it is met.
    fn judge(&self, (row, least): Target) -> Result<String> {
        let ratio = self.best_peer(row)?.1 / self.get(row, OURS)?;
        let decimals = usize::from(ratio < 10.0) + usize::from(ratio < 100.0);
        Ok(format!(
            "{ratio:.decimals$} | {least} | {}",
            verdict(ratio >= least)
        ))
    }

    /// Prints the table of the packer, which `targets` starts with, and that of the other rows.
    pub fn print_speed(&self, targets: &[Target]) -> Result<()> {
        for (rows, others) in [
            (&targets[..1], &[PER_PIXEL, "memcpy"][..]),
            (&targets[1..], &PEERS),
        ] {
            header(&format!(
                "Row | {OURS} | {} | Best peer ÷ ours | Target | Result",
                others.join(" | ")
            ));
            for &target in rows {
                let figures = self.cells(target.0, others)?;
                println!("| `{}` | {figures} | {} |", target.0, self.judge(target)?);
            }
        }
        Ok(())
    }

    /// Prints what flushes put on the SPI bus.
    pub fn print_traffic(&self) -> Result<()> {
        header(&format!(
            "Flush | {OURS} | {} | Target | Result",
            DRIVERS.join(" | ")
        ));
        let (digit, least) = DIGIT_BYTES;
        let rows = [
            ("full_bytes", "Every pixel changed, bytes", 524.0),
            (
                "full_transactions",
                "Every pixel changed, transactions",
                8.0,
            ),
            (
                digit,
                "One digit changed (`digit_bytes`)",
                self.best_peer(digit)?.1 / least,
            ),
            ("unchanged_bytes", "Nothing changed, bytes", 0.0),
        ];
        for (row, label, most) in rows {
            let (figures, met) = (self.cells(row, &DRIVERS)?, self.get(row, OURS)? <= most);
            println!(
                "| {label} | {figures} | at most {} | {} |",
                most.floor(),
                verdict(met)
            );
        }
        Ok(())
    }

    /// Prints how packing and flushing grow with the buffer.
    pub fn print_growth(&self) -> Result<()> {
        const SIZES: [u32; 4] = [512, 1024, 2560, 5120];
        let sizes = SIZES.map(|size| format!("{} bytes", number(size.into())));
        header(&format!(
            "Work | {} | Cost a byte, largest ÷ smallest",
            sizes.join(" | ")
        ));
        let rows = [
            ("grow_pack", "Pack"),
            ("grow_flush_changed", "Flush, every byte changed"),
            ("grow_flush_unchanged", "Flush, nothing changed"),
        ];
        for (row, label) in rows {
            let figures = SIZES.iter().map(|size| self.get(row, &size.to_string()));
            let figures = figures.collect::<Result<Vec<_>>>()?;
            let growth = figures[3] / figures[0] * f64::from(SIZES[0]) / f64::from(SIZES[3]);
            let cells: Vec<_> = figures.into_iter().map(number).collect();
            println!("| {label} | {} | {growth:.2} |", cells.join(" | "));
        }
        Ok(())
    }

    fn cells(&self, row: &str, others: &[&str]) -> Result<String> {
        let sides = std::iter::once(&OURS).chain(others);
        let cells = sides.map(|side| self.get(row, side).map(number));
        Ok(cells.collect::<Result<Vec<_>>>()?.join(" | "))
    }
}

/// Starts a table. The first column is a label, and the rest are set to the right.
pub fn header(cells: &str) {
    let figures = "--:|".repeat(cells.matches('|').count());
    println!("\n| {cells} |\n|---|{figures}");
}

pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
}

/// The nearest whole number, with commas between the thousands.
pub fn number(value: f64) -> String {
    match value.round() as u64 {
        whole @ ..1000 => whole.to_string(),
        whole => format!("{},{:03}", number((whole / 1000) as f64), whole % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_judged_against_its_fastest_peer() {
        let mut figures = Figures::default();
        let report = "blit\tlcdkit\ta\nblit\tst7565\t100\nblit\tssd1306\t32\n";
        figures.parse(report).unwrap();
        assert!(figures.best_peer("blit").is_err(), "a peer is missing");
        figures.insert("blit", "embedded-graphics", 70.0);
        figures.insert("blit", "ssd1306", 90.0);
        assert_eq!(figures.best_peer("blit").unwrap(), ("ssd1306", 50.0));
        assert_eq!(figures.judge(("blit", 5.0)).unwrap(), "5.00 | 5 | met");
        assert_eq!(
            figures.judge(("blit", 5.1)).unwrap(),
            "5.00 | 5.1 | **missed**"
        );
    }

    #[test]
    fn numbers_have_commas() {
        assert_eq!(
            [0.4, 999.6, 1_002_030.0].map(number),
            ["0", "1,000", "1,002,030"]
        );
    }
}
