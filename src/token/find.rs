//! Locates tokens in arbitrary bytes.
//!
//! A token need not start with `eyJ`, but every JOSE header holds `"alg"`, and base64 can spell
//! that in only three ways. Searching for those is both exact and fast.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::escape::unescape;
use super::mask;
use crate::alg::Algorithm;
use crate::json::{self, Json};
use crate::limit;
use crate::text::{b64, run_length};

/// `"alg"` in base64, starting at each of the three offsets within a group of bytes.
pub const ANCHORS: [&str; 3] = ["ImFsZy", "JhbGci", "iYWxnI"];
static FINDERS: LazyLock<[Finder<'static>; 3]> = LazyLock::new(|| ANCHORS.map(Finder::new));

/// How nearly every token begins: with `{"alg"`, `{"typ"` or `{"kid"` in base64.
pub const USUAL_STARTS: [&str; 3] = ["eyJhbGci", "eyJ0eXAi", "eyJraWQi"];

/// How a token begins after an editor has taken it for the first word of a sentence.
pub const CAPITALISED_START: &str = "EyJ";

/// The maximum number of offsets at which to try decoding a header. It bounds the work that crafted
/// input can cause.
const MAX_STARTS_TRIED: usize = 32;
/// An encrypted token (JWE) has five segments, where a signed one has three.
const JWE_SEGMENTS: usize = 5;
/// The most that is allocated for a token before it is read.
const MAX_ESTIMATED_LEN: usize = 1024;

#[derive(Debug)]
pub struct Found {
    /// The token's byte range in the input.
    pub range: Range<usize>,
    /// The token, with any escapes undone.
    pub text: String,
    /// The algorithm that the header names, if jwtsmith knows it.
    pub alg: Option<Algorithm>,
}

impl Found {
    /// Returns whether it has three segments and a signature of a usual length. A short RSA
    /// signature does not count, because a line break could as well have cut a longer one there.
    pub fn is_complete(&self) -> bool {
        const RSA_2048_CHARACTERS: usize = 342;
        if self.text.starts_with(CAPITALISED_START) {
            return false;
        }
        let Some(alg) = self.alg else { return true };
        signature_of(&self.text).is_some_and(|signature| {
            is_valid_signature_length(alg, signature.len())
                && (alg.signature_len().is_some() || signature.len() >= RSA_2048_CHARACTERS)
        })
    }
}

/// Returns whether `token` starts with a token that [is complete](Found::is_complete).
pub fn is_complete(token: &str) -> bool {
    tokens(token.as_bytes()).next().is_some_and(|found| found.is_complete())
}

/// Returns whether `text` starts like a token whose letters have all been put in one case.
pub fn starts_in_one_case(text: &[u8]) -> bool {
    USUAL_STARTS.iter().any(|usual| {
        text.get(..usual.len()).is_some_and(|start| {
            let is_one_case = !start.iter().any(u8::is_ascii_lowercase)
                || !start.iter().any(u8::is_ascii_uppercase);
            start.eq_ignore_ascii_case(usual.as_bytes()) && is_one_case
        })
    })
}

/// Returns a token's third segment, without any padding.
pub fn signature_of(token: &str) -> Option<&str> {
    let second_dot = memchr::memchr_iter(b'.', token.as_bytes()).nth(1)?;
    Some(token[second_dot + 1..].trim_end_matches('='))
}

/// Yields every token in `input`, in order.
pub fn tokens(input: &[u8]) -> impl Iterator<Item = Found> {
    let mut search = Search::new(input);
    std::iter::from_fn(move || search.next())
}

/// Yields the tokens in these `parts` of `input`, in order.
pub fn tokens_in(
    input: &[u8],
    mut parts: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Found> {
    let mut search = Search::new(&[]);
    std::iter::from_fn(move || {
        loop {
            if let Some(found) = search.next() {
                return Some(found);
            }
            let (part, Search { last_header, estimated_len, .. }) = (parts.next()?, &search);
            search = Search {
                last_header: *last_header,
                estimated_len: *estimated_len,
                ..Search::starting_at(&input[..part.end], part.start)
            };
        }
    })
}

/// Removes the signature from each token in `text`. A claim may hold a whole token, whose signature
/// is as much a credential as the outer token's.
pub fn without_signatures(text: String) -> String {
    let (mut kept, mut copied_to) = (String::new(), 0);
    for found in tokens(text.as_bytes()) {
        let second_dot = found.text.match_indices('.').nth(1).map(|(at, _)| at);
        if let Some(dot) = second_dot.filter(|dot| dot + 1 < found.text.len()) {
            kept.extend([
                &text[copied_to..found.range.start],
                &found.text[..dot],
                ".[signature removed]",
            ]);
            copied_to = found.range.end;
        }
    }
    if copied_to == 0 { text } else { kept + &text[copied_to..] }
}

/// A search for tokens. A caller that decides a token ends earlier can resume the search from
/// there.
pub struct Search<'a> {
    input: &'a [u8],
    /// The offset at which the search continues.
    from: usize,
    /// The next offset of each of the [`ANCHORS`], or `usize::MAX` if there is none. Keeping these
    /// avoids scanning the same bytes twice.
    anchors: [usize; 3],
    /// In a log, nearly every token has the same header as the one before, so that one is cached.
    last_header: Option<CachedHeader<'a>>,
    /// The next token is also about as long as the one before.
    estimated_len: usize,
}

#[derive(Clone, Copy)]
struct CachedHeader<'a> {
    /// The run of base64 characters in which the header was found, as the input spells it.
    run: &'a [u8],
    header: Header,
}

