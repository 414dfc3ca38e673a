//! The canonical decompositions of the accented Latin letters, and of those of modern Greek and of
//! the Slavic Cyrillic alphabets, from the Unicode Character Database.

use super::accents::{Pair, pair};

const GRAVE: char = '\u{300}';
const ACUTE: char = '\u{301}';
const CIRCUMFLEX: char = '\u{302}';
const TILDE: char = '\u{303}';
const MACRON: char = '\u{304}';
const BREVE: char = '\u{306}';
const DOT_ABOVE: char = '\u{307}';
const DIAERESIS: char = '\u{308}';
const HOOK_ABOVE: char = '\u{309}';
const RING_ABOVE: char = '\u{30A}';
const DOUBLE_ACUTE: char = '\u{30B}';
const CARON: char = '\u{30C}';
const DOUBLE_GRAVE: char = '\u{30F}';
const INVERTED_BREVE: char = '\u{311}';
const HORN: char = '\u{31B}';
const DOT_BELOW: char = '\u{323}';
const DIAERESIS_BELOW: char = '\u{324}';
const RING_BELOW: char = '\u{325}';
const COMMA_BELOW: char = '\u{326}';
const CEDILLA: char = '\u{327}';
const OGONEK: char = '\u{328}';
const CIRCUMFLEX_BELOW: char = '\u{32D}';
const BREVE_BELOW: char = '\u{32E}';
const TILDE_BELOW: char = '\u{330}';
const MACRON_BELOW: char = '\u{331}';

/// The combining marks, in the order that a [`Pair`] numbers them.
#[rustfmt::skip]
pub(super) static MARKS: [char; 25] = [
    GRAVE, ACUTE, CIRCUMFLEX, TILDE, MACRON, BREVE, DOT_ABOVE, DIAERESIS, HOOK_ABOVE, RING_ABOVE,
    DOUBLE_ACUTE, CARON, DOUBLE_GRAVE, INVERTED_BREVE, HORN, DOT_BELOW, DIAERESIS_BELOW,
    RING_BELOW, COMMA_BELOW, CEDILLA, OGONEK, CIRCUMFLEX_BELOW, BREVE_BELOW, TILDE_BELOW,
    MACRON_BELOW,
];

/// The first code point and the length of each stretch of [`PAIRS`].
#[rustfmt::skip]
pub(super) static STRETCHES: [(u16, u16); 12] = [
    (0x00C0, 191), (0x01A0, 2), (0x01AF, 2), (0x01CD, 103), (0x0386, 11), (0x03AA, 7), (0x03CA, 5),
    (0x0400, 15), (0x0419, 1), (0x0439, 1), (0x0450, 15), (0x1E00, 250),
];

const NONE: Pair = Pair::NONE;

