//! Decoding a body or a WebSocket frame that a HAR file holds in base64.

use crate::error::{Error, Result};
use crate::input::embedded::randomness;
use crate::json;
use crate::stream::Format;
use crate::text::b64;
use crate::token::find;

/// A body in base64 is decoded up to this size.
const MAX_BODY_BYTES: usize = 4 << 20;
/// How much of each piece of a body is checked for being base64.
const BASE64_SAMPLE_BYTES: usize = 64;

/// A JSON string that may be base64, with its escapes. It is gathered piece by piece.
pub struct Body {
    escaped: Vec<u8>,
    /// Whether it is a WebSocket frame, and not the content of a request or a response.
    pub is_frame: bool,
}

impl Body {
    /// Returns an empty body, if a member of this name can hold one.
    pub fn for_member(name: &[u8]) -> Option<Self> {
        let is_frame = name == b"data";
        if is_frame || name == b"text" {
            Some(Self { escaped: Vec::new(), is_frame })
        } else {
            None
        }
    }

    /// Appends a piece, or returns `None` if that shows the string not to be base64.
    pub fn append_if_base64(mut self, piece: &[u8]) -> Option<Self> {
        // One byte past the limit is enough to show that the body is too large.
        let room = MAX_BODY_BYTES + 1 - self.escaped.len();
        self.escaped.extend_from_slice(&piece[..piece.len().min(room)]);
        let mut sample = piece.iter().take(BASE64_SAMPLE_BYTES);
        if sample.all(|&byte| b64::is_base64_char(byte) || b"=\\".contains(&byte)) {
            Some(self)
        } else {
            None
        }
    }

    /// Returns the bytes to search, if there are any. It is an error if they cannot be searched.
    pub fn decode(&self, entry_number: u64) -> Result<Option<Vec<u8>>> {
        let unread = |problem: &str| {
            let what = if self.is_frame { "a WebSocket frame" } else { "the body" };
            Err(Error::limit(
                format!("{what} of entry {entry_number} {problem}"),
                "save it as a file, and scan that",
            ))
        };
        if self.escaped.len() > MAX_BODY_BYTES {
            return unread("is larger than 4 MiB in base64");
        }
        let Some(decoded) = self.decode_base64() else { return Ok(None) };
        match Format::of(&decoded) {
            Format::Plain if !self.is_frame && may_be_compressed(&decoded) => {
                unread("looks compressed or encrypted")
            }
            Format::Plain => Ok(Some(decoded)),
            // A page's pictures are not part of what its client sent or was issued.
            format if format.is_image() => Ok(None),
            _ => unread("is compressed, or is a document"),
        }
    }

    /// The base64 may be escaped, and wrapped in lines.
    fn decode_base64(&self) -> Option<Vec<u8>> {
        if !self.escaped.contains(&b'\\') {
            return b64::decode_any(&self.escaped);
        }
        let quoted = format!("\"{}\"", str::from_utf8(&self.escaped).ok()?);
        b64::decode_any(json::parse(&quoted).ok()?.as_str()?.replace(['\r', '\n'], ""))
    }
}

/// Returns whether a body with no known signature may be in Brotli or bare deflate, which have none.
fn may_be_compressed(body: &[u8]) -> bool {
    /// The starts of fonts, icons, WebAssembly and sounds.
    const ASSETS: [&[u8]; 9] = [
        b"wOFF",
        b"wOF2",
        b"OTTO",
        b"\0\x01\0\0",
        b"\0\0\x01\0",
        b"\0asm",
        b"ID3",
        b"OggS",
        b"RIFF",
    ];
    !ASSETS.iter().any(|start| body.starts_with(start))
        && randomness::has_random_stretch(body)
        && find::tokens(body).next().is_none()
}
