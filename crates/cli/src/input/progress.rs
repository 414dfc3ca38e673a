//! Shows on a terminal how far a long file has been read.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::time::{Duration, Instant};

/// Shorter runs show nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

pub struct Progress {
    file: File,
    size: u64,
    position: u64,
    /// When to draw next. Never, if standard error is not a terminal.
    due: Option<Instant>,
    drawn: usize,
}

impl Progress {
    pub fn new(file: File) -> Self {
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let due = (size > 0 && io::stderr().is_terminal()).then(|| Instant::now() + PATIENCE);
        Self {
            file,
            size,
            position: 0,
            due,
            drawn: 0,
        }
    }
}

impl Read for Progress {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.position += count as u64;
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let percent = self.position.min(self.size) * 100 / self.size;
            let line = format!("Reading: {percent:3}% of {:.1} MB", self.size as f64 / 1e6);
            _ = write!(io::stderr(), "\r{line}");
            (self.due, self.drawn) = (Some(Instant::now() + REDRAW), line.len());
        }
        Ok(count)
    }
}

impl Seek for Progress {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.drawn > 0 {
            _ = write!(io::stderr(), "\r{:1$}\r", "", self.drawn);
        }
    }
}
