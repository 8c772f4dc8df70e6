//! Recognises a payload that holds its JSON inside another layer: more base64, or compression.

use std::cell::RefCell;
use std::io::Read;

use flate2::read::GzDecoder;
use flate2::{Decompress, FlushDecompress};

use crate::text::b64;

/// This much of a compressed payload is enough to see that it starts a JSON object.
const SAMPLE_BYTES: usize = 64;

/// Says how `payload` is packed, as the end of a sentence that starts with "the payload". Returns
/// `None` unless undoing the packing gives the start of a JSON object.
pub fn describe(payload: &[u8]) -> Option<&'static str> {
    let unquoted = payload.trim_ascii();
    let unquoted =
        unquoted.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(unquoted);
    if b64::decode_any(unquoted).is_some_and(|inner| starts_json_object(&inner[..])) {
        Some("was base64-encoded twice: it decodes to base64 of the JSON")
    } else if payload.starts_with(b"\x1f\x8b") && starts_json_object(GzDecoder::new(payload)) {
        Some("is JSON compressed with gzip, which a signed JWT does not allow")
    } else if [true, false]
        .into_iter()
        .any(|has_zlib_header| inflates_to_json(payload, has_zlib_header))
    {
        Some("is JSON compressed with DEFLATE, which a signed JWT does not allow")
    } else {
        None
    }
}

fn inflates_to_json(payload: &[u8], has_zlib_header: bool) -> bool {
    thread_local! {
        /// Every token that a logger cut comes here. A new decompressor for each would fragment the
        /// heap by tens of kilobytes.
        static INFLATER: RefCell<Decompress> = RefCell::new(Decompress::new(false));
    }
    let mut start = Vec::with_capacity(SAMPLE_BYTES);
    INFLATER.with_borrow_mut(|inflater| {
        inflater.reset(has_zlib_header);
        let _ = inflater.decompress_vec(payload, &mut start, FlushDecompress::None);
    });
    starts_json_object(&start[..])
}

fn starts_json_object(bytes: impl Read) -> bool {
    let mut start = Vec::new();
    let _ = bytes.take(SAMPLE_BYTES as u64).read_to_end(&mut start);
    start.strip_prefix(b"{").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"\""))
}
