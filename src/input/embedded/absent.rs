//! The words by which a text tells of something that it does not hold.

use memchr::memmem;

use super::kind::Kind;

/// These are from grep, journald, Gmail, and programs that shorten their output.
const OMISSIONS: [&str; 9] = [
    ": binary file matches",
    "\nbinary file ",
    "b blob data]",
    ": suppressed ",
    "output truncated",
    "[truncated ",
    " lines omitted",
    " lines truncated",
    "[message clipped]",
];
/// These are from chats, help desks and mail programs. The word "attachment" is looked for separately.
const REFERENCES: [&str; 17] = [
    "\"url_private\"",
    ".zendesk.com/attachments/token/",
    "github.com/user-attachments/",
    "drive.google.com/file/",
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
    let has_any =
        |marks: &[&str]| marks.iter().any(|it| memmem::find(&text, it.as_bytes()).is_some());
    let omission = (has_any(&OMISSIONS) || has_count_of_more(&text)).then_some(Kind::Omission);
    let reference = (has_any(&REFERENCES) || mentions_attachment(&text)).then_some(Kind::Reference);
    omission.into_iter().chain(reference)
}

/// Returns whether `text` has `... 9 more items` or the like, as Node ends a value that it shortened.
fn has_count_of_more(text: &[u8]) -> bool {
    [" more item", " more character", " more byte"]
        .iter()
        .flat_map(|end| memmem::find_iter(text, end))
        .any(|at| {
            let digits = text[..at].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            digits > 0 && text[..at - digits].ends_with(b"... ")
        })
}

/// Returns whether `text` has the word, other than in a URL, a header or a field that says there is none.
fn mentions_attachment(text: &[u8]) -> bool {
    const WORD: &str = "attachment";
    const NONE: [&str; 6] = ["[]", "{}", "false", "null", "0", "none"];
    memmem::find_iter(text, WORD).any(|at| {
        let (before, after) = (&text[..at], &text[at + WORD.len()..]);
        let is_in_path = matches!(before, [.., b'/' | b'.' | b'-' | b'=']);
        let is_disposition =
            before.ends_with(b"disposition: ") || matches!(after, [b';' | b'\\', ..]);
        let name_len =
            after.iter().take_while(|it| it.is_ascii_alphabetic() || **it == b'_').count();
        let separator_len = after[name_len..].iter().take_while(|it| b"\": =".contains(it)).count();
        let value = &after[name_len + separator_len..];
        !is_in_path
            && !is_disposition
            && !NONE.iter().any(|none| value.starts_with(none.as_bytes()))
    })
}
