//! Bad input, in words for the person who typed the command.

use std::fmt::Display;
use std::path::Path;

/// The cause and the remedy. It ends the program with exit status 2.
#[derive(Debug)]
pub struct Failure(pub String);

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self(message.to_string())
    }

    /// A failure that concerns one file.
    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", name(path)))
    }
}

/// A file's name as messages give it.
pub fn name(path: &Path) -> String {
    if path == "-" {
        return "standard input".to_owned();
    }
    path.display().to_string().replace('\n', "\\n")
}
