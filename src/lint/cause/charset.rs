//! The other bytes that a text becomes when a program picks the wrong encoding.

use encoding_rs::WINDOWS_1252;
use zeroize::Zeroizing;

type Encode = fn(&str) -> Vec<u8>;
type Form = (Zeroizing<Vec<u8>>, &'static str);

fn form(bytes: impl IntoIterator<Item = u8>, name: &'static str) -> Form {
    (Zeroizing::new(bytes.into_iter().collect()), name)
}

/// The encodings that change even plain ASCII. The first is what .NET calls Unicode.
pub const WIDE: [(Encode, &str); 5] = [
    (|text| utf16(text, None, u16::to_le_bytes), "UTF-16LE"),
    (|text| utf16(text, None, u16::to_be_bytes), "UTF-16BE"),
    (|text| utf16(text, Some(0xfeff), u16::to_be_bytes), "UTF-16 with a byte-order mark"),
    (|text| utf16(text, Some(0xfeff), u16::to_le_bytes), "UTF-16 with a byte-order mark"),
    (utf32, "UTF-32"),
];

fn utf16(text: &str, mark: Option<u16>, order: impl Fn(u16) -> [u8; 2]) -> Vec<u8> {
    let mut units = Vec::with_capacity(text.len() + 1);
    units.extend(mark.map(&order));
    // A token is ASCII, and this is several times faster.
    match text.is_ascii() {
        true => units.extend(text.bytes().map(|byte| order(byte.into()))),
        false => units.extend(text.encode_utf16().map(order)),
    }
    units.into_flattened()
}

fn utf32(text: &str) -> Vec<u8> {
    let mut units = Vec::with_capacity(text.len());
    units.extend(text.chars().map(|c| u32::from(c).to_le_bytes()));
    units.into_flattened()
}

pub fn encodings_of(text: &str) -> impl Iterator<Item = Form> {
    let below =
        |limit: u32| text.chars().map(move |c| if u32::from(c) < limit { c as u8 } else { b'?' });
    let narrow = [
        form(below(128), "ASCII, with ? for other characters"),
        form(
            text.encode_utf16().map(|unit| if unit < 128 { unit as u8 } else { b'?' }),
            "ASCII, with ? for other characters",
        ),
        form(text.bytes().filter(u8::is_ascii), "ASCII, without its other characters"),
        form(below(256), "Latin-1"),
        form(
            text.encode_utf16().map(|unit| unit as u8),
            "Latin-1, with one byte of each character",
        ),
        form(WINDOWS_1252.encode(text).0.into_owned(), "Windows-1252"),
        form(latin_1(text.as_bytes()).into_bytes(), "UTF-8 twice over"),
        form(
            WINDOWS_1252.decode_without_bom_handling(text.as_bytes()).0.into_owned().into_bytes(),
            "UTF-8 twice over",
        ),
    ];
    narrow.into_iter().chain(WIDE.map(|(encode, name)| (encode(text).into(), name)))
}

/// What binary data becomes when it is made a string, and then bytes again.
pub fn through_a_string(bytes: &[u8]) -> [Form; 4] {
    [
        form(String::from_utf8_lossy(bytes).into_owned().into_bytes(), "UTF-8"),
        form(latin_1(bytes).into_bytes(), "Latin-1"),
        form(bytes.iter().map(|&byte| if byte.is_ascii() { byte } else { b'?' }), "ASCII"),
        form(bytes.iter().map(|byte| byte & 0x7f), "7-bit ASCII"),
    ]
}

fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}
