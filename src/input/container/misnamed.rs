//! What a file's name says about it, where its first bytes say nothing.

use crate::error::Error;

/// The ends of the names of the formats that have a signature, and that jwtsmith opens.
const EXTENSIONS: [&str; 7] = [".gz", ".tgz", ".zst", ".zip", ".docx", ".xlsx", ".pptx"];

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

/// Returns the error for a file that is named as an archive, and starts as a failed download does. Other
/// text is no error, since a browser may unpack a `.gz` file and keep its name.
fn failed_download(name: &str, head: &[u8]) -> Option<Error> {
    let extension = EXTENSIONS.iter().find(|extension| name.ends_with(*extension))?;
    let start = head.trim_ascii_start().to_ascii_lowercase();
    let what = if head.is_empty() {
        "it is empty"
    } else if head.iter().all(|&byte| byte == 0) {
        "it starts with nothing but zero bytes"
    } else if start.starts_with(b"<!doctype html") || start.starts_with(b"<html") {
        "it is a web page"
    } else {
        return None;
    };
    Some(Error::input(
        format!("{what}, although its name ends in {extension}"),
        "download it again",
    ))
}
