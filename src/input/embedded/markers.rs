//! The strings that give away what is embedded in a text.

use memchr::memmem;

use super::kind::Kind;
use super::randomness;
use crate::text::contains_any;

/// The usual spellings of the end of `Content-Transfer-Encoding: base64`.
pub const BASE64_HEADER_ENDS: [&str; 3] =
    ["-Encoding: base64", "-encoding: base64", "-Encoding: BASE64"];
const MARKERS: [(Kind, &[&str]); 8] = [
    (
        Kind::Image,
        &[
            "image/png;base64,",
            "image/jpeg;base64,",
            "iVBORw0KGgo",
            "/9j/4AAQ",
            "\\pngblip",
            "\\jpegblip",
            "\\wmetafile",
        ],
    ),
    // Its streams may be in ASCII85, and then nothing in it looks random.
    (Kind::Pdf, &["%PDF-1.", "%PDF-2."]),
    (Kind::EncryptedMessage, &["-----BEGIN PGP MESSAGE"]),
    // A mail that is quoted, or is the value of a JSON string, is not decoded.
    (Kind::EncodedMail, &BASE64_HEADER_ENDS),
    // These begin gzip as Python, nginx, JSON, C and lists of bytes write it, and then zip and zstd.
    (
        Kind::EncodedFile,
        &[
            r"\x1f\x8b",
            r"\\x1f\\x8b",
            r"\x1F\x8B",
            r"\u001f\u008b",
            r"\u001f\ufffd\b",
            "\\u001f\u{fffd}\\b",
            r"\037\213",
            "[31,139,8,",
            "[31, 139, 8,",
            "[31 139 8 ",
            "[31, -117, 8,",
            r"PK\x03\x04",
            r"(\xb5/\xfd",
        ],
    ),
    // These are UTF-16 as JSON, Python, C, rsyslog and `cat -v` escape it, then the output of `od -c`,
    // and the bold and underlined text of a pager.
    (
        Kind::SpacedToken,
        &[
            r"e\u0000y\u0000J",
            r"e\x00y\x00J",
            r"e\\x00y\\x00J",
            r"e\0y\0J",
            r"e\000y\000J",
            "e#000y#000J",
            "e^@y^@J",
            "e   y   J",
            "ey\x08yJ\x08J",
            "\x08e_\x08y_\x08J",
        ],
    ),
    // These are the usual starts of a header, with each pair of letters read as one unit of UTF-16.
    (Kind::MisreadToken, &["祥桊", "䩹扨", "祥お", "䩹攰", "祥牊", "䩹慲"]),
    (
        Kind::EscapedToken,
        &[
            "&#101;&#121;&#74;",
            "&#x65;&#x79;&#x4",
            r"\u0065\u0079\u004",
            "%65%79%4",
            r"\145\171\112",
        ],
    ),
];
/// `eyJ` in UTF-16, the usual starts of a header, and a dot before the start of a payload. They are in lower case, and
/// without the spaces or colons that may separate their bytes.
const HEXADECIMAL_MARKERS: [&str; 6] =
    ["650079004a00", "65794a6862", "65794a3065", "65794a7261", "2e65794a6", "2e65794a7"];

pub fn kinds_in(text: &[u8]) -> impl Iterator<Item = Kind> {
    let digits = text.iter().filter(|byte| !b" :-\\x".contains(byte));
    let digits: Vec<u8> = digits.map(u8::to_ascii_lowercase).collect();
    let marked = MARKERS.iter().filter(|(_, markers)| contains_any(text, markers));
    (marked.map(|(kind, _)| *kind))
        .chain(contains_any(&digits, &HEXADECIMAL_MARKERS).then_some(Kind::HexadecimalToken))
        .chain(has_array_over_lines(&digits).then_some(Kind::TokenInArray))
        .chain(has_gzip_saved_as_text(text).then_some(Kind::DamagedGzip))
        // Some data has no marker, as Brotli and the later pieces of a split archive have none.
        .chain(randomness::has_random_stretch(text).then_some(Kind::RandomBytes))
}

/// Returns whether `text` has gzip's first three bytes, with the second turned into some character by
/// whichever character set the data was decoded in. The data then no longer looks random.
fn has_gzip_saved_as_text(text: &[u8]) -> bool {
    memchr::memchr_iter(0x1f, text).any(|at| {
        matches!(
            text[at + 1..],
            [b'?', 8, ..]
                | [0xc2..=0xdf, 0x80..=0xbf, 8, ..]
                | [0xe0..=0xef, 0x80..=0xbf, 0x80..=0xbf, 8, ..]
        )
    })
}

/// Returns whether `text`, which has lost its spaces, has the bytes of `eyJ` in an array that is not
/// on one line. Any other array is decoded and searched.
fn has_array_over_lines(text: &[u8]) -> bool {
    let goes_on = |at| text[at..].iter().find(|byte| b"]\n".contains(byte)) == Some(&b'\n');
    memmem::find(text, b"101,121,74,").is_some_and(goes_on)
        || contains_any(text, &["101,\n121,\n74,", "101,\r\n121,\r\n74,"])
}
