//! What a file's name says about it, where its first bytes say nothing.

use crate::error::Error;
use crate::time::ParsedTime;

/// The ends of the names of the formats that can be told by their first bytes.
const EXTENSIONS: [&str; 10] =
    [".tar.gz", ".gz", ".tgz", ".zst", ".zip", ".docx", ".xlsx", ".pptx", ".odt", ".har"];

/// Returns the error for a file in Brotli, which has no signature.
pub(super) fn brotli(name: &str, head: &[u8]) -> Option<Error> {
    (name.ends_with(".br") && str::from_utf8(head).is_err())
        .then(|| Error::input("it is compressed with Brotli", "pipe it through brotli -dc"))
}

/// Returns the error for a file that stands in for another, or holds only its start.
pub(super) fn incomplete(name: &str, head: &[u8]) -> Option<Error> {
    let (problem, remedy) = match name.rsplit_once('.')?.1 {
        "icloud" => ("it is only iCloud's placeholder for a file", "download that file first"),
        "gdoc" | "gsheet" => ("it is only a link to Google Drive", "export the document as a file"),
        "lnk" => ("it is only a Windows shortcut", "ask for the file itself"),
        "crdownload" | "filepart" => ("it is an unfinished download", "download it again"),
        _ => return failed_download(name, head),
    };
    Some(Error::input(problem, remedy))
}

/// Returns the error for a file that is not in the format that its name gives, as when a server sent an
/// error in its place.
fn failed_download(name: &str, head: &[u8]) -> Option<Error> {
    let extension = EXTENSIONS.iter().find(|extension| name.ends_with(*extension))?;
    let start = head.trim_ascii_start().to_ascii_lowercase();
    let what = match *extension {
        _ if head.is_empty() => "it is empty",
        _ if head.iter().all(|&byte| byte == 0) => "it starts with nothing but zero bytes",
        _ if start.starts_with(b"<!doctype html") || start.starts_with(b"<html") => {
            "it is a web page"
        }
        ".har" if head.contains(&b'{') => return None,
        // A browser may unpack one of these, and keep its name.
        ".gz" | ".zst" if !may_be_error_reply(&start) => return None,
        ".har" | ".gz" | ".zst" => "it may be only a server's error message",
        _ => "it is not an archive",
    };
    Some(Error::input(
        format!("{what}, although its name ends in {extension}"),
        "download it again",
    ))
}

/// `start` is in lower case. S3 and Azure reply with an XML element, and others with a few words that,
/// unlike a log, have no time.
fn may_be_error_reply(start: &[u8]) -> bool {
    const MAX_REPLY_BYTES: usize = 500;
    const WORDS: [&str; 7] =
        ["error", "denied", "forbidden", "unauthori", "not found", "expired", "invalid"];
    let has = |word: &str| memchr::memmem::find(start, word.as_bytes()).is_some();
    let is_short = start.len() <= MAX_REPLY_BYTES && ParsedTime::find(start).is_none();
    has("<error>") || (is_short && WORDS.into_iter().any(has))
}
