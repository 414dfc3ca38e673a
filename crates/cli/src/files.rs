//! Output files, written all together and whole, or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// An output that is known to be writable. Nothing is on the disk yet, so an interrupted run
/// leaves nothing behind.
pub struct Output {
    path: PathBuf,
    target: Target,
}

enum Target {
    /// A file, with its links followed.
    File(PathBuf),
    /// A pipe or a device, which a rename would replace rather than feed.
    Stream(File),
}

/// An output that has been written, and takes its name in [`commit`]. Dropped, it is removed.
pub struct Filled {
    path: PathBuf,
    draft: Option<(NamedTempFile, PathBuf)>,
}

/// Opens outputs before the work starts, so that a bad path is reported at once.
pub struct Outputs {
    taken: Vec<PathBuf>,
}

impl Outputs {
    /// No output may replace one of `inputs`.
    pub fn sparing<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        Self {
            taken: inputs
                .into_iter()
                .filter_map(|path| fs::canonicalize(path).ok())
                .collect(),
        }
    }

    pub fn open(&mut self, path: Option<&Path>) -> Result<Option<Output>> {
        let Some(path) = path else { return Ok(None) };
        if path == "-" {
            return Err(Failure::new("an output cannot be `-`; give it a file name"));
        }
        let target = self
            .target(path)
            .map_err(|error| unwritable(path, &error))?;
        Ok(Some(Output {
            path: path.to_owned(),
            target,
        }))
    }

    fn target(&mut self, path: &Path) -> io::Result<Target> {
        let existing = fs::metadata(path).ok();
        let destination = match &existing {
            Some(metadata) if !metadata.is_file() => {
                return File::options().write(true).open(path).map(Target::Stream);
            }
            Some(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            Some(_) => fs::canonicalize(path)?,
            None => {
                let name = path.file_name().ok_or(io::ErrorKind::InvalidFilename)?;
                let folder = path
                    .parent()
                    .filter(|folder| *folder != "")
                    .unwrap_or(Path::new("."));
                fs::canonicalize(folder)?.join(name)
            }
        };
        if self.taken.contains(&destination) {
            return Err(io::Error::other("it is also an input or another output"));
        }
        self.taken.push(destination.clone());
        draft_beside(&destination)?;
        Ok(Target::File(destination))
    }
}

fn draft_beside(destination: &Path) -> io::Result<NamedTempFile> {
    // `File::create_new` gives the usual permissions, where `tempfile` would give private ones.
    let folder = destination.parent().unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new()
        .prefix(".lcdkit-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Ok(existing) = fs::metadata(destination) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let remedy = match error.kind() {
        io::ErrorKind::NotFound => "create its folder first",
        io::ErrorKind::StorageFull => "free some space",
        _ => "choose another name",
    };
    Failure::in_file(path, format!("cannot be written: {error}; {remedy}"))
}

impl Output {
    pub fn fill(self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Filled> {
        let Self { path, target } = self;
        let write_to = |file: &File| {
            let mut file = BufWriter::new(file);
            write(&mut file).and_then(|()| file.flush())
        };
        let draft = match target {
            Target::Stream(file) => write_to(&file).map(|()| None),
            Target::File(destination) => draft_beside(&destination)
                .and_then(|draft| write_to(draft.as_file()).map(|()| Some((draft, destination)))),
        };
        match draft {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(unwritable(&path, &error))
            }
            draft => Ok(Filled {
                path,
                draft: draft.unwrap_or_default(),
            }),
        }
    }
}

/// Gives every output its name.
pub fn commit(outputs: impl IntoIterator<Item = Filled>) -> Result<()> {
    for Filled { path, draft } in outputs {
        if let Some((draft, destination)) = draft {
            draft
                .persist(destination)
                .map_err(|failed| unwritable(&path, &failed.error))?;
        }
    }
    Ok(())
}
