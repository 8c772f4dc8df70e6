//! Text as editors and Windows save it: with a byte-order mark, or in UTF-16.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::zstd::ZstdReader;
use crate::error::{Error, Result};

/// A stream that any worker may read.
pub type Stream<'a> = Box<dyn Read + Send + 'a>;

/// The encoding that the first bytes give away, and the length of its byte-order mark.
fn sniff(head: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(head).unwrap_or_else(|| {
        // Unmarked UTF-16 shows as Latin text with a zero beside each letter.
        let head = &head[..head.len().min(16)];
        let is_latin = |zero: usize| {
            head.len() >= 4
                && head.chunks_exact(2).all(|pair| pair[zero] == 0 && pair[1 - zero] != 0)
        };
        match (is_latin(1), is_latin(0)) {
            (true, _) => (UTF_16LE, 0),
            (_, true) => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        }
    })
}

/// The text in `bytes`, or `None` if they are not well-formed UTF-8 or UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = sniff(bytes);
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Into::into)
}

/// The text in `bytes`, with U+FFFD for whatever does not decode.
pub fn decode_lossy(bytes: &[u8]) -> String {
    let (encoding, mark) = sniff(bytes);
    encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
}

/// Like [`decode`], for files in which a guessed code page would change what gets signed.
pub fn decode_or_explain(bytes: &[u8]) -> Result<String> {
    decode(bytes).ok_or_else(|| {
        let valid = std::str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
        let line = 1 + memchr::memchr_iter(b'\n', &bytes[..valid]).count();
        Error::input(
            format!("line {line} is neither UTF-8 nor UTF-16 text"),
            "save the file as UTF-8",
        )
    })
}

/// Reads up to `length` bytes, and returns them beside a stream that starts over. A short first
/// line is enough, so that a pipe is not kept waiting.
pub fn peek<'a>(mut stream: Stream<'a>, length: usize) -> io::Result<(Vec<u8>, Stream<'a>)> {
    let (mut head, mut filled) = (vec![0; length], 0);
    while filled < length && !(filled >= 4 && head[..filled].ends_with(b"\n")) {
        match stream.read(&mut head[filled..]) {
            Ok(0) => break,
            Ok(count) => filled += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    head.truncate(filled);
    Ok((head.clone(), Box::new(Cursor::new(head).chain(stream))))
}

/// Undoes gzip or zstd, and returns the first bytes beside the stream.
pub fn decompress(stream: Stream<'_>) -> io::Result<(Vec<u8>, Stream<'_>)> {
    let (head, stream) = peek(stream, 16)?;
    match head[..] {
        [0x1f, 0x8b, ..] => peek(Box::new(MultiGzDecoder::new(stream)), 16),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            peek(Box::new(ZstdReader::new(stream)), 16)
        }
        _ => Ok((head, stream)),
    }
}

/// Decompresses, drops a byte-order mark and turns UTF-16 or `charset` into UTF-8. Other bytes pass
/// untouched.
///
/// Archives are refused by name: read as text, they would seem to hold nothing.
pub fn unpack<'a>(
    stream: Stream<'a>,
    charset: Option<&'static Encoding>,
) -> io::Result<Stream<'a>> {
    const FOREIGN: [(&[u8], &str); 5] = [
        (b"PK\x03\x04", "a zip archive or an Excel workbook; unzip it, or save it as csv"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as csv"),
        (b"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it"),
        (b"\xfd7zXZ", "compressed with xz; pipe it through xzcat"),
        (b"BZh91AY", "compressed with bzip2; pipe it through bzcat"),
    ];
    let (head, mut stream) = decompress(stream)?;
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(io::Error::other(format!("it is {what}")));
    }
    if let Some(charset) = charset {
        return transcode_from(charset, stream);
    }
    let (encoding, mark) = sniff(&head);
    stream.read_exact(&mut [0; 3][..mark])?;
    if encoding == UTF_8 { Ok(stream) } else { transcode_from(encoding, stream) }
}

fn transcode_from<'a>(encoding: &'static Encoding, stream: Stream<'a>) -> io::Result<Stream<'a>> {
    // One read yields at most one buffer, and the default of 8 KiB makes jobs too small to share.
    let buffer = vec![0; 256 << 10];
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(
        decoder.encoding(Some(encoding)).strip_bom(true).build_with_buffer(stream, buffer)?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_marked_and_unmarked_form() {
        let little =
            |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
        for bytes in [
            "\u{feff}Zoë".into(),
            little("\u{feff}Zoë"),
            big("\u{feff}Zoë"),
            little("Zoë"),
            big("Zoë"),
        ] {
            assert_eq!(decode(&bytes).as_deref(), Some("Zoë"));
            let streamed = io::read_to_string(unpack(Box::new(&bytes[..]), None).unwrap()).unwrap();
            assert_eq!(streamed, "Zoë");
        }
    }
}
