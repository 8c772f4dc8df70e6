//! What a browser left out of a HAR file, where a token may have been.

use super::sizes::BodySize;
use crate::error::Error;
use crate::input::fragments::Tally;
use crate::text;

/// What shows whether one entry is whole.
#[derive(Clone, Copy, Default)]
pub struct EntryContents {
    request_body: BodySize,
    response_body: BodySize,
    /// The reply to a `HEAD` request has a length, and no body.
    is_head: bool,
    has_credential_header: bool,
    is_in_preflight_header: bool,
    /// Whether this is a preflight which says that the next request will have `Authorization`.
    announces_authorization: bool,
    is_refused: bool,
    pub has_token_in_request: bool,
}

impl EntryContents {
    /// Takes note of a value, which the names in `path` lead to from the entry. `value` may be only
    /// its start, and `len` is its whole length.
    pub fn note(&mut self, path: &[&[u8]], value: &[u8], len: usize) {
        match path {
            [b"request", b"method"] => self.is_head = value == b"HEAD",
            [b"request", b"headers", b"name"] => {
                self.has_credential_header |= value.eq_ignore_ascii_case(b"authorization")
                    || value.eq_ignore_ascii_case(b"cookie");
                self.is_in_preflight_header =
                    value.eq_ignore_ascii_case(b"access-control-request-headers");
            }
            [b"request", b"headers", b"value"] if self.is_in_preflight_header => {
                let mut names = value.split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
                self.announces_authorization =
                    names.any(|it| it.eq_ignore_ascii_case(b"authorization"));
            }
            [b"response", b"status"] => self.is_refused = matches!(value, b"401" | b"403"),
            _ => {}
        }
        match path {
            [b"request", ..] => self.request_body.note(path, value, len),
            [b"response", ..] => self.response_body.note(path, value, len),
            _ => {}
        }
    }
}

/// The gaps in a whole file. Each kind is named once, since there may be hundreds.
#[derive(Default)]
pub struct Gaps {
    lacking_body: Tally,
    lacking_credentials: Tally,
    has_credential_header: bool,
}

impl Gaps {
    pub fn add_entry(&mut self, number: u64, entry: EntryContents) {
        if entry.request_body.is_incomplete()
            || (entry.response_body.is_incomplete() && !entry.is_head)
        {
            self.lacking_body.add(number);
        }
        if (entry.is_refused && !entry.has_token_in_request) || entry.announces_authorization {
            self.lacking_credentials.add(number);
        }
        self.has_credential_header |= entry.has_credential_header;
    }

    pub fn to_errors(&self) -> Vec<Error> {
        let bodies = describe(self.lacking_body).map(|entries| {
            Error::input(
                format!("a body was left out or cut in {entries}"),
                "if it could hold a token, record the request again and export it before leaving the page",
            )
        });
        // One such header shows that the browser did not strip them.
        let stripped = describe(self.lacking_credentials).filter(|_| !self.has_credential_header);
        let headers = stripped.map(|entries| {
            Error::input(
                format!("the browser seems to have stripped Authorization headers and cookies, going by a refusal or a preflight in {entries}"),
                "in Chrome and Edge, use \"Export HAR (with sensitive data)\"",
            )
        });
        bodies.into_iter().chain(headers).collect()
    }
}

fn describe(entries: Tally) -> Option<String> {
    let first = entries.first?;
    Some(match entries.count - 1 {
        0 => format!("entry {first}"),
        others => format!("entry {first} and {}", text::count(others, "later one")),
    })
}
