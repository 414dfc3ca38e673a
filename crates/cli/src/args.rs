//! The arguments. The comments here are the text of `--help`.

use std::num::{NonZeroU32, NonZeroU64};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use encoding_rs::Encoding;
use lcdkit_sim::{Bus, Signal, capture};

use crate::backpack::{self, Board};
use crate::panels::{self, Panel};

const EXAMPLES: &str = "\
Examples:
  lcdkit text   --panel lcd1602 'Grüße 21.5°C'
  lcdkit image  --panel cog12832 logo.png --png glass.png
  lcdkit replay --panel lcd1602 capture.sr --log

Exit status: 0, or 1 if a rule is broken under --strict, or 2 for bad input.
`lcdkit COMMAND --help` explains a command.";

const TEXT_EXAMPLES: &str = r"Examples:
  lcdkit text --panel lcd1602 'Grüße 21.5°C'
  lcdkit text --panel lcd1602 -e 'Two\nlines' --png glass.png
  lcdkit text --panel lcd2004 --file menu.txt
  lcdkit text --panel cog1602b --clock 400k '21.5°C' --then '21.6°C' --log";

const IMAGE_EXAMPLES: &str = "\
Examples:
  lcdkit image --panel cog12832 logo.png --pages logo.bin
  lcdkit image --panel dogm128 photo.jpg --dither --png glass.png";

const REPLAY_EXAMPLES: &str = "\
Pins are found from the channels' names, in any letter case:
  8bit, 4bit     RS  E (EN)  D0-D7 or D4-D7 (DB4)  [RW (R/W)]
  pcf8574, i2c   SCL  SDA  [RES]
  spi            A0 (DC, RS)  SCK (SCLK, CLK)  SI (MOSI, SDA)  [CS (/CS)]  [RES (RST)]
  6800           A0  E  D0-D7  [RW]  [CS]  [RES]
  8080           A0  WR  D0-D7  [RD]  [CS]  [RES]
A pin in [brackets] that was not recorded is taken as tied to its working level.

Examples:
  lcdkit replay --panel lcd1602 capture.sr
  lcdkit replay --panel lcd2004 digital.csv --pin SCL='Channel 0' --pin SDA='Channel 1'
  lcdkit replay --panel cog12832 boot.vcd --from-power-on --strict --log";

/// Shows text, pictures and logic analyser captures on simulated LCD modules
#[derive(Debug, Parser)]
#[command(name = "lcdkit", version, after_help = EXAMPLES, max_term_width = 100)]
pub enum Command {
    /// List the modules and their buses
    Panels {
        /// Print the list as JSON
        #[arg(long)]
        json: bool,
    },
    /// Show text, by running the real drivers on a simulated module
    #[command(after_help = TEXT_EXAMPLES)]
    Text(Text),
    /// Show a picture, by running the real drivers on a simulated graphic module
    #[command(after_help = IMAGE_EXAMPLES)]
    Image(Image),
    /// Show what a logic analyser capture put on the glass, and which datasheet rules it broke
    #[command(after_help = REPLAY_EXAMPLES)]
    Replay(Replay),
}

#[derive(Debug, Args)]
pub struct Text {
    /// The text, taken literally. Long lines wrap; for a second line see --escapes
    #[arg(
        required_unless_present = "file",
        conflicts_with = "file",
        allow_hyphen_values = true
    )]
    pub text: Option<String>,
    /// Read the text from a file in UTF-8 or UTF-16, or from standard input with -
    #[arg(long, value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// Show this text afterwards, to see what the update costs. Can be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub then: Vec<String>,
    /// Read \n in TEXT as a new line, \t as a tab and \\ as a backslash
    #[arg(short, long)]
    pub escapes: bool,
    /// The code page of a file that is not Unicode, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", conflicts_with = "text", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub drive: Drive,
}

