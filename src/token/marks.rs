//! The marks that mail, chat and word processors leave inside a long word such as a token.

use super::Wrapping;
use super::find;

const MAX_TAG_BYTES: usize = 1024;

/// Something that no token holds, found inside one.
pub struct Mark {
    pub kind: Wrapping,
    /// What the token may have had in its place, the likeliest first.
    pub originals: &'static [&'static str],
    pub len: usize,
}

/// Returns the mark at the start of `input`, which may be escaped as in JSON or HTML.
pub fn at_start_of(input: &[u8]) -> Option<Mark> {
    // This is an em dash in UTF-8, as it looks after being read as Windows-1252.
    const GARBLED_DASH: &str = "â€”";
    let (character, len) = match input.strip_prefix(GARBLED_DASH.as_bytes()) {
        Some(_) => ('—', GARBLED_DASH.len()),
        // These bytes are the dashes and the soft hyphen of Windows-1252, and are not valid UTF-8.
        None if matches!(input, [0x96 | 0x97 | 0xad, ..]) => (char::REPLACEMENT_CHARACTER, 1),
        None => next_char(input)?,
    };
    const RTF_DASH_LEN: usize = r"\emdash ".len();
    let mark = |kind, originals, len| Some(Mark { kind, originals, len });
    let is_escaped = len > character.len_utf8();
    let plain_break = if is_escaped { Wrapping::Markup } else { Wrapping::Whitespace };
    match character {
        '\n' => {
            // A quoted mail starts each line with `>`, and a comment with `#` or `//`.
            let quote_marks = input[len..].iter().take_while(|byte| b"># ".contains(byte)).count();
            let len = len + quote_marks;
            let len = len + if input[len..].starts_with(b"// ") { "//".len() } else { 0 };
            mark(plain_break, &[""], len + line_number_len(&input[len..]))
        }
        // A shell continues a line with a backslash.
        '\\' if matches!(input, [_, b'\n', ..] | [_, b'\r', b'\n', ..]) => {
            mark(plain_break, &[""], len)
        }
        '"' | '\'' => mark(Wrapping::Whitespace, &[""], literal_break_len(input)?),
        // Markdown escapes these two with a backslash, which JSON then doubles.
        '\\' if matches!(input, [_, b'\\', b'_' | b'-', ..]) => mark(Wrapping::Markup, &[""], 2),
        '\\' if matches!(input.get(..RTF_DASH_LEN), Some(b"\\emdash " | b"\\endash ")) => {
            mark(Wrapping::Dashes, &["--", "-"], RTF_DASH_LEN)
        }
        '}' => mark(Wrapping::Markup, &[""], rtf_run_len(input)?),
        // Sendmail breaks a long line with an exclamation mark.
        '!' if matches!(input, [_, b'\n', b' ', ..] | [_, b'\r', b'\n', b' ', ..]) => {
            mark(plain_break, &[""], len)
        }
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
            mark(plain_break, &[""], len)
        }
        // A terminal draws this at the edge of a table or a pane.
        '│' | '|' => mark(plain_break, &[""], len),
        _ if character.is_whitespace() => mark(plain_break, &[""], len),
        '—' | '―' => mark(Wrapping::Dashes, &["--", "---"], len),
        '–' | '‒' => mark(Wrapping::Dashes, &["--", "-"], len),
        char::REPLACEMENT_CHARACTER => mark(Wrapping::Dashes, &["--", "-", ""], len),
        '‐' | '‑' | '−' => mark(Wrapping::Dashes, &["-"], len),
        '×' => mark(Wrapping::Typography, &["x"], len),
        'ﬀ' => mark(Wrapping::Typography, &["ff"], len),
        'ﬁ' => mark(Wrapping::Typography, &["fi"], len),
        'ﬂ' => mark(Wrapping::Typography, &["fl"], len),
        // Three asterisks in a row are a mask.
        '*' if !input.starts_with(b"***") => mark(Wrapping::Emphasis, &["_", ""], len),
        '<' => tag(input),
        // A terminal's colour code, as `grep --color` puts around what it found.
        '\x1b' => {
            let code = input[len..].strip_prefix(b"[")?;
            let digits =
                code.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b';').count();
            code.get(digits).filter(|last| last.is_ascii_alphabetic())?;
            mark(Wrapping::Markup, &[""], len + digits + 2)
        }
        _ => None,
    }
}

/// Returns whether a `token` was shortened for display. It may include the dots of its ellipsis,
/// since those pass for its own.
pub fn is_shown_as_cut(token: &str, after: &[u8]) -> bool {
    token.ends_with("..") || token.contains("...") || shows_cut(after)
}

/// Returns whether the text `after` a word starts with a sign that the word was shortened for display,
/// such as an ellipsis or `[truncated]`.
pub fn shows_cut(after: &[u8]) -> bool {
    const ELLIPSES: [&str; 6] = ["..", "…", "&hellip;", "&#8230;", "\\u2026", "%E2%80%A6"];
    const NOTES: [&str; 3] = ["trunc", "trim", "cut"];
    let starts_with = |text: &[u8], starts: &[&str]| {
        let is_start = |it: &&str| {
            text.get(..it.len()).is_some_and(|start| start.eq_ignore_ascii_case(it.as_bytes()))
        };
        starts.iter().any(is_start)
    };
    match after.strip_prefix(b" ").unwrap_or(after) {
        [b'[' | b'(' | b'<', inside @ ..] => {
            starts_with(inside, &ELLIPSES) || starts_with(inside, &NOTES)
        }
        text => starts_with(text, &ELLIPSES),
    }
}