impl<'a> Search<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self::starting_at(input, 0)
    }

    fn starting_at(input: &'a [u8], from: usize) -> Self {
        let next =
            |finder: &Finder<'_>| finder.find(&input[from..]).map_or(usize::MAX, |at| from + at);
        let anchors = FINDERS.each_ref().map(next);
        Self { input, from, anchors, last_header: None, estimated_len: 0 }
    }

    pub fn resume_at(&mut self, offset: usize) {
        self.from = offset;
    }

    /// Returns the next token. Around each anchor it reads the whole run of base64 characters, and
    /// accepts the run if a dot follows it and it ends with a JOSE header.
    pub fn next(&mut self) -> Option<Found> {
        loop {
            let anchor = self.next_anchor()?;
            let before = &self.input[self.from..anchor];
            let run_len_before_anchor = before
                .iter()
                .rev()
                .take(limit::TOKEN.bytes)
                .take_while(|&&byte| b64::is_base64_char(byte))
                .count();
            let run_start = anchor - run_len_before_anchor;
            let mut cursor = Cursor {
                input: self.input,
                at: run_start,
                text: String::with_capacity(self.estimated_len),
            };
            cursor.take_segment();
            self.from = cursor.at;
            // A header before a mask is too little to be a token.
            if cursor.peek() == Some(b'.')
                && mask::at_start_of(&self.input[cursor.at + 1..]).is_none()
                && let Some(header) = self.header(&self.input[run_start..cursor.at], &cursor.text)
            {
                let found = cursor.finish_token(run_start, header);
                self.from = found.range.end;
                self.estimated_len = found.text.len().next_multiple_of(64).min(MAX_ESTIMATED_LEN);
                return Some(found);
            }
        }
    }

    /// Returns the header at the end of `run`, from the cache if the run is the same as the last.
    fn header(&mut self, run: &'a [u8], unescaped: &str) -> Option<Header> {
        if let Some(cached) = self.last_header
            && cached.run == run
        {
            return Some(cached.header);
        }
        let header = locate_header(unescaped)?;
        self.last_header = Some(CachedHeader { run, header });
        Some(header)
    }

    /// Returns the offset of the first anchor at or after `from`.
    fn next_anchor(&mut self) -> Option<usize> {
        for (offset, finder) in self.anchors.iter_mut().zip(FINDERS.iter()) {
            if *offset < self.from {
                *offset =
                    finder.find(&self.input[self.from..]).map_or(usize::MAX, |at| self.from + at);
            }
        }
        self.anchors.into_iter().min().filter(|&offset| offset != usize::MAX)
    }
}

/// Copies token characters from `input` to `text`, undoing the escapes of URLs, JSON, HTML and
/// Markdown.
#[derive(Clone)]
struct Cursor<'a> {
    input: &'a [u8],
    /// The offset in `input` of the next byte to read.
    at: usize,
    text: String,
}