#[derive(Debug, Args)]
pub struct Image {
    /// A PNG, BMP, PBM, GIF or JPEG picture, or - for standard input. It is scaled to fit. Dark
    /// parts become dark pixels, and transparent parts stay clear
    pub file: PathBuf,
    /// Show this picture afterwards, to see what the update costs. Can be repeated
    #[arg(long, value_name = "FILE")]
    pub then: Vec<PathBuf>,
    /// A pixel is dark if its brightness, from 0 to 255, is below this
    #[arg(long, value_name = "LEVEL", default_value_t = 128)]
    pub threshold: u8,
    /// Turn greys into patterns of dots, as photographs need
    #[arg(long)]
    pub dither: bool,
    /// Swap dark and light. Transparent parts still stay clear
    #[arg(long)]
    pub invert: bool,
    #[command(flatten)]
    pub drive: Drive,
    /// Write the last picture's bytes for include_bytes!: a row of bytes for each 8 rows of pixels,
    /// with bit 0 at the top and 1 for dark
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub pages: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Replay {
    /// A sigrok or PulseView session (.sr), a VCD, or CSV from Saleae Logic or sigrok; - for
    /// standard input
    pub file: PathBuf,
    /// Say which channel recorded a pin, as in RS=D2 or E='Channel 1'. CS=none leaves a pin out.
    /// Can be repeated
    #[arg(long = "pin", value_name = "SIGNAL=CHANNEL", value_delimiter = ',', value_parser = assignment)]
    pub pins: Vec<(Signal, Option<String>)>,
    /// The capture starts at power-on, so a hurried start-up is a violation and not just a note
    #[arg(long)]
    pub from_power_on: bool,
    /// The analyser's sample rate, such as 24M, if the file does not state it. Timing is judged only
    /// as finely as this allows
    #[arg(long, value_name = "HZ", value_parser = sample_rate)]
    pub sample_rate: Option<NonZeroU64>,
    /// Refuse an .sr file that unpacks to more than this many MiB
    #[arg(long, value_name = "MIB", default_value_t = 4096)]
    pub max_unpacked: u32,
    #[command(flatten)]
    pub target: Target,
    #[command(flatten)]
    pub outputs: Outputs,
}

/// Which module, and how it is wired.
#[derive(Debug, Args)]
#[command(next_help_heading = "Module")]
pub struct Target {
    /// The module; `lcdkit panels` describes them
    #[arg(long, ignore_case = true, value_parser = panel())]
    pub panel: &'static Panel,
    /// How it is wired. By default this is the panel's first bus, or in a replay the one that the
    /// channels show
    #[arg(long, ignore_case = true, value_parser = bus())]
    pub bus: Option<Bus>,
    /// A PCF8574 backpack's pin map: ywrobot (the usual one), lcm1602, mjkdz, lcdxio, or its pins
    /// as in rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7 (nbl if low lights it). A replay tries the named
    /// maps by itself
    #[arg(long, value_name = "MAP", value_parser = backpack::parse)]
    pub backpack: Option<Board>,
    /// A backpack's I2C address. By default this is 0x27, or in a replay the one that is in use
    #[arg(long, value_parser = backpack::address)]
    pub address: Option<u8>,
}

/// What `text` and `image` share.
#[derive(Debug, Args)]
pub struct Drive {
    #[command(flatten)]
    pub target: Target,
    /// The bus clock, such as 400k [default: 100k for I2C, 4M for SPI, 1M for an ST7032's SPI]
    #[arg(long, value_name = "HZ", value_parser = clock, help_heading = "Module")]
    pub clock: Option<NonZeroU32>,
    #[command(flatten)]
    pub outputs: Outputs,
    /// Write the pins' waveforms from power-on, for PulseView, GTKWave or `lcdkit replay`
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub vcd: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct Outputs {
    /// Print one JSON object instead of drawing the glass
    #[arg(long)]
    pub json: bool,
    /// List each instruction with its time and meaning
    #[arg(long)]
    pub log: bool,
    /// Exit with status 1 if a datasheet rule is broken
    #[arg(long)]
    pub strict: bool,
    /// Write a picture of the module
    #[arg(long, value_name = "FILE")]
    pub png: Option<PathBuf>,
}

fn panel() -> impl TypedValueParser<Value = &'static Panel> {
    PossibleValuesParser::new(panels::ALL.iter().map(|panel| panel.name)).try_map(|name| {
        panels::ALL
            .iter()
            .find(|panel| panel.name.eq_ignore_ascii_case(&name))
            .ok_or("no such panel")
    })
}

fn bus() -> impl TypedValueParser<Value = Bus> {
    PossibleValuesParser::new(Bus::ALL.iter().map(|bus| bus.name()))
        .try_map(|name| Bus::named(&name).ok_or("no such bus"))
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("use a name such as windows-1252, iso-8859-2, koi8-r, shift_jis or gbk")
}

fn assignment(text: &str) -> Result<(Signal, Option<String>), String> {
    let names = || {
        Signal::ALL
            .iter()
            .map(|signal| signal.name())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let (signal, channel) = text
        .split_once('=')
        .filter(|(_, channel)| !channel.is_empty())
        .ok_or("write the pin, then = and the channel, as in RS=D2")?;
    let signal = capture::signal_named(signal)
        .ok_or_else(|| format!("the pin comes first, and is one of {}", names()))?;
    Ok((
        signal,
        (channel != "none").then(|| channel.trim().to_owned()),
    ))
}

/// Parses `400000`, `400k`, `400 kHz` or `1.5M`.
fn hertz(text: &str) -> Option<u64> {
    let text = text.replace(['_', ' '], "").to_ascii_lowercase();
    let text = text.strip_suffix("hz").unwrap_or(&text);
    let prefixes = [("k", 1e3), ("m", 1e6), ("g", 1e9), ("", 1.0)];
    let (number, scale) = prefixes
        .into_iter()
        .find_map(|(prefix, scale)| Some((text.strip_suffix(prefix)?, scale)))?;
    Some((number.parse::<f64>().ok()? * scale).round() as u64)
}

fn clock(text: &str) -> Result<NonZeroU32, &'static str> {
    // The simulator's clock ticks in nanoseconds, and each half of a period needs a few.
    let hz = hertz(text).filter(|&hz| hz <= 100_000_000);
    hz.and_then(|hz| NonZeroU32::new(hz as u32))
        .ok_or("give 1 Hz to 100 MHz, as in 100000, 400k or 4M")
}

fn sample_rate(text: &str) -> Result<NonZeroU64, &'static str> {
    let hz = hertz(text).filter(|&hz| hz <= 1_000_000_000_000);
    hz.and_then(NonZeroU64::new)
        .ok_or("give samples a second, as in 500k or 24M")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seeded;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn a_frequency_reads_the_same_in_every_unit(khz in 1..100_000_u64) {
            let megahertz = format!("{}.{:03} MHz", khz / 1000, khz % 1000);
            for text in [format!("{khz}000"), format!("{khz}_000Hz"), format!("{khz}k"), megahertz] {
                prop_assert_eq!(hertz(&text), Some(khz * 1000));
            }
        }

        #[test]
        fn any_clock_that_is_accepted_is_in_range(text in "-?([0-9._]{0,6}|inf|nan)(e-?[0-9]{1,3})?[kMGµ]?") {
            prop_assert!(clock(&text).ok().is_none_or(|hz| hz.get() <= 100_000_000 && !text.starts_with('-')));
        }

        #[test]
        fn a_channel_keeps_its_name(channel in r"[A-Z=]\PC{0,8}[0-9]") {
            prop_assert_eq!(assignment(&format!("r/w={channel}")), Ok((Signal::Rw, Some(channel))));
        }
    }
}
