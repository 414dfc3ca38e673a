//! Characters that can be shown in the place of others.

/// A character and what is shown in its place, both in the Basic Multilingual Plane.
pub(super) type Swap = (u16, u16);

/// Only ever evaluated at compile time.
const fn swap(from: char, to: char) -> Swap {
    assert!(from <= '\u{FFFF}' && to <= '\u{FFFF}');
    (from as u16, to as u16)
}

pub(super) fn find(swaps: &[Swap], character: char) -> Option<char> {
    let wanted = u16::try_from(character).ok()?;
    let (_, to) = swaps.iter().find(|(from, _)| *from == wanted)?;
    char::from_u32((*to).into())
}

/// At 5×8 dots, the second reads as the first.
#[rustfmt::skip]
pub(super) static LOOK_ALIKES: [Swap; 89] = [
    // Cyrillic
    swap('А', 'A'), swap('В', 'B'), swap('Е', 'E'), swap('К', 'K'), swap('М', 'M'), swap('Н', 'H'),
    swap('О', 'O'), swap('Р', 'P'), swap('С', 'C'), swap('Т', 'T'), swap('Х', 'X'), swap('Ѕ', 'S'),
    swap('І', 'I'), swap('Ј', 'J'), swap('а', 'a'), swap('е', 'e'), swap('о', 'o'), swap('р', 'p'),
    swap('с', 'c'), swap('у', 'y'), swap('х', 'x'), swap('ѕ', 's'), swap('і', 'i'), swap('ј', 'j'),
    swap('Ё', 'Ë'), swap('ё', 'ë'), swap('Ї', 'Ï'), swap('ї', 'ï'), swap('ћ', 'ħ'),
    // Greek
    swap('Α', 'A'), swap('Β', 'B'), swap('Ε', 'E'), swap('Ζ', 'Z'), swap('Η', 'H'), swap('Ι', 'I'),
    swap('Κ', 'K'), swap('Μ', 'M'), swap('Ν', 'N'), swap('Ο', 'O'), swap('Ρ', 'P'), swap('Τ', 'T'),
    swap('Υ', 'Y'), swap('Χ', 'X'), swap('ο', 'o'), swap('ν', 'v'), swap('μ', 'µ'), swap('κ', 'к'),
    swap('ό', 'ó'), swap('Ϊ', 'Ï'), swap('Ϋ', 'Ÿ'), swap('\u{37E}', ';'), swap('\u{387}', '·'),
    swap('΄', '´'),
    // Some ROMs have the Greek letter, and some the Cyrillic
    swap('Г', 'Γ'), swap('П', 'Π'), swap('Ф', 'Φ'), swap('Γ', 'Г'), swap('Π', 'П'), swap('Φ', 'Ф'),
    // Latin
    swap('Đ', 'Ð'), swap('ĸ', 'к'),
    // Units and mathematics
    swap('\u{2126}', 'Ω'), swap('\u{212A}', 'K'), swap('\u{212B}', 'Å'), swap('∆', 'Δ'),
    swap('∑', 'Σ'), swap('⁄', '/'), swap('∕', '/'), swap('∗', '*'), swap('∙', '·'), swap('⋅', '·'),
    swap('˚', '°'),
    // Signs and blocks
    swap('·', '･'), swap('‣', '▶'), swap('►', '▶'), swap('◄', '◀'), swap('↲', '↵'), swap('❤', '♥'),
    swap('✔', '✓'), swap('■', '█'), swap('▉', '▊'), swap('▋', '▌'), swap('▎', '▏'), swap('￥', '¥'),
    swap('￠', '¢'), swap('￡', '£'), swap('‾', '¯'), swap('│', '|'), swap('─', '-'),
];

/// The second is a poor but readable substitute for the first.
#[rustfmt::skip]
pub(super) static STAND_INS: [Swap; 84] = [
    // Latin letters with no decomposition
    swap('Æ', 'A'), swap('æ', 'a'), swap('Ð', 'D'), swap('ð', 'd'), swap('Ø', 'O'), swap('ø', 'o'),
    swap('Þ', 'P'), swap('þ', 'p'), swap('ß', 's'), swap('ẞ', 'S'), swap('đ', 'd'), swap('Ħ', 'H'),
    swap('ħ', 'h'), swap('ı', 'i'), swap('Ŀ', 'L'), swap('ŀ', 'l'), swap('Ł', 'L'), swap('ł', 'l'),
    swap('ŉ', 'n'), swap('Ŋ', 'N'), swap('ŋ', 'n'), swap('Œ', 'O'), swap('œ', 'o'), swap('Ŧ', 'T'),
    swap('ŧ', 't'), swap('ſ', 's'), swap('ƒ', 'f'),
    // Cyrillic and Greek
    swap('З', '3'), swap('У', 'Y'), swap('Ч', '4'), swap('Ь', 'b'), swap('Є', 'E'), swap('Ґ', 'Г'),
    swap('б', '6'), swap('г', 'r'), swap('и', 'u'), swap('п', 'n'), swap('ь', 'b'), swap('є', 'e'),
    swap('ґ', 'r'), swap('α', 'a'), swap('β', 'B'), swap('γ', 'y'), swap('ε', 'e'), swap('η', 'n'),
    swap('ι', 'i'), swap('ρ', 'p'), swap('ς', 'c'), swap('τ', 't'), swap('υ', 'u'), swap('χ', 'x'),
    swap('ω', 'w'),
    // Signs
    swap('µ', 'u'), swap('°', 'o'), swap('×', 'x'), swap('·', '.'), swap('•', '*'), swap('…', '.'),
    swap('¡', '!'), swap('¿', '?'), swap('«', '<'), swap('»', '>'), swap('¦', '|'),
    swap('´', '\''), swap('¢', 'c'), swap('¹', '1'), swap('²', '2'), swap('³', '3'),
    swap('ª', 'a'), swap('º', 'o'), swap('€', 'E'), swap('←', '<'), swap('→', '>'), swap('↑', '^'),
    swap('↓', 'v'), swap('▲', '^'), swap('▼', 'v'), swap('◀', '<'), swap('▶', '>'),
    // A bar rounds to whole cells
    swap('▏', ' '), swap('▍', ' '), swap('▌', '█'), swap('▊', '█'), swap('█', '#'),
];
