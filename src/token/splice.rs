//! Putting a token together from pieces that other text separates, as when a table wraps one of its
//! columns, or a container runtime splits a long line over two records.
//!
//! Any of the words that follow may be the next piece, and the token's own
//! form rules out nearly all of them: two segments of JSON, and a signature of the right length.

use super::escape::unescape;
use super::repair::{self, Repair};
use super::{Token, Wrapping, find, marks, padding};
use crate::limit;
use crate::text::b64;

/// The most text between two pieces.
const MAX_GAP_BYTES: usize = 1024;
/// A shorter word is tried only as the last piece, because too many would fit by chance.
pub const MIN_PIECE_LEN: usize = 12;

/// What a program puts around the rows of a wrapped word, where that looks like part of a token.
struct RowMarks {
    /// This starts each row after the first.
    start: &'static str,
    /// This ends each row before the last.
    end: &'static str,
}

/// No marks, those of the lines that a diff removes, and those of psql's wrapped format.
const ROW_MARKS: [RowMarks; 3] = [
    RowMarks { start: "", end: "" },
    RowMarks { start: "-", end: "" },
    RowMarks { start: ".", end: "." },
];

/// Returns the whole tokens that the text at `start` may be the first piece of, if that piece stops
/// before the signature. That the pieces make JSON shows that they belong together.
pub(super) fn before_signature(input: &[u8], start: usize) -> Vec<Repair> {
    splices(input, start, |first| find::signature_of(first).is_none())
}

/// Does the same for a first piece that stops inside the signature. Any word of the right length
/// completes that, so these are of no use unless a key proves one.
pub(super) fn inside_signature(input: &[u8], start: usize) -> Vec<Repair> {
    splices(input, start, |first| find::signature_of(first).is_some_and(|it| !it.contains('.')))
}

fn splices(input: &[u8], start: usize, is_wanted: impl Fn(&str) -> bool) -> Vec<Repair> {
    let mut words = Words { input, at: start };
    let Some(first_word) = words.next() else { return Vec::new() };
    let first_pieces = ROW_MARKS.iter().filter_map(|marks| {
        Some((marks, first_word.strip_suffix(marks.end).filter(|piece| is_wanted(piece))?))
    });
    let all = first_pieces.flat_map(|(marks, first)| follow(first, words, marks));
    all.take(repair::MAX_READINGS).collect()
}

/// Returns the whole tokens that some of the `words` make of a `first` piece.
fn follow(first: &str, mut words: Words<'_>, marks: &RowMarks) -> Vec<Repair> {
    let (mut partial, mut whole) = (vec![first.to_owned()], Vec::new());
    let (start, mut last_piece_end) = (words.at, words.at);
    while let Some(word) = words.next_before(last_piece_end + MAX_GAP_BYTES)
        && !starts_another_token(&word)
        && whole.len() < repair::MAX_READINGS
        && words.at - start < limit::TOKEN.bytes
    {
        let Some(piece) = word.strip_prefix(marks.start) else { continue };
        let padding = padding::after_signature(words.input, start..words.at);
        whole.extend(partial.iter().filter_map(|so_far| try_finish(so_far, piece, padding)));
        let Some(piece) = piece.strip_suffix(marks.end) else { continue };
        let extended: Vec<String> =
            partial.iter().filter_map(|so_far| try_extend(so_far, piece)).collect();
        if !extended.is_empty() {
            last_piece_end = words.at;
            partial.splice(..0, extended);
            partial.truncate(repair::MAX_READINGS);
        }
    }
    whole
}

fn starts_another_token(word: &str) -> bool {
    find::USUAL_STARTS.iter().any(|start| word.contains(start))
}

/// Returns the whole token that `piece` makes of `so_far`, if it does.
fn try_finish(so_far: &str, piece: &str, padding: usize) -> Option<Repair> {
    let token = [so_far, piece].concat();
    find::signature_of(&token)?;
    let alg = find::tokens(token.as_bytes()).next()?.alg?;
    let repair = Repair { token, damage: vec![Wrapping::Split] };
    repair::ended_here(&repair, alg, 0, padding).filter(|whole| {
        whole.token.len() > so_far.len() && Token::read(&whole.token).claims.is_some()
    })
}

