//! The words by which a text tells of something that it does not hold.

use memchr::memmem;

use super::kind::Kind;
use crate::text::contains_any;

/// These are from grep, ripgrep, less, journald, rsyslog, Node, Chrome, Monolog, Heroku, Gmail, OneDrive, Zendesk, Elasticsearch, build servers, and people
/// who shorten a log.
const OMISSIONS: [&str; 26] = [
    ": [object]",
    "\nlines 1-",
    " messages dropped",
    "not been downloaded",
    "this file cannot be downloaded",
    "[omitted long ",
    "due to rate-limiting",
    ": {…}",
    "aborting normalization",
    " ▇▇▇▇",
    ": binary file matches",
    "\nbinary file ",
    " blob data]",
    ": suppressed ",
    "[message clipped]",
    "\"timed_out\":true",
    "\"timed_out\": true",
    "log exceeded limit",
    "kb.. full log",
    "has been truncated",
    "output truncated",
    " lines omitted",
    " lines truncated",
    "\n[snip]",
    "<snip>",
    "\n[... snip",
];
/// A line that starts with one of these is the error of a command that was collecting the log.
const FAILED_COMMANDS: [&str; 17] = [
    "\ncat: ",
    "\ngrep: ",
    "\ntail: ",
    "\nzcat: ",
    "\ngzip: ",
    "\ntar: ",
    "\nssh: ",
    "\nscp: ",
    "\ncurl: (",
    "\nerror from server",
    "\nunable to connect to the server",
    "\nerror response from daemon",
    "\nerror from daemon in stream",
    "\nerror grabbing logs",
    "\nno journal files were",
    "\nan error occurred (",
    "\nerror: (gcloud.",
];
/// These are from chats, help desks, mail programs and sites that share files.
const REFERENCES: [&str; 27] = [
    "<img alt=\"image\"",
    ".png)",
    "\"url_private\"",
    ".zendesk.com/attachments/token/",
    "github.com/user-attachments/",
    "drive.google.com/file/",
    "://1drv.ms/",
    "dropbox.com/s",
    "://we.tl/",
    "wetransfer.com/downloads/",
    "files.slack.com/",
    ".slack.com/files/",
    "pastebin.com/",
    "gist.github.com/",
    "[cid:",
    "src=\"cid:",
    "[image: ",
    "[image \"",
    "|thumbnail!",
    "<media omitted>",
    "image omitted",
    "document omitted",
    "<attached: ",
    "(file attached)",
    ".har]",
    ".har>",
    ".png>",
];

pub fn kinds_in(text: &[u8]) -> impl Iterator<Item = Kind> + use<> {
    let text = [b"\n", &*text.to_ascii_lowercase()].concat();
    let has_any = |marks: &[&str]| contains_any(&text, marks);
    let omission = (has_any(&OMISSIONS) || has_count_of_more(&text)).then_some(Kind::Omission);
    // grep's "binary file matches" is both, and is one thing to ask about.
    let failure = (omission.is_none() && has_any(&FAILED_COMMANDS)).then_some(Kind::FailedCommand);
    let reference =
        (has_any(&REFERENCES) || lists_attachments(&text) || speaks_of_attachment(&text))
            .then_some(Kind::Reference);
    [omission, failure, reference].into_iter().flatten()
}

/// Returns whether `text` has `... 9 more items` or the like, as Node ends a value that it shortened.
fn has_count_of_more(text: &[u8]) -> bool {
    [" more item", " more character", " more byte"]
        .iter()
        .flat_map(|end| memmem::find_iter(text, end))
        .any(|at| {
            let digits = text[..at].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            digits > 0
                && matches!(text[..at - digits], [.., b'.', b'.', b'.', b' '] | [.., b'(' | b'['])
        })
}

/// Returns whether a JSON member with the word in its name says that there are attachments.
fn lists_attachments(text: &[u8]) -> bool {
    const NONE: [&str; 6] = ["[]", "{}", "false", "null", "0", "\"\""];
    memmem::find_iter(text, "attachment").any(|at| {
        let name_len =
            text[at..].iter().take_while(|it| it.is_ascii_alphabetic() || **it == b'_').count();
        let value = text[at + name_len..].strip_prefix(b"\":").map(<[u8]>::trim_ascii_start);
        value.is_some_and(|value| !NONE.iter().any(|none| value.starts_with(none.as_bytes())))
    })
}

/// Returns whether a person or a mail program speaks of an attachment. A legal footer does not
/// count, and nor does a log's line about those that its application handles.
fn speaks_of_attachment(text: &[u8]) -> bool {
    const PHRASES: [&str; 16] = [
        "attaching the",
        "attachments have been",
        "the screenshot",
        "see screenshot",
        "\nattachment",
        "the attachment",
        "see attachment",
        "attachment was",
        "attachments were",
        " is attached",
        " are attached",
        "ve attached",
        "i attached",
        "find attached",
        "see attached",
        "the attached",
    ];
    const MAX_LINE_BYTES: usize = 1024;
    const MAX_PREFIX_BYTES: usize = 48;
    PHRASES.iter().flat_map(|phrase| memmem::find_iter(text, phrase)).any(|at| {
        let near = &text[at.saturating_sub(MAX_LINE_BYTES)..=at];
        let line = near.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let is_footer = memmem::find(line, b"confidential").is_some();
        !is_footer && !has_clock(&line[..line.len().min(MAX_PREFIX_BYTES)])
    })
}

fn has_clock(text: &[u8]) -> bool {
    text.windows(4).any(|it| matches!(it, [b':', b'0'..=b'5', b'0'..=b'9', b':']))
}