#[rustfmt::skip]
pub(super) static PAIRS: [Pair; 603] = [
    // From U+00C0, À
    pair('A', GRAVE), pair('A', ACUTE), pair('A', CIRCUMFLEX), pair('A', TILDE),
    pair('A', DIAERESIS), pair('A', RING_ABOVE), NONE, pair('C', CEDILLA), pair('E', GRAVE),
    pair('E', ACUTE), pair('E', CIRCUMFLEX), pair('E', DIAERESIS), pair('I', GRAVE),
    pair('I', ACUTE), pair('I', CIRCUMFLEX), pair('I', DIAERESIS), NONE, pair('N', TILDE),
    pair('O', GRAVE), pair('O', ACUTE), pair('O', CIRCUMFLEX), pair('O', TILDE),
    pair('O', DIAERESIS), NONE, NONE, pair('U', GRAVE), pair('U', ACUTE), pair('U', CIRCUMFLEX),
    pair('U', DIAERESIS), pair('Y', ACUTE), NONE, NONE, pair('a', GRAVE), pair('a', ACUTE),
    pair('a', CIRCUMFLEX), pair('a', TILDE), pair('a', DIAERESIS), pair('a', RING_ABOVE), NONE,
    pair('c', CEDILLA), pair('e', GRAVE), pair('e', ACUTE), pair('e', CIRCUMFLEX),
    pair('e', DIAERESIS), pair('i', GRAVE), pair('i', ACUTE), pair('i', CIRCUMFLEX),
    pair('i', DIAERESIS), NONE, pair('n', TILDE), pair('o', GRAVE), pair('o', ACUTE),
    pair('o', CIRCUMFLEX), pair('o', TILDE), pair('o', DIAERESIS), NONE, NONE, pair('u', GRAVE),
    pair('u', ACUTE), pair('u', CIRCUMFLEX), pair('u', DIAERESIS), pair('y', ACUTE), NONE,
    pair('y', DIAERESIS), pair('A', MACRON), pair('a', MACRON), pair('A', BREVE), pair('a', BREVE),
    pair('A', OGONEK), pair('a', OGONEK), pair('C', ACUTE), pair('c', ACUTE),
    pair('C', CIRCUMFLEX), pair('c', CIRCUMFLEX), pair('C', DOT_ABOVE), pair('c', DOT_ABOVE),
    pair('C', CARON), pair('c', CARON), pair('D', CARON), pair('d', CARON), NONE, NONE,
    pair('E', MACRON), pair('e', MACRON), pair('E', BREVE), pair('e', BREVE), pair('E', DOT_ABOVE),
    pair('e', DOT_ABOVE), pair('E', OGONEK), pair('e', OGONEK), pair('E', CARON), pair('e', CARON),
    pair('G', CIRCUMFLEX), pair('g', CIRCUMFLEX), pair('G', BREVE), pair('g', BREVE),
    pair('G', DOT_ABOVE), pair('g', DOT_ABOVE), pair('G', CEDILLA), pair('g', CEDILLA),
    pair('H', CIRCUMFLEX), pair('h', CIRCUMFLEX), NONE, NONE, pair('I', TILDE), pair('i', TILDE),
    pair('I', MACRON), pair('i', MACRON), pair('I', BREVE), pair('i', BREVE), pair('I', OGONEK),
    pair('i', OGONEK), pair('I', DOT_ABOVE), NONE, NONE, NONE, pair('J', CIRCUMFLEX),
    pair('j', CIRCUMFLEX), pair('K', CEDILLA), pair('k', CEDILLA), NONE, pair('L', ACUTE),
    pair('l', ACUTE), pair('L', CEDILLA), pair('l', CEDILLA), pair('L', CARON), pair('l', CARON),
    NONE, NONE, NONE, NONE, pair('N', ACUTE), pair('n', ACUTE), pair('N', CEDILLA),
    pair('n', CEDILLA), pair('N', CARON), pair('n', CARON), NONE, NONE, NONE, pair('O', MACRON),
    pair('o', MACRON), pair('O', BREVE), pair('o', BREVE), pair('O', DOUBLE_ACUTE),
    pair('o', DOUBLE_ACUTE), NONE, NONE, pair('R', ACUTE), pair('r', ACUTE), pair('R', CEDILLA),
    pair('r', CEDILLA), pair('R', CARON), pair('r', CARON), pair('S', ACUTE), pair('s', ACUTE),
    pair('S', CIRCUMFLEX), pair('s', CIRCUMFLEX), pair('S', CEDILLA), pair('s', CEDILLA),
    pair('S', CARON), pair('s', CARON), pair('T', CEDILLA), pair('t', CEDILLA), pair('T', CARON),
    pair('t', CARON), NONE, NONE, pair('U', TILDE), pair('u', TILDE), pair('U', MACRON),
    pair('u', MACRON), pair('U', BREVE), pair('u', BREVE), pair('U', RING_ABOVE),
    pair('u', RING_ABOVE), pair('U', DOUBLE_ACUTE), pair('u', DOUBLE_ACUTE), pair('U', OGONEK),
    pair('u', OGONEK), pair('W', CIRCUMFLEX), pair('w', CIRCUMFLEX), pair('Y', CIRCUMFLEX),
    pair('y', CIRCUMFLEX), pair('Y', DIAERESIS), pair('Z', ACUTE), pair('z', ACUTE),
    pair('Z', DOT_ABOVE), pair('z', DOT_ABOVE), pair('Z', CARON), pair('z', CARON),
    // From U+01A0, Ơ
    pair('O', HORN), pair('o', HORN),
    // From U+01AF, Ư
    pair('U', HORN), pair('u', HORN),
    // From U+01CD, Ǎ
    pair('A', CARON), pair('a', CARON), pair('I', CARON), pair('i', CARON), pair('O', CARON),
    pair('o', CARON), pair('U', CARON), pair('u', CARON), pair('Ü', MACRON), pair('ü', MACRON),
    pair('Ü', ACUTE), pair('ü', ACUTE), pair('Ü', CARON), pair('ü', CARON), pair('Ü', GRAVE),
    pair('ü', GRAVE), NONE, pair('Ä', MACRON), pair('ä', MACRON), pair('Ȧ', MACRON),
    pair('ȧ', MACRON), pair('Æ', MACRON), pair('æ', MACRON), NONE, NONE, pair('G', CARON),
    pair('g', CARON), pair('K', CARON), pair('k', CARON), pair('O', OGONEK), pair('o', OGONEK),
    pair('Ǫ', MACRON), pair('ǫ', MACRON), pair('Ʒ', CARON), pair('ʒ', CARON), pair('j', CARON),
    NONE, NONE, NONE, pair('G', ACUTE), pair('g', ACUTE), NONE, NONE, pair('N', GRAVE),
    pair('n', GRAVE), pair('Å', ACUTE), pair('å', ACUTE), pair('Æ', ACUTE), pair('æ', ACUTE),
    pair('Ø', ACUTE), pair('ø', ACUTE), pair('A', DOUBLE_GRAVE), pair('a', DOUBLE_GRAVE),
    pair('A', INVERTED_BREVE), pair('a', INVERTED_BREVE), pair('E', DOUBLE_GRAVE),
    pair('e', DOUBLE_GRAVE), pair('E', INVERTED_BREVE), pair('e', INVERTED_BREVE),
    pair('I', DOUBLE_GRAVE), pair('i', DOUBLE_GRAVE), pair('I', INVERTED_BREVE),
    pair('i', INVERTED_BREVE), pair('O', DOUBLE_GRAVE), pair('o', DOUBLE_GRAVE),
    pair('O', INVERTED_BREVE), pair('o', INVERTED_BREVE), pair('R', DOUBLE_GRAVE),
    pair('r', DOUBLE_GRAVE), pair('R', INVERTED_BREVE), pair('r', INVERTED_BREVE),
    pair('U', DOUBLE_GRAVE), pair('u', DOUBLE_GRAVE), pair('U', INVERTED_BREVE),
    pair('u', INVERTED_BREVE), pair('S', COMMA_BELOW), pair('s', COMMA_BELOW),
    pair('T', COMMA_BELOW), pair('t', COMMA_BELOW), NONE, NONE, pair('H', CARON), pair('h', CARON),
    NONE, NONE, NONE, NONE, NONE, NONE, pair('A', DOT_ABOVE), pair('a', DOT_ABOVE),
    pair('E', CEDILLA), pair('e', CEDILLA), pair('Ö', MACRON), pair('ö', MACRON),
    pair('Õ', MACRON), pair('õ', MACRON), pair('O', DOT_ABOVE), pair('o', DOT_ABOVE),
    pair('Ȯ', MACRON), pair('ȯ', MACRON), pair('Y', MACRON), pair('y', MACRON),
    // From U+0386, Ά
    pair('Α', ACUTE), NONE, pair('Ε', ACUTE), pair('Η', ACUTE), pair('Ι', ACUTE), NONE,
    pair('Ο', ACUTE), NONE, pair('Υ', ACUTE), pair('Ω', ACUTE), pair('ϊ', ACUTE),
    // From U+03AA, Ϊ
    pair('Ι', DIAERESIS), pair('Υ', DIAERESIS), pair('α', ACUTE), pair('ε', ACUTE),
    pair('η', ACUTE), pair('ι', ACUTE), pair('ϋ', ACUTE),
    // From U+03CA, ϊ
    pair('ι', DIAERESIS), pair('υ', DIAERESIS), pair('ο', ACUTE), pair('υ', ACUTE),
    pair('ω', ACUTE),
    // From U+0400, Ѐ
    pair('Е', GRAVE), pair('Е', DIAERESIS), NONE, pair('Г', ACUTE), NONE, NONE, NONE,
    pair('І', DIAERESIS), NONE, NONE, NONE, NONE, pair('К', ACUTE), pair('И', GRAVE),
    pair('У', BREVE),
    // From U+0419, Й
    pair('И', BREVE),
    // From U+0439, й
    pair('и', BREVE),
    // From U+0450, ѐ
    pair('е', GRAVE), pair('е', DIAERESIS), NONE, pair('г', ACUTE), NONE, NONE, NONE,
    pair('і', DIAERESIS), NONE, NONE, NONE, NONE, pair('к', ACUTE), pair('и', GRAVE),
    pair('у', BREVE),
    // From U+1E00, Ḁ
    pair('A', RING_BELOW), pair('a', RING_BELOW), pair('B', DOT_ABOVE), pair('b', DOT_ABOVE),
    pair('B', DOT_BELOW), pair('b', DOT_BELOW), pair('B', MACRON_BELOW), pair('b', MACRON_BELOW),
    pair('Ç', ACUTE), pair('ç', ACUTE), pair('D', DOT_ABOVE), pair('d', DOT_ABOVE),
    pair('D', DOT_BELOW), pair('d', DOT_BELOW), pair('D', MACRON_BELOW), pair('d', MACRON_BELOW),
    pair('D', CEDILLA), pair('d', CEDILLA), pair('D', CIRCUMFLEX_BELOW),
    pair('d', CIRCUMFLEX_BELOW), pair('Ē', GRAVE), pair('ē', GRAVE), pair('Ē', ACUTE),
    pair('ē', ACUTE), pair('E', CIRCUMFLEX_BELOW), pair('e', CIRCUMFLEX_BELOW),
    pair('E', TILDE_BELOW), pair('e', TILDE_BELOW), pair('Ȩ', BREVE), pair('ȩ', BREVE),
    pair('F', DOT_ABOVE), pair('f', DOT_ABOVE), pair('G', MACRON), pair('g', MACRON),
    pair('H', DOT_ABOVE), pair('h', DOT_ABOVE), pair('H', DOT_BELOW), pair('h', DOT_BELOW),
    pair('H', DIAERESIS), pair('h', DIAERESIS), pair('H', CEDILLA), pair('h', CEDILLA),
    pair('H', BREVE_BELOW), pair('h', BREVE_BELOW), pair('I', TILDE_BELOW), pair('i', TILDE_BELOW),
    pair('Ï', ACUTE), pair('ï', ACUTE), pair('K', ACUTE), pair('k', ACUTE), pair('K', DOT_BELOW),
    pair('k', DOT_BELOW), pair('K', MACRON_BELOW), pair('k', MACRON_BELOW), pair('L', DOT_BELOW),
    pair('l', DOT_BELOW), pair('Ḷ', MACRON), pair('ḷ', MACRON), pair('L', MACRON_BELOW),
    pair('l', MACRON_BELOW), pair('L', CIRCUMFLEX_BELOW), pair('l', CIRCUMFLEX_BELOW),
    pair('M', ACUTE), pair('m', ACUTE), pair('M', DOT_ABOVE), pair('m', DOT_ABOVE),
    pair('M', DOT_BELOW), pair('m', DOT_BELOW), pair('N', DOT_ABOVE), pair('n', DOT_ABOVE),
    pair('N', DOT_BELOW), pair('n', DOT_BELOW), pair('N', MACRON_BELOW), pair('n', MACRON_BELOW),
    pair('N', CIRCUMFLEX_BELOW), pair('n', CIRCUMFLEX_BELOW), pair('Õ', ACUTE), pair('õ', ACUTE),
    pair('Õ', DIAERESIS), pair('õ', DIAERESIS), pair('Ō', GRAVE), pair('ō', GRAVE),
    pair('Ō', ACUTE), pair('ō', ACUTE), pair('P', ACUTE), pair('p', ACUTE), pair('P', DOT_ABOVE),
    pair('p', DOT_ABOVE), pair('R', DOT_ABOVE), pair('r', DOT_ABOVE), pair('R', DOT_BELOW),
    pair('r', DOT_BELOW), pair('Ṛ', MACRON), pair('ṛ', MACRON), pair('R', MACRON_BELOW),
    pair('r', MACRON_BELOW), pair('S', DOT_ABOVE), pair('s', DOT_ABOVE), pair('S', DOT_BELOW),
    pair('s', DOT_BELOW), pair('Ś', DOT_ABOVE), pair('ś', DOT_ABOVE), pair('Š', DOT_ABOVE),
    pair('š', DOT_ABOVE), pair('Ṣ', DOT_ABOVE), pair('ṣ', DOT_ABOVE), pair('T', DOT_ABOVE),
    pair('t', DOT_ABOVE), pair('T', DOT_BELOW), pair('t', DOT_BELOW), pair('T', MACRON_BELOW),
    pair('t', MACRON_BELOW), pair('T', CIRCUMFLEX_BELOW), pair('t', CIRCUMFLEX_BELOW),
    pair('U', DIAERESIS_BELOW), pair('u', DIAERESIS_BELOW), pair('U', TILDE_BELOW),
    pair('u', TILDE_BELOW), pair('U', CIRCUMFLEX_BELOW), pair('u', CIRCUMFLEX_BELOW),
    pair('Ũ', ACUTE), pair('ũ', ACUTE), pair('Ū', DIAERESIS), pair('ū', DIAERESIS),
    pair('V', TILDE), pair('v', TILDE), pair('V', DOT_BELOW), pair('v', DOT_BELOW),
    pair('W', GRAVE), pair('w', GRAVE), pair('W', ACUTE), pair('w', ACUTE), pair('W', DIAERESIS),
    pair('w', DIAERESIS), pair('W', DOT_ABOVE), pair('w', DOT_ABOVE), pair('W', DOT_BELOW),
    pair('w', DOT_BELOW), pair('X', DOT_ABOVE), pair('x', DOT_ABOVE), pair('X', DIAERESIS),
    pair('x', DIAERESIS), pair('Y', DOT_ABOVE), pair('y', DOT_ABOVE), pair('Z', CIRCUMFLEX),
    pair('z', CIRCUMFLEX), pair('Z', DOT_BELOW), pair('z', DOT_BELOW), pair('Z', MACRON_BELOW),
    pair('z', MACRON_BELOW), pair('h', MACRON_BELOW), pair('t', DIAERESIS), pair('w', RING_ABOVE),
    pair('y', RING_ABOVE), NONE, pair('ſ', DOT_ABOVE), NONE, NONE, NONE, NONE,
    pair('A', DOT_BELOW), pair('a', DOT_BELOW), pair('A', HOOK_ABOVE), pair('a', HOOK_ABOVE),
    pair('Â', ACUTE), pair('â', ACUTE), pair('Â', GRAVE), pair('â', GRAVE), pair('Â', HOOK_ABOVE),
    pair('â', HOOK_ABOVE), pair('Â', TILDE), pair('â', TILDE), pair('Ạ', CIRCUMFLEX),
    pair('ạ', CIRCUMFLEX), pair('Ă', ACUTE), pair('ă', ACUTE), pair('Ă', GRAVE), pair('ă', GRAVE),
    pair('Ă', HOOK_ABOVE), pair('ă', HOOK_ABOVE), pair('Ă', TILDE), pair('ă', TILDE),
    pair('Ạ', BREVE), pair('ạ', BREVE), pair('E', DOT_BELOW), pair('e', DOT_BELOW),
    pair('E', HOOK_ABOVE), pair('e', HOOK_ABOVE), pair('E', TILDE), pair('e', TILDE),
    pair('Ê', ACUTE), pair('ê', ACUTE), pair('Ê', GRAVE), pair('ê', GRAVE), pair('Ê', HOOK_ABOVE),
    pair('ê', HOOK_ABOVE), pair('Ê', TILDE), pair('ê', TILDE), pair('Ẹ', CIRCUMFLEX),
    pair('ẹ', CIRCUMFLEX), pair('I', HOOK_ABOVE), pair('i', HOOK_ABOVE), pair('I', DOT_BELOW),
    pair('i', DOT_BELOW), pair('O', DOT_BELOW), pair('o', DOT_BELOW), pair('O', HOOK_ABOVE),
    pair('o', HOOK_ABOVE), pair('Ô', ACUTE), pair('ô', ACUTE), pair('Ô', GRAVE), pair('ô', GRAVE),
    pair('Ô', HOOK_ABOVE), pair('ô', HOOK_ABOVE), pair('Ô', TILDE), pair('ô', TILDE),
    pair('Ọ', CIRCUMFLEX), pair('ọ', CIRCUMFLEX), pair('Ơ', ACUTE), pair('ơ', ACUTE),
    pair('Ơ', GRAVE), pair('ơ', GRAVE), pair('Ơ', HOOK_ABOVE), pair('ơ', HOOK_ABOVE),
    pair('Ơ', TILDE), pair('ơ', TILDE), pair('Ơ', DOT_BELOW), pair('ơ', DOT_BELOW),
    pair('U', DOT_BELOW), pair('u', DOT_BELOW), pair('U', HOOK_ABOVE), pair('u', HOOK_ABOVE),
    pair('Ư', ACUTE), pair('ư', ACUTE), pair('Ư', GRAVE), pair('ư', GRAVE), pair('Ư', HOOK_ABOVE),
    pair('ư', HOOK_ABOVE), pair('Ư', TILDE), pair('ư', TILDE), pair('Ư', DOT_BELOW),
    pair('ư', DOT_BELOW), pair('Y', GRAVE), pair('y', GRAVE), pair('Y', DOT_BELOW),
    pair('y', DOT_BELOW), pair('Y', HOOK_ABOVE), pair('y', HOOK_ABOVE), pair('Y', TILDE),
    pair('y', TILDE),
];
