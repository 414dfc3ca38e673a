use std::iter;

use lcdkit_charset::unicode;
use unicode_normalization::UnicodeNormalization;

#[test]
fn decomposed_letters_compose_again() {
    let letters = ('À'..='ɏ')
        .chain('Ḁ'..='ỿ')
        .chain('Ά'..='ώ')
        .chain('Ѐ'..='џ');
    let mut count = 0;
    for letter in letters {
        let mut parts = iter::once(letter).nfd();
        let base = parts.next().unwrap();
        if parts.clone().next().is_some() {
            assert!(parts.clone().all(unicode::is_zero_width));
            assert_eq!(parts.try_fold(base, unicode::compose), Some(letter));
            count += 1;
        }
    }
    assert!(count > 500, "{count}");
}

#[test]
fn nothing_composes_that_unicode_does_not() {
    for letter in ('\0'..='\u{800}').chain('Ḁ'..='ỿ').chain(['\u{10065}']) {
        for mark in '\u{300}'..='\u{331}' {
            if let Some(composed) = unicode::compose(letter, mark) {
                assert_eq!(
                    unicode_normalization::char::compose(letter, mark),
                    Some(composed)
                );
            }
        }
    }
}

#[test]
fn half_width_katakana_normalise_to_the_full_width_ones() {
    for full in ('ァ'..='ー').filter(|c| !"ヮヰヱヵヶヸヹ".contains(*c)) {
        let (letter, mark) = unicode::half_width(full).unwrap();
        assert!(iter::once(letter).chain(mark).nfkc().eq([full]), "{full}");
    }
    assert_eq!(unicode::half_width('ヸ'), Some(('ｲ', Some('ﾞ'))));
    assert_eq!(unicode::half_width('ヽ'), None);
    assert_eq!(unicode::half_width('あ'), None);
}

#[test]
fn every_chain_of_stand_ins_ends() {
    for character in crate::scalars().take_while(|&c| c < '\u{10000}') {
        let chain = iter::successors(Some(character), |&c| unicode::stand_in(c));
        assert!(chain.take(9).count() < 9, "{character:?}");
    }
}

#[test]
fn stand_ins_lead_to_readable_ascii() {
    let ascii = |character| {
        iter::successors(Some(character), |&c| unicode::stand_in(c))
            .flat_map(|c| iter::once(c).chain(unicode::look_alike(c)))
            .find(char::is_ascii)
            .unwrap()
    };
    for (text, expected) in [
        ("Zażółć gęślą", "Zazolc gesla"),
        ("Đường Việt", "Duong Viet"),
        ("5μs 5µs", "5us 5us"),
        ("Москва", "MocKBa"),
        ("“a” ‘b’ c–d—e\u{A0}Ａ", "\"a\" 'b' c-d-e A"),
    ] {
        assert_eq!(text.chars().map(ascii).collect::<String>(), expected);
    }
}