/// Returns how many of the first `bytes` could be the underscores of Markdown's emphasis.
pub(super) fn count_underscores<'a>(bytes: impl IntoIterator<Item = &'a u8>) -> usize {
    bytes.into_iter().take("___".len()).take_while(|&&byte| byte == b'_').count()
}

/// Returns the length of the quotes and the operator with which source code continues a string on
/// the next line.
fn literal_break_len(input: &[u8]) -> Option<usize> {
    let (quote, rest) = input.split_first()?;
    let is_between = |byte: &&u8| byte.is_ascii_whitespace() || b"+.\\".contains(byte);
    let between = &rest[..rest.iter().take(80).take_while(is_between).count()];
    let goes_on = between.contains(&b'\n') && rest.get(between.len()) == Some(quote);
    if goes_on { Some(between.len() + "''".len()) } else { None }
}

/// Returns the length of the braces and control words between two runs of RTF's text.
fn rtf_run_len(input: &[u8]) -> Option<usize> {
    let mut rest = input.strip_prefix(b"}{").filter(|rest| rest.starts_with(b"\\"))?;
    while let Some(word) = rest.strip_prefix(b"\\") {
        let after = &word[word.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()..];
        rest = after.strip_prefix(b" ").unwrap_or(after);
    }
    Some(input.len() - rest.len())
}

/// Returns the length of the number that an editor, `cat -n` or `curl --trace-ascii` put before a
/// line, or else 0.
fn line_number_len(line: &[u8]) -> usize {
    if let [offset @ .., b':', b' '] = &line[..line.len().min("00a0: ".len())]
        && offset.len() == 4
        && offset.iter().all(u8::is_ascii_hexdigit)
    {
        return offset.len() + 1;
    }
    let digits = line.iter().take(6).take_while(|byte| byte.is_ascii_digit()).count();
    match line[digits..] {
        [b':', b' ', ..] if digits > 0 => digits + 1,
        [b'\t', ..] | [b' ', b' ' | b'|', ..] => digits,
        _ => 0,
    }
}

/// Reads an HTML tag that only affects the layout, or that Markdown makes out of `_` or `-`.
fn tag(input: &[u8]) -> Option<Mark> {
    let (mut text, mut len) = (String::new(), 0);
    while !text.ends_with('>') {
        let (character, width) = next_char(&input[len..])?;
        if len > MAX_TAG_BYTES || (character == '<' && len > 0) {
            return None;
        }
        text.push(character);
        len += width;
    }
    let name = text[1..]
        .trim_start_matches('/')
        .split(|c: char| c.is_whitespace() || "/>".contains(c))
        .next()?;
    let (kind, originals): (_, &[&str]) = match &*name.to_ascii_lowercase() {
        "em" | "i" => (Wrapping::Emphasis, &["_", ""]),
        "strong" | "b" => (Wrapping::Emphasis, &["__", ""]),
        "del" | "s" => (Wrapping::Emphasis, &["-", ""]),
        "br" | "wbr" | "p" | "div" | "span" | "font" | "code" | "tt" | "pre" | "u" | "mark"
        | "o:p" | "a" => (Wrapping::Markup, &[""]),
        _ => return None,
    };
    // A link may have a token in its address, and that must not be skipped.
    if find::tokens(text.as_bytes()).next().is_some() {
        None
    } else {
        Some(Mark { kind, originals, len })
    }
}

/// Decodes one character of UTF-8, or one JSON or HTML escape. Returns it with its length.
fn next_char(input: &[u8]) -> Option<(char, usize)> {
    let escaped = match input.first()? {
        b'\\' => json_escape(input),
        b'&' => html_entity(input),
        _ => None,
    };
    escaped.or_else(|| {
        let character = input[..input.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
        Some((character, character.len_utf8()))
    })
}

fn json_escape(input: &[u8]) -> Option<(char, usize)> {
    // JSON inside JSON doubles each backslash.
    let backslashes = input.iter().take(4).take_while(|&&byte| byte == b'\\').count();
    let (character, len) = match &input[backslashes..] {
        [b'n', ..] => ('\n', 1),
        [b'r', ..] => ('\r', 1),
        [b't', ..] => ('\t', 1),
        [b'/', ..] => ('/', 1),
        [b'u', digits @ ..] => (char_from_number(digits.get(..4)?, 16)?, 5),
        _ => return None,
    };
    Some((character, backslashes + len))
}

fn html_entity(input: &[u8]) -> Option<(char, usize)> {
    let end = input.iter().take(20).position(|&byte| byte == b';')?;
    let character = match &input[1..end] {
        [b'#', b'x' | b'X', digits @ ..] => char_from_number(digits, 16)?,
        [b'#', digits @ ..] => char_from_number(digits, 10)?,
        b"shy" => '\u{ad}',
        b"nbsp" => '\u{a0}',
        b"zwj" | b"zwnj" | b"ZeroWidthSpace" => '\u{200b}',
        b"mdash" => '—',
        b"ndash" => '–',
        b"lt" => '<',
        b"gt" => '>',
        _ => return None,
    };
    Some((character, end + 1))
}

fn char_from_number(digits: &[u8], radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()?)
}
