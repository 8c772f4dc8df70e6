//! The kinds of thing that can hide a token inside a text, and what to do about each.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A link to an attachment, or a mark where a copy lost a picture.
    Reference,
    /// A tool's note that it left something out.
    Omission,
    /// The error of a command that may have been collecting the text.
    FailedCommand,
    /// The end of a token, with which the text starts.
    TokenEnd,
    Image,
    Pdf,
    EncryptedMessage,
    EncodedMail,
    /// Data with a signature, such as gzip's, that is written as base64, hexadecimal or escapes.
    EncodedFile,
    DamagedGzip,
    SpacedToken,
    MisreadToken,
    EscapedToken,
    HexadecimalToken,
    TokenInArray,
    TwiceEncodedToken,
    /// Bytes that look random, as they are.
    RandomBytes,
    /// The same in base64 or hexadecimal.
    EncodedRandomBytes,
}

impl Kind {
    pub fn into_error(self) -> Error {
        const DECODE: &str = "decode that into a file of its own, and scan it";
        let (what, remedy) = match self {
            Self::Reference => {
                let remedy = "if you do not have it and it could show a token, ask for it";
                return Error::input("it refers to an attachment or a picture", remedy);
            }
            Self::Omission => {
                let remedy = "if that could show a token, ask for all of the text";
                return Error::input("it says that some text was left out", remedy);
            }
            Self::FailedCommand => {
                let remedy =
                    "if that command was collecting this log, mend the error and run it again";
                return Error::input(
                    "it holds an error from a command such as cat or kubectl",
                    remedy,
                );
            }
            Self::TokenEnd => {
                return Error::input(
                    "it starts in the middle of a token",
                    "ask for the text before it",
                );
            }
            Self::Image => ("an image", "if it shows a token, ask for that as text"),
            Self::Pdf => ("a PDF", "save it as a file of its own, open it, and copy the text"),
            Self::EncryptedMessage => ("an encrypted message", "decrypt it first"),
            Self::EncodedMail => {
                ("a mail with parts in base64", "save that mail as a file of its own, and scan it")
            }
            Self::EncodedFile => ("compressed data or a document, encoded as text,", DECODE),
            Self::DamagedGzip => {
                ("gzip data that was damaged by being saved as text", "ask for it unpacked")
            }
            Self::SpacedToken => (
                "a token with zero bytes, spaces or backspaces between its letters",
                "ask for the text that this was made from",
            ),
            Self::MisreadToken => (
                "a token that was misread as UTF-16",
                "ask for the original file, or pipe this one through `iconv -t UTF-16LE`",
            ),
            Self::EscapedToken => (
                "a token whose every letter is an HTML entity or an escape",
                "unescape it, or open it in a browser and copy the text",
            ),
            Self::HexadecimalToken => {
                ("a token in hexadecimal", "turn it into text first, as with `xxd -r`")
            }
            Self::TokenInArray => {
                ("a token in an array of bytes", "have the logger print it as text")
            }
            Self::TwiceEncodedToken => ("a token under two layers of base64", DECODE),
            Self::RandomBytes => (
                "what looks like compressed or encrypted data",
                "unpack it first; join the pieces of a split archive with `cat`, and give curl --compressed",
            ),
            Self::EncodedRandomBytes => (
                "what looks like compressed or encrypted data, encoded as text,",
                "if it could hold a token, decode and unpack it first",
            ),
        };
        Error::input(format!("{what} is embedded in it"), remedy)
    }
}

/// The kinds that have been named already, as a bit for each. Its clones share them, so that each kind
/// is named once for all the blocks of a text, or for the plain and the HTML form of a mail.
#[derive(Clone, Default)]
pub struct ReportedKinds(Arc<AtomicU32>);

impl ReportedKinds {
    /// Returns a set with which a mention of an attachment is not reported.
    pub fn expecting_attachments() -> Self {
        let reported = Self::default();
        reported.insert(Kind::Reference);
        reported
    }

    /// Adds a kind, and returns whether it is new.
    pub(super) fn insert(&self, kind: Kind) -> bool {
        let bit = 1 << kind as u32;
        self.0.fetch_or(bit, Ordering::Relaxed) & bit == 0
    }
}
