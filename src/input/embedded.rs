//! Noticing what a ticket's text holds in a form that cannot be searched, such as a pasted screenshot.

use memchr::memmem;

use super::blocks::MAX_TICKET_BYTES;
use super::container::{BASE64_HEADER_ENDS, TextKind};
use super::records::xml;
use crate::error::Error;

struct Kind {
    markers: &'static [&'static str],
    what: &'static str,
    remedy: &'static str,
}

const KINDS: [Kind; 3] = [
    Kind {
        markers: &[
            "image/png;base64,",
            "image/jpeg;base64,",
            "\\pngblip",
            "\\jpegblip",
            "\\wmetafile",
        ],
        what: "an image",
        remedy: "if it shows a token, ask for that as text",
    },
    Kind {
        markers: &["-----BEGIN PGP MESSAGE"],
        what: "an encrypted message",
        remedy: "decrypt it first",
    },
    // A mail that is quoted, or is the value of a JSON string, is not decoded.
    Kind {
        markers: &BASE64_HEADER_ENDS,
        what: "a mail with parts in base64",
        remedy: "save that mail as a file of its own, and scan it",
    },
];

/// The state of the search through one text.
#[derive(Default)]
pub struct Embedded {
    is_found: [bool; KINDS.len()],
    bytes_left: usize,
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
            *is_found |= kind.markers.iter().any(|it| memmem::find(block, it.as_bytes()).is_some());
        }
    }

    /// Returns an error for each kind that was found.
    pub fn errors(&self) -> Vec<Error> {
        let found = KINDS.iter().zip(self.is_found).filter(|(_, is_found)| *is_found);
        found
            .map(|(kind, _)| Error::input(format!("{} is embedded in it", kind.what), kind.remedy))
            .collect()
    }
}
