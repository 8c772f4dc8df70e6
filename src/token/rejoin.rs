//! Rejoining a token that was wrapped across lines, and telling its end from the words after it.

use super::Wrapping;
use super::escape::unescape;
use super::find::{self, Found};
use super::{Token, marks};

/// No signature is longer than this, even with every other character escaped.
const MAX_SIGNATURE_BYTES: usize = 4096;

/// The input with whitespace and line-wrapping marks removed, and a record of where they were.
pub struct Joined {
    pub text: String,
    gaps: Vec<Gap>,
}

/// A place where characters were removed from the input.
struct Gap {
    /// The offset in the joined text.
    offset: usize,
    /// The offset in the input just after the removed characters.
    input_offset: usize,
    has_markup: bool,
}

impl Joined {
    pub fn new(input: &str, removes_markup: bool) -> Self {
        let mut joined = Self { text: String::with_capacity(input.len()), gaps: Vec::new() };
        let mut rest = input;
        while let Some(character) = rest.chars().next() {
            let (after, has_markup) = skip_gap(rest, removes_markup);
            if after.len() < rest.len() {
                joined.gaps.push(Gap {
                    offset: joined.text.len(),
                    input_offset: input.len() - after.len(),
                    has_markup,
                });
                rest = after;
            } else {
                joined.text.push(character);
                rest = &rest[character.len_utf8()..];
            }
        }
        joined
    }

    /// Yields the offsets of the gaps that lie strictly between `start` and `end`.
    pub fn gaps_within(&self, start: usize, end: usize) -> impl Iterator<Item = usize> + Clone {
        let first = self.gaps.partition_point(|gap| gap.offset <= start);
        self.gaps[first..].iter().map(|gap| gap.offset).take_while(move |offset| *offset < end)
    }

    pub fn has_markup(&self) -> bool {
        self.gaps.iter().any(|gap| gap.has_markup)
    }

    pub fn has_markup_within(&self, start: usize, end: usize) -> bool {
        let first = self.gaps.partition_point(|gap| gap.offset <= start);
        self.gaps[first..].iter().take_while(|gap| gap.offset < end).any(|gap| gap.has_markup)
    }

    /// Converts an offset in the joined text to the matching offset in the input.
    pub fn input_offset(&self, offset: usize) -> usize {
        let earlier = &self.gaps[..self.gaps.partition_point(|gap| gap.offset <= offset)];
        earlier.last().map_or(offset, |gap| gap.input_offset + offset - gap.offset)
    }
}

/// Skips the marks that only break a word up. Returns the rest, and whether any was markup.
fn skip_gap(mut text: &str, removes_markup: bool) -> (&str, bool) {
    let mut has_markup = false;
    while let Some(mark) = marks::at_start_of(text.as_bytes()) {
        let is_tag = mark.kind == Wrapping::Emphasis && !text.starts_with('*');
        match mark.kind {
            Wrapping::Whitespace => {}
            kind if removes_markup && (kind == Wrapping::Markup || is_tag) => has_markup = true,
            _ => break,
        }
        text = &text[mark.len..];
    }
    (text, has_markup)
}

/// Returns the offset in the joined text at which a token really ends. With whitespace removed, a
/// token runs on into the words after it, so this looks for the gap that leaves a signature of a
/// valid length.
pub fn token_end(joined: &Joined, found: &Found) -> usize {
    let end = end_of_signature(joined, found);
    end_of_padding(joined, end).filter(|_| has_whole_signature(joined, found, end)).unwrap_or(end)
}

/// Returns the end of the `=` that stand between `start` and a gap. The search leaves them out, since
/// without that gap they look like an assignment of the next word.
fn end_of_padding(joined: &Joined, start: usize) -> Option<usize> {
    let is_gap_at = |offset: usize| joined.gaps_within(offset - 1, offset + 1).next().is_some();
    // The underscores that close Markdown's emphasis may come between.
    let ends_word = |offset: usize| {
        let underscores = marks::count_underscores(&joined.text.as_bytes()[offset..]);
        (0..=underscores).any(|count| is_gap_at(offset + count))
    };
    let mut end = start;
    while !ends_word(end) {
        let (b'=', width) = unescape(&joined.text.as_bytes()[end..])? else { return None };
        end += width;
    }
    Some(end)
}

/// Inside a signature, an `=` before a line break is the soft break of quoted-printable.
fn has_whole_signature(joined: &Joined, found: &Found, end: usize) -> bool {
    find::is_complete(&joined.text[found.range.start..end])
}

fn end_of_signature(joined: &Joined, found: &Found) -> usize {
    let (start, end) = (found.range.start, found.range.end);
    let gaps = joined.gaps_within(start, end);
    let Some(first_gap) = gaps.clone().next() else { return end_within_word(joined, found) };
    let token_up_to = |cut: usize| {
        find::tokens(&joined.text.as_bytes()[start..cut]).next().map(|found| found.text)
    };
    let token = Token::read(&found.text);
    if token.claims.is_none() {
        return first_gap;
    }
    let Some(signature_start) = signature_start(&joined.text[start..end]).map(|at| start + at)
    else {
        return end;
    };
    let leaves_complete_signature = |cut: &usize| {
        let text = token_up_to(*cut).unwrap_or_default();
        let signature = text.rsplit('.').next().unwrap_or_default().trim_end_matches('=');
        found.alg.is_some_and(|alg| find::is_valid_signature_length(alg, signature.len()))
    };
    let in_reach =
        |cut: &usize| (signature_start..signature_start + MAX_SIGNATURE_BYTES).contains(cut);
    let cuts: Vec<usize> = gaps.clone().chain([end]).filter(in_reach).take(256).collect();
    let is_wrapped_before_signature = first_gap < signature_start;
    if !is_wrapped_before_signature {
        return cuts.into_iter().find(leaves_complete_signature).unwrap_or(first_gap);
    }
    if let Some(cut) = cuts.into_iter().rfind(leaves_complete_signature) {
        return cut;
    }
    // The token is wrapped and its signature is damaged. Assume that it ends with the first line
    // whose width differs from that of the lines before the signature.
    let lines = gaps.clone().zip(gaps.skip(1)).map(|(from, to)| from..to);
    let line_before_signature = lines.clone().find(|line| line.end <= signature_start);
    let full_width = line_before_signature.map_or(first_gap - start, |line| line.len());
    lines
        .filter(|line| line.end > signature_start)
        .find(|line| line.len() != full_width)
        .map_or(end, |line| line.end)
}

/// Returns where a token with no gap in it ends. If a signature mixes the two alphabets, only its length
/// shows that it goes on, and the words that were joined to it hide that length.
fn end_within_word(joined: &Joined, found: &Found) -> usize {
    let (start, end) = (found.range.start, found.range.end);
    let next_gap = joined.gaps_within(end, end + MAX_SIGNATURE_BYTES).next();
    let word = next_gap.filter(|_| !found.is_complete()).map(|gap| &joined.text[start..gap]);
    let whole = word.and_then(|word| find::tokens(word.as_bytes()).next());
    whole.filter(Found::is_complete).map_or(end, |whole| start + whole.range.end)
}

/// Returns the offset just after a token's second dot, which may be percent-encoded.
fn signature_start(raw: &str) -> Option<usize> {
    let (mut at, mut dots) = (0, 0);
    while dots < 2 {
        let (byte, width) = unescape(&raw.as_bytes()[at..])?;
        at += width;
        dots += usize::from(byte == b'.');
    }
    Some(at)
}