impl Cursor<'_> {
    /// Reads the rest of the token, once the cursor has read the run that ends with its header.
    fn finish_token(mut self, run_start: usize, header: Header) -> Found {
        let start_in_input = self.offset_of(run_start, header.start);
        self.text.drain(..header.start);
        self.take(b'.');
        self.take_segment();
        if header.encrypted {
            // The first two segments have been read.
            for _ in 2..JWE_SEGMENTS {
                self.take(b'.');
                self.take_segment();
            }
        } else if self.take(b'.') {
            self.take_signature(header.alg);
        }
        Found { range: start_in_input..self.at, text: self.text, alg: header.alg }
    }

    /// Returns the input offset that is `characters` characters after `start`, counting each escape
    /// as one character.
    fn offset_of(&self, start: usize, characters: usize) -> usize {
        (0..characters)
            .fold(start, |at, _| at + unescape(&self.input[at..]).map_or(1, |(_, width)| width))
    }

    fn take_segment(&mut self) {
        self.take_while(b64::is_base64_char);
        self.take_padding();
    }

    /// Reads the signature. A `/` or `+` ends the token in a URL, but is part of a signature in
    /// standard base64, so the signature's expected length decides between the two.
    fn take_signature(&mut self, alg: Option<Algorithm>) {
        let start = self.text.len();
        let is_complete = |cursor: &Self| {
            alg.is_some_and(|alg| is_valid_signature_length(alg, cursor.text.len() - start))
        };
        self.take_while(b64::is_url_safe);
        if matches!(self.peek(), Some(b'+' | b'/')) {
            let mut longer = self.clone();
            longer.take_while(b64::is_base64_char);
            // A signer mixes the alphabets if it replaces only `+`, or only the first of each character.
            let goes_on = if self.text[start..].contains(['-', '_']) {
                is_complete(&longer) && !is_complete(self)
            } else {
                is_complete(&longer) || !is_complete(self)
            };
            if goes_on {
                *self = longer;
            }
        }
        // An incomplete signature may continue after a percent-encoded space or line break.
        if self.input.get(self.at) == Some(&b'%') && !is_complete(self) {
            self.resume_after_spaces(start, alg);
        }
        // The mask is kept, so that a hidden signature is not taken for one that was cut.
        if !is_complete(self)
            && let Some(mask) = mask::at_start_of(&self.input[self.at..])
        {
            self.text.push_str(mask);
            self.at += mask.len();
        }
        self.take_padding();
    }

    /// Extends the signature that begins at `start` across percent-encoded whitespace, but only if
    /// that gives it a valid length.
    fn resume_after_spaces(&mut self, start: usize, alg: Option<Algorithm>) {
        const MAX_SPACES: usize = 24;
        let mut resumed = self.clone();
        for spaces in 1..=MAX_SPACES {
            if !resumed.take_escaped_space() {
                return;
            }
            resumed.take_while(b64::is_base64_char);
            // Either the spaces were inserted and do not count, or each one replaced a `+` and
            // does.
            let lengths = [resumed.text.len() - start - spaces, resumed.text.len() - start];
            if alg.is_some_and(|alg| {
                lengths.into_iter().any(|length| is_valid_signature_length(alg, length))
            }) {
                *self = resumed;
                return;
            }
        }
    }

    fn take_escaped_space(&mut self) -> bool {
        self.input.get(self.at) == Some(&b'%') && b" \t\r\n".iter().any(|&space| self.take(space))
    }

    /// Reads any `=` padding. If more base64 follows, the `=` is an assignment and is left unread.
    fn take_padding(&mut self) {
        if self.peek() != Some(b'=') {
            return;
        }
        let (at, len) = (self.at, self.text.len());
        self.take_while(|byte| byte == b'=');
        // Underscores that end a word close Markdown's emphasis.
        let mut after = self.input[self.at..].iter().take(4).skip_while(|&&byte| byte == b'_');
        let closes_emphasis = self.input.get(self.at) == Some(&b'_')
            && after.next().is_none_or(|&next| !b64::is_base64_char(next));
        if self.peek().is_some_and(b64::is_base64_char) && !closes_emphasis {
            self.at = at;
            self.text.truncate(len);
        }
    }

    fn peek(&self) -> Option<u8> {
        unescape(&self.input[self.at..]).map(|(byte, _)| byte)
    }

    /// Reads the next character if, once unescaped, it is `wanted`. Returns whether it was.
    fn take(&mut self, wanted: u8) -> bool {
        let Some((_, width)) = unescape(&self.input[self.at..]).filter(|(byte, _)| *byte == wanted)
        else {
            return false;
        };
        self.text.push(char::from(wanted));
        self.at += width;
        true
    }

    /// Reads characters while `wanted` accepts them. Unescaped runs are copied in bulk, for speed.
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) {
        loop {
            let rest = &self.input[self.at..];
            let plain = &rest[..run_length(rest, &wanted)];
            self.text.push_str(std::str::from_utf8(plain).unwrap_or_default());
            self.at += plain.len();
            if !self.peek().is_some_and(|byte| wanted(byte) && self.take(byte)) {
                return;
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Header {
    /// The offset at which the header starts in its run of base64 characters.
    start: usize,
    alg: Option<Algorithm>,
    /// Whether the header has `enc`, which makes the token a JWE.
    encrypted: bool,
}

/// Finds where the header starts in a run that may have letters stuck to its front, as in
/// `Bearer%20eyJ…`.
fn locate_header(run: &str) -> Option<Header> {
    // The base64 of `{` or JSON whitespace, followed by more of those or by a quote.
    const OPENINGS: [&[u8]; 11] =
        [b"ey", b"Ey", b"ew", b"IH", b"IC", b"IA", b"Cn", b"Ci", b"Cg", b"CX", b"DQ"];
    const BYTE_ORDER_MARKS: [&str; 2] = ["77u_", "77u/"];
    let starts = run.as_bytes().windows(2).enumerate().filter(|(_, pair)| OPENINGS.contains(pair));
    starts.take(MAX_STARTS_TRIED).find_map(|(start, _)| {
        let encoded: Cow<'_, str> = match run[start..].strip_prefix(CAPITALISED_START) {
            Some(rest) => format!("eyJ{rest}").into(),
            None => run[start..].into(),
        };
        let decoded = String::from_utf8(b64::decode_any(&*encoded)?).ok()?;
        let Json::Object(header) = json::parse(&decoded).ok()? else { return None };
        let alg = header.get("alg")?.as_str().and_then(Algorithm::from_header);
        // A signer that wrote a byte-order mark before the JSON has signed it too.
        let before = BYTE_ORDER_MARKS.iter().find_map(|mark| run[..start].strip_suffix(mark));
        Some(Header { start: before.map_or(start, str::len), alg, encrypted: header.has("enc") })
    })
}

/// Returns whether this many base64 characters could be a complete signature for `alg`.
pub fn is_valid_signature_length(alg: Algorithm, characters: usize) -> bool {
    let bytes = characters * 3 / 4;
    b64::encoded_len(bytes) == characters && alg.is_valid_signature_len(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn token(header: &str) -> String {
        format!(
            "{}.{}.{}",
            b64::encode(header),
            b64::encode(r#"{"sub":"u"}"#),
            b64::encode([7; 32])
        )
    }

    fn found(input: &str) -> Vec<String> {
        tokens(input.as_bytes()).map(|found| found.text).collect()
    }

    #[test]
    fn finds_headers_of_any_shape() {
        for header in [
            r#"{"alg":"HS256"}"#,
            r#"{ "alg":"HS256"}"#,
            "{\n  \"alg\": \"HS256\"\n}",
            "\r\n {\"alg\":\"HS256\"}",
            "\u{feff}{\"alg\":\"HS256\"}",
            r#"{"1":0,"alg":"HS256"}"#,
            r#"{"kid":"ab","alg":"HS256"}"#,
        ] {
            assert_eq!(found(&format!("x {} y", token(header))), [token(header)], "{header}");
        }
    }

    #[test]
    fn separates_a_token_from_what_touches_it() {
        let token = token(r#"{"alg":"HS256"}"#);
        for around in [
            "Bearer%20@",
            "key_@",
            r"\n@\n",
            "/embed/dashboard/@/query",
            "a=@&b=1",
            "See @. Thanks",
            "Bearer+@+x",
        ] {
            assert_eq!(found(&around.replace('@', &token)), [token.as_str()], "{around}");
        }
        for dot in ["%2E", "%252e", "%25252E", r"\x2e", r"\u002e", "&#46;", "&period;"] {
            assert_eq!(found(&token.replace('.', dot)), [token.as_str()], "{dot}");
        }
    }

    #[test]
    fn passes_over_other_dotted_text() {
        let cookie = format!("{}.ZxQ.abc", b64::encode(r#"{"user":1}"#));
        assert!(
            found(&format!("www.example.com v1.2.3 {cookie} {}", b64::encode(r#"{"alg":1}"#)))
                .is_empty()
        );
    }
}
