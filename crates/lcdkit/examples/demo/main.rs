//! Drives all five modules through the real drivers, shows them in the terminal, and saves their
//! pictures. `cargo xtask demo` runs it.
//!
//! The pictures go to `target/demo`. The sheet among them, `modules.png`, is the one in `docs`.

mod characters;
mod graphics;
mod sheet;

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use lcdkit_sim::{Counters, Module, Picture};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const FOLDER: &str = "target/demo";

/// What one module shows.
struct Exhibit {
    /// The picture's file name, without its extension.
    name: &'static str,
    title: &'static str,
    caption: &'static str,
    module: Module,
    /// What it cost to clear and redraw everything with one digit changed.
    update: Option<Counters>,
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let on_sheet = [
        characters::lcd1602()?,
        characters::c1602b()?,
        characters::cog1602b()?,
        characters::dm_cog1602()?,
        graphics::dashboard()?,
        graphics::chinese_16()?,
    ];
    let others = [graphics::chinese_12()?, graphics::text_8()?];
    let exhibits = || on_sheet.iter().chain(&others);

    fs::create_dir_all(FOLDER).map_err(|error| format!("cannot create {FOLDER}: {error}"))?;
    let pictures: Vec<Picture> = exhibits().map(|each| each.module.picture()).collect();
    for (exhibit, picture) in exhibits().zip(&pictures) {
        save(exhibit.name, |file| Ok(picture.write_png(file)?))?;
    }
    let tiles: Vec<_> = on_sheet.iter().zip(&pictures).collect();
    save("modules", |file| sheet::write_png(&tiles, file))?;

    let mut out = io::stdout().lock();
    for exhibit in exhibits() {
        show(exhibit, &mut out)?;
        check(exhibit)?;
    }
    writeln!(out, "No datasheet rule was broken. Pictures: {FOLDER}/")?;
    writeln!(out, "The Chinese fonts are WenQuanYi's, through U8g2.")?;
    Ok(())
}

fn save(name: &str, write: impl FnOnce(&mut BufWriter<File>) -> Result) -> Result {
    let path = Path::new(FOLDER).join(name).with_extension("png");
    let attempt = || -> Result {
        let mut file = BufWriter::new(File::create(&path)?);
        write(&mut file)?;
        Ok(file.flush()?)
    };
    attempt().map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

fn show(exhibit: &Exhibit, out: &mut (impl Write + IsTerminal)) -> io::Result<()> {
    let colour = out.is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let glass = exhibit.module.terminal().with_dots(true).with_color(colour);
    // A narrow terminal should cut the glass off, as wrapping would scramble it.
    let (wrap_off, wrap_on) = if colour {
        ("\x1b[?7l", "\x1b[?7h")
    } else {
        ("", "")
    };
    writeln!(out, "{}. {}", exhibit.title, exhibit.caption)?;
    writeln!(out, "{wrap_off}{glass}{wrap_on}")?;
    if let Some(Counters { bytes, ns, .. }) = exhibit.update {
        let us = ns.div_ceil(1000);
        writeln!(
            out,
            "Redrawn with one digit changed: {bytes} bytes, {us} µs"
        )?;
    }
    writeln!(out)
}

fn check(Exhibit { name, module, .. }: &Exhibit) -> Result {
    if let Some(violation) = module.violations().first() {
        return Err(format!("a rule was broken on {name}: {violation}").into());
    }
    if let Some(reason) = module.blank_reasons().first() {
        return Err(format!("{name} is blank: {reason}").into());
    }
    Ok(())
}
