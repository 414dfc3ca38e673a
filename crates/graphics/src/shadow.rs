//! What the glass is believed to show, and where a picture differs from it.

use lcdkit_controller::Contents;

use crate::framebuffer::Pages;

/// Bytes that are compared at once.
const WORD: usize = size_of::<usize>();

/// A copy of the controller's RAM.
#[derive(Clone, Debug)]
pub(crate) struct Shadow<const WIDTH: usize, const PAGES: usize> {
    pages: Pages<WIDTH, PAGES>,
    /// False until an update has run to its end: a controller may come with a picture on it.
    trusted: bool,
}

impl<const WIDTH: usize, const PAGES: usize> Shadow<WIDTH, PAGES> {
    pub const fn new() -> Self {
        Self {
            pages: Pages::BLANK,
            trusted: false,
        }
    }

    /// Opens an update to `picture`, with what the controller says of its RAM.
    pub fn open(&mut self, contents: Contents, picture: &[[u8; WIDTH]; PAGES]) {
        let blank = contents == Contents::Blank;
        if !(self.trusted && contents == Contents::Kept) {
            // Of unknown RAM, believe the opposite of the picture, so that every byte is sent.
            let believed = self.pages.0.as_flattened_mut();
            for (old, new) in believed.iter_mut().zip(picture.as_flattened()) {
                *old = if blank { 0 } else { !new };
            }
        }
        self.trusted = false;
    }

    /// Notes that every run of the update has been sent.
    pub const fn close(&mut self) {
        self.trusted = true;
    }

    /// The next run of `picture` to send, at or after `cursor`, which moves past it. The run is
    /// taken as sent. Runs with at most `join` unchanged bytes between them are one.
    pub fn next_run<'a>(
        &mut self,
        picture: &'a [[u8; WIDTH]; PAGES],
        cursor: &mut Cursor,
        join: usize,
    ) -> Option<Run<'a>> {
        loop {
            let page = cursor.page;
            let (old, new) = (self.pages.0.get_mut(page)?, picture.get(page)?);
            if let Some(column) = first_difference(old, new, cursor.column) {
                let (mut next, mut end) = (column, column);
                while let (Some(old), Some(new)) = (old.get_mut(next), new.get(next)) {
                    next += 1;
                    if old != new {
                        (*old, end) = (*new, next);
                    } else if next - end > join {
                        break;
                    }
                }
                cursor.column = next;
                let bytes = new.get(column..end)?;
                return Some(Run {
                    column,
                    page,
                    bytes,
                });
            }
            *cursor = Cursor {
                page: page + 1,
                column: 0,
            };
        }
    }
}

/// How far an update has come.
#[derive(Default)]
pub(crate) struct Cursor {
    page: usize,
    column: usize,
}

/// Bytes to send, and where they go.
pub(crate) struct Run<'a> {
    pub column: usize,
    pub page: usize,
    pub bytes: &'a [u8],
}

#[inline(always)]
fn first_difference<const WIDTH: usize>(
    old: &[u8; WIDTH],
    new: &[u8; WIDTH],
    from: usize,
) -> Option<usize> {
    // Everything before `from` is equal by now, so going back to the start of its word is safe.
    let (old_words, new_words) = (old.as_chunks::<WORD>().0, new.as_chunks::<WORD>().0);
    let mut word = from / WORD;
    while let (Some(&old), Some(&new)) = (old_words.get(word), new_words.get(word))
        && usize::from_ne_bytes(old) == usize::from_ne_bytes(new)
    {
        word += 1;
    }
    let mut column = from.max(word * WORD);
    while old.get(column)? == new.get(column)? {
        column += 1;
    }
    Some(column)
}
