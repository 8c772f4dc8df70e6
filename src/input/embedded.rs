//! Noticing what a ticket's text holds in a form that cannot be searched, such as a pasted screenshot.

use memchr::memmem;

use super::blocks::MAX_TICKET_BYTES;
use super::container::TextKind;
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
    // The backslash begins an escaped line break, so this mail is the value of a JSON string.
    Kind {
        markers: &["-Encoding: base64\\"],
        what: "a mail with parts in base64",
        remedy: "save that mail as a file of its own, and scan it",
    },
];

/// Which of the kinds one text has shown so far.
#[derive(Default)]
pub struct Embedded([bool; KINDS.len()]);

impl Embedded {
    /// Starts on a text that may be a ticket, going by its first block. A large log is spared the search.
    pub fn for_text(head: &[u8], kind: TextKind) -> Option<Self> {
        let is_document = head.starts_with(b"{\\rtf") || xml::starts_with_tag(head);
        let is_short = head.len() < MAX_TICKET_BYTES / 2;
        if kind == TextKind::Prose || is_document || is_short {
            Some(Self::default())
        } else {
            None
        }
    }

    pub fn search(&mut self, block: &[u8]) {
        for (is_found, kind) in self.0.iter_mut().zip(&KINDS) {
            *is_found |= kind.markers.iter().any(|it| memmem::find(block, it.as_bytes()).is_some());
        }
    }

    pub fn into_errors(self) -> Vec<Error> {
        let found = KINDS.iter().zip(self.0).filter(|(_, is_found)| *is_found);
        found
            .map(|(kind, _)| Error::input(format!("{} is embedded in it", kind.what), kind.remedy))
            .collect()
    }
}
