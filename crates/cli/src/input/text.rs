//! Text as people type it and as editors save it.

use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::failure::{Failure, Result};

const LIMIT_MIB: u64 = 1;

pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    let bytes = super::read(path, LIMIT_MIB)?;
    let text = decode(&bytes, encoding).map_err(|cause| Failure::in_file(path, cause))?;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1A}');
    // Alone, a carriage return is the classic Mac's line end; a screen would write over the line.
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Decodes by the byte-order mark, else as `stated`, else as Unicode. A code page is never guessed:
/// a few words are too little to tell them apart.
pub fn decode(
    bytes: &[u8],
    stated: Option<&'static Encoding>,
) -> std::result::Result<String, String> {
    const NOT_TEXT: &str = "this is not a text file; save it as plain text in UTF-8";
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is in UTF-32; save it as UTF-8".to_owned());
    }
    let (encoding, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (Some(encoding), &bytes[mark..]),
        None => (stated.or_else(|| unmarked_utf16(bytes)), bytes),
    };
    let text = match encoding {
        Some(encoding) => encoding
            .decode_without_bom_handling_and_without_replacement(bytes)
            .ok_or_else(|| {
                format!(
                    "the file is cut off or is not valid {}; save it as plain text in UTF-8",
                    encoding.name()
                )
            })?,
        None if bytes.contains(&0) => return Err(NOT_TEXT.to_owned()),
        None => str::from_utf8(bytes)
            .map_err(|error| legacy(bytes, error.valid_up_to()))?
            .into(),
    };
    if text.contains('\0') {
        Err(NOT_TEXT.to_owned())
    } else {
        Ok(text.into_owned())
    }
}

/// In UTF-16, ASCII has a zero in every other byte, and plain text has none elsewhere.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zero_at = |offset| bytes.iter().skip(offset).step_by(2).any(|&byte| byte == 0);
    match (bytes.len() % 2, zero_at(0), zero_at(1)) {
        (0, false, true) => Some(UTF_16LE),
        (0, true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn legacy(bytes: &[u8], at: usize) -> String {
    let line = bytes[..at].iter().filter(|&&byte| byte == b'\n').count() + 1;
    format!(
        "line {line}: byte 0x{:02X} is not UTF-8, so the file seems to be in a legacy code page; \
         save it as UTF-8, or name the code page: --encoding windows-1252 (Western European, \
         Latin-1), windows-1250 (Central European), windows-1251 (Cyrillic), shift_jis, gbk",
        bytes[at]
    )
}

/// Turns `\n`, `\r`, `\t` and `\\` into what they stand for, and leaves any other backslash alone.
pub fn unescape(text: &str) -> String {
    let pieces = text.split(r"\\");
    let pieces = pieces.map(|piece| {
        piece
            .replace(r"\n", "\n")
            .replace(r"\r", "\r")
            .replace(r"\t", "\t")
    });
    pieces.collect::<Vec<_>>().join(r"\")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seeded;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_marked_unicode_form_gives_the_text_back(text in "[^\0]{0,40}") {
            let marked = format!("\u{FEFF}{text}");
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [marked.as_bytes(), &little, &big] {
                prop_assert_eq!(decode(bytes, None), Ok(text.clone()));
            }
        }

        #[test]
        fn any_bytes_give_text_or_a_remedy(bytes: Vec<u8>) {
            match decode(&bytes, None) {
                Ok(text) => prop_assert!(!text.contains('\0')),
                Err(message) => prop_assert!(message.contains("save it as")),
            }
        }

        #[test]
        fn escaped_text_is_unescaped_exactly(text in r"[\\nrt\n\r\té]{0,12}") {
            let escaped = text.replace('\\', r"\\").replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t");
            prop_assert_eq!(unescape(&escaped), text);
        }
    }
}
