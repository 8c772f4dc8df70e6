//! Noticing what a ticket's text holds in a form that cannot be searched, such as a pasted screenshot.

use memchr::memmem;

use super::blocks::MAX_TICKET_BYTES;
use super::container::BASE64_HEADER_ENDS;
use super::packed::PackedData;
use super::records::xml;
use super::text_kind::TextKind;
use crate::error::Error;

struct Kind {
    markers: Markers,
    what: &'static str,
    remedy: &'static str,
}

/// The strings that give a kind away, by where they must stand.
enum Markers {
    Anywhere(&'static [&'static str]),
    /// These are in lower case, and without the spaces or colons that may separate their bytes.
    Hexadecimal(&'static [&'static str]),
    /// There is no string, but a stretch of bytes that look random.
    Randomness,
}

const KINDS: [Kind; 7] = [
    Kind {
        markers: Markers::Anywhere(&[
            "image/png;base64,",
            "image/jpeg;base64,",
            "iVBORw0KGgo",
            "/9j/4AAQ",
            "\\pngblip",
            "\\jpegblip",
            "\\wmetafile",
        ]),
        what: "an image",
        remedy: "if it shows a token, ask for that as text",
    },
    Kind {
        markers: Markers::Anywhere(&["-----BEGIN PGP MESSAGE"]),
        what: "an encrypted message",
        remedy: "decrypt it first",
    },
    // A mail that is quoted, or is the value of a JSON string, is not decoded.
    Kind {
        markers: Markers::Anywhere(&BASE64_HEADER_ENDS),
        what: "a mail with parts in base64",
        remedy: "save that mail as a file of its own, and scan it",
    },
    // These are UTF-16 that was put into a JSON string byte by byte, and the output of `od -c`.
    Kind {
        markers: Markers::Anywhere(&[r"e\u0000y\u0000J", "e   y   J"]),
        what: "a token with zero bytes or spaces between its letters",
        remedy: "ask for the text that this was made from",
    },
    Kind {
        markers: Markers::Anywhere(&["&#101;&#121;&#74;", "&#x65;&#x79;&#x4"]),
        what: "a token whose every letter is an HTML entity",
        remedy: "open it in a browser, and copy the text",
    },
    // These are the usual starts of a header, and a dot before the start of a payload.
    Kind {
        markers: Markers::Hexadecimal(&[
            "65794a6862",
            "65794a3065",
            "65794a7261",
            "2e65794a6",
            "2e65794a7",
        ]),
        what: "a token in hexadecimal",
        remedy: "turn it into text first, as with `xxd -r`",
    },
    // A later piece of a split archive has no signature.
    Kind {
        markers: Markers::Randomness,
        what: "what looks like compressed or encrypted data",
        remedy: "if it is a piece of a split archive, join the pieces with `cat`, and scan that",
    },
];

impl Markers {
    fn are_in(&self, text: &[u8]) -> bool {
        let has_any = |text: &[u8], markers: &[&str]| {
            markers.iter().any(|marker| memmem::find(text, marker.as_bytes()).is_some())
        };
        match self {
            Self::Anywhere(markers) => has_any(text, markers),
            Self::Hexadecimal(markers) => {
                let digits = text.iter().filter(|byte| !b" :-\\x".contains(byte));
                has_any(&digits.map(u8::to_ascii_lowercase).collect::<Vec<_>>(), markers)
            }
            Self::Randomness => text.as_chunks().0.iter().any(looks_random),
        }
    }
}

/// This many random bytes have about 251 distinct values. Text in any one script has far fewer.
fn looks_random(sample: &[u8; 1024]) -> bool {
    const MIN_DISTINCT_VALUES: usize = 220;
    let mut is_seen = [false; 256];
    sample.iter().for_each(|&byte| is_seen[usize::from(byte)] = true);
    is_seen.into_iter().filter(|&is_seen| is_seen).count() >= MIN_DISTINCT_VALUES
}

/// The state of the search through one text.
#[derive(Default)]
pub struct Embedded {
    is_found: [bool; KINDS.len()],
    bytes_left: usize,
    /// This is searched for further than the other kinds, since programs write it into logs.
    pub packed: PackedData,
    packed_error: Option<Error>,
}

impl Embedded {
    /// Starts on a text that begins with `head`. A document is searched to its end, and a log only as
    /// far as a ticket could reach, which keeps a large one fast.
    pub fn new(head: &[u8], kind: TextKind) -> Self {
        let is_document =
            kind == TextKind::Prose || head.starts_with(b"{\\rtf") || xml::starts_with_tag(head);
        Self {
            bytes_left: if is_document { usize::MAX } else { MAX_TICKET_BYTES },
            ..Self::default()
        }
    }

    pub fn search(&mut self, block: &[u8]) {
        let block = &block[..block.len().min(self.bytes_left)];
        self.bytes_left -= block.len();
        for (is_found, kind) in self.is_found.iter_mut().zip(&KINDS) {
            *is_found |= kind.markers.are_in(block);
        }
        self.search_for_packed_data(block);
    }

    /// Searches all of a block for that one kind.
    pub fn search_for_packed_data(&mut self, block: &[u8]) {
        let whole = 0..block.len();
        self.packed_error =
            self.packed_error.take().or_else(|| self.packed.search(block, &[whole]));
    }

    /// Returns an error for each kind that was found.
    pub fn errors(&self) -> Vec<Error> {
        let found = KINDS.iter().zip(self.is_found).filter(|(_, is_found)| *is_found);
        found
            .map(|(kind, _)| Error::input(format!("{} is embedded in it", kind.what), kind.remedy))
            .chain(self.packed_error.clone())
            .collect()
    }
}