/// Returns `so_far` with `piece` added, if more could follow and make a token of it.
fn try_extend(so_far: &str, piece: &str) -> Option<String> {
    if piece.len() < MIN_PIECE_LEN {
        return None;
    }
    let extended = [so_far, piece].concat();
    let segments: Vec<&str> = extended.split('.').collect();
    let fits = match find::signature_of(so_far) {
        Some(signature) => {
            signature.len() < repair::MAX_SIGNATURE_CHARACTERS && looks_random(piece)
        }
        None => segments.iter().take(2).all(|segment| is_start_of_text(segment)),
    };
    if fits && segments.len() <= 3 { Some(extended) } else { None }
}

/// Returns whether the token at `start` would be whole if one character after it stood for one of its
/// signature's. The word after that character must be too long to fit by chance.
pub(super) fn has_stray_character(input: &[u8], start: usize) -> bool {
    let mut at = start;
    let before = repair::take_word(input, &mut at, b64::is_base64_char);
    let near = String::from_utf8_lossy(&input[at..input.len().min(at + size_of::<char>())]);
    let Some(stray) = near.chars().next().filter(|it| !it.is_control()) else { return false };
    at = input.len().min(at + stray.len_utf8());
    let after = repair::take_word(input, &mut at, b64::is_base64_char);
    let after = after.trim_end_matches('.');
    // Python puts `b'` before a whole signature if it is left as bytes.
    let start_of_whole = match before.strip_suffix(".b") {
        Some(signed) if stray == '\'' => format!("{signed}."),
        _ => format!("{before}A"),
    };
    after.len() >= MIN_PIECE_LEN
        && find::signature_of(&before).is_some()
        && !find::is_complete(&before)
        && find::is_complete(&format!("{start_of_whole}{after}"))
}

/// Tells a piece of a signature from a name, a time or an ID in hexadecimal. Each case makes up
/// two fifths of random base64, so hardly any piece has less of it than this asks for.
fn looks_random(piece: &str) -> bool {
    const MAX_CHARACTERS_PER_LETTER_OF_A_CASE: usize = 12;
    let count = |is_case: fn(&u8) -> bool| piece.bytes().filter(is_case).count();
    count(u8::is_ascii_uppercase).min(count(u8::is_ascii_lowercase))
        > piece.len() / MAX_CHARACTERS_PER_LETTER_OF_A_CASE
}

/// Returns whether base64 that may stop anywhere decodes to text, which a stray word hardly does.
fn is_start_of_text(segment: &str) -> bool {
    b64::decode_any(&segment[..segment.len() / 4 * 4]).is_some_and(|bytes| {
        let is_utf8 = str::from_utf8(&bytes).err().is_none_or(|error| error.error_len().is_none());
        is_utf8 && bytes.iter().all(|byte| !byte.is_ascii_control() || byte.is_ascii_whitespace())
    })
}

/// The runs of token characters in a text.
#[derive(Clone, Copy)]
struct Words<'a> {
    input: &'a [u8],
    at: usize,
}

impl Words<'_> {
    /// Reads the word that starts here, if one does.
    fn next(&mut self) -> Option<String> {
        let word = repair::take_word(self.input, &mut self.at, b64::is_url_safe);
        if word.is_empty() { None } else { Some(word) }
    }

    /// Reads the next word, if it starts before `end`.
    fn next_before(&mut self, end: usize) -> Option<String> {
        while self.at < end.min(self.input.len()) {
            if let Some(word) = self.next() {
                return Some(word);
            }
            // The letters of an escape such as `\n` are not part of the word after it.
            let rest = &self.input[self.at..];
            let escape = marks::at_start_of(rest).filter(|_| matches!(rest, [b'\\' | b'&', ..]));
            self.at += escape.map(|mark| mark.len).or_else(|| Some(unescape(rest)?.1))?;
        }
        None
    }
}
