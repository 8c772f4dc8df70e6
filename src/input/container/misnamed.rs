//! What a file's name says about it, where its first bytes say nothing.

use crate::error::Error;
use crate::text;
use crate::time::ParsedTime;

/// The extensions of the files that hold others, and that can be told by their first bytes.
const PACKED: [&str; 10] =
    [".tar.gz", ".gz", ".tgz", ".zst", ".zip", ".docx", ".xlsx", ".pptx", ".odt", ".har"];
/// The extensions of the files that may hold nearly any text, or none.
const LOGS: [&str; 5] = [".log", ".csv", ".json", ".jsonl", ".ndjson"];

/// Returns the error for a file in Brotli, which has no magic bytes.
pub(super) fn brotli(name: &str, head: &[u8]) -> Option<Error> {
    // A Brazilian site's log may have such a name too.
    let is_text = || head.iter().all(|byte| !byte.is_ascii_control() || byte.is_ascii_whitespace());
    (name.ends_with(".br") && str::from_utf8(head).is_err() && !is_text())
        .then(|| Error::input("it is compressed with Brotli", "pipe it through brotli -dc"))
}

/// Returns the error for a file that stands in for another, or holds only its start.
pub(super) fn placeholder_or_failed_download(name: &str, head: &[u8]) -> Option<Error> {
    let name = &name.to_ascii_lowercase();
    let (problem, remedy) = match name.rsplit_once('.')?.1 {
        "icloud" => ("it is only iCloud's placeholder for a file", "download that file first"),
        "gdoc" | "gsheet" => ("it is only a link to Google Drive", "export the document as a file"),
        "lnk" => ("it is only a Windows shortcut", "ask for the file itself"),
        // A shortcut with a token is the very URL that failed.
        "url" | "webloc" if !text::contains_any(head, &["eyJ"]) => {
            ("it is only a link", "ask for the file that it leads to")
        }
        "crdownload" | "filepart" => ("it is an unfinished download", "download it again"),
        _ => return failed_download(name, head),
    };
    Some(Error::input(problem, remedy))
}

/// Returns the error for a file that is not in the format that its name gives, as when a server sent an
/// error in its place. `name` is in lower case.
fn failed_download(name: &str, head: &[u8]) -> Option<Error> {
    let mut extensions = PACKED.iter().chain(&LOGS).chain(&[".txt"]);
    let extension = *extensions.find(|extension| name.ends_with(*extension))?;
    let start = head.trim_ascii_start().to_ascii_lowercase();
    let what = match extension {
        _ if is_storage_error(&start) => "it is a server's error message",
        // A ticket in such a file may well quote a web page or an API's error.
        ".txt" => return None,
        _ if start.starts_with(b"<!doctype html") || start.starts_with(b"<html") => {
            "it is a web page"
        }
        _ if is_api_error(&start) || is_plain_error(&start) => {
            "it may be only a server's error message"
        }
        _ if LOGS.contains(&extension) => return None,
        _ if head.is_empty() => "it is empty",
        _ if head.iter().all(|&byte| byte == 0) => "it starts with nothing but zero bytes",
        ".har" if head.contains(&b'{') && !is_short_undated_error(&start) => return None,
        // A browser may unpack one of these, and keep its name.
        ".gz" | ".zst" if !is_short_undated_error(&start) => return None,
        ".har" | ".gz" | ".zst" => "it may be only a server's error message",
        _ => "it is not an archive",
    };
    Some(Error::input(
        format!("{what}, although its name ends in {extension}"),
        "download it again",
    ))
}

/// Recognises the XML with which S3, Google Cloud Storage and Azure refuse a link.
fn is_storage_error(start: &[u8]) -> bool {
    let mut tags =
        start.split(|&byte| byte == b'<').skip(1).filter(|tag| !tag.starts_with(b"?xml"));
    tags.next().is_some_and(|root| root.trim_ascii() == b"error>")
        && tags.next().is_some_and(|first| first.starts_with(b"code>"))
        && start.starts_with(b"<")
}

/// Recognises a reply such as `{"message":"Not Found"}` or `404: Not Found`.
fn is_api_error(start: &[u8]) -> bool {
    let members: Vec<u8> =
        start.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(10).collect();
    let is_reply = [&b"{\"error\""[..], b"{\"message\"", b"401", b"403", b"404"]
        .iter()
        .any(|it| members.starts_with(it));
    let is_one_value = memchr::memmem::find(start, b"}\n{").is_none();
    is_reply && is_one_value && is_short_undated_error(start)
}

/// Recognises the one line with which Express, Envoy, Cloudflare and others refuse a request.
fn is_plain_error(start: &[u8]) -> bool {
    #[rustfmt::skip]
    const STATUSES: [&str; 10] = [
        "bad request", "unauthorized", "forbidden", "access denied", "not found", "too many requests",
        "internal server error", "bad gateway", "service unavailable", "gateway timeout",
    ];
    const STARTS: [&str; 3] = ["found. redirecting to ", "upstream connect error", "error code: "];
    let line = start.trim_ascii_end();
    let has_start = STARTS.iter().any(|it| line.starts_with(it.as_bytes()));
    STATUSES.iter().any(|status| line == status.as_bytes())
        || (has_start && !text::contains_any(line, &["\n", "eyj"]))
}

fn is_short_undated_error(start: &[u8]) -> bool {
    const MAX_BYTES: usize = 500;
    const WORDS: [&str; 7] =
        ["error", "denied", "forbidden", "unauthori", "not found", "expired", "invalid"];
    start.len() <= MAX_BYTES
        && !text::contains_any(start, &["eyj", "\"log\""])
        && ParsedTime::find(start).is_none()
        && text::contains_any(start, &WORDS)
}
