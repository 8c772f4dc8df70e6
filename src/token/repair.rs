//! Guessing what a token was before a ticket damaged it. Only a valid signature proves a guess.

use super::Wrapping;
use super::escape::unescape;
use super::{Token, find, marks, padding};
use crate::alg::Algorithm;
use crate::limit;
use crate::text::b64;

/// Each ambiguous mark multiplies the readings, so only this many are followed at once.
pub(super) const MAX_READINGS: usize = 16;
/// The longest signature, that of a 16,384-bit RSA key, has fewer characters than this.
pub(super) const MAX_SIGNATURE_CHARACTERS: usize = 2800;

/// A whole token that damaged text may stand for.
#[derive(Clone, Debug, Default)]
pub struct Repair {
    pub token: String,
    /// The kinds of damage that were undone.
    pub damage: Vec<Wrapping>,
}

impl Repair {
    fn with(&self, text: &str, damage: Wrapping) -> Self {
        let mut next = Self { token: format!("{}{text}", self.token), damage: self.damage.clone() };
        if !next.damage.contains(&damage) {
            next.damage.push(damage);
        }
        next
    }
}

/// Returns the whole tokens that the text at `start` may stand for, the likeliest first. It reads
/// on across every mark that a ticket could have put there, trying each thing that it could replace.
pub(super) fn across_marks(input: &[u8], start: usize) -> Vec<Repair> {
    let underscores_before = opening_underscores(&input[..start]);
    let (mut readings, mut whole, mut at) = (vec![Repair::default()], Vec::new(), start);
    if input[start..].starts_with(find::CAPITALISED_START.as_bytes()) {
        (readings[0], at) = (readings[0].with("e", Wrapping::Capital), start + 1);
    }
    let mut alg = None;
    while !readings.is_empty() && at - start < limit::TOKEN.bytes {
        let word = take_word(input, &mut at, b64::is_base64_char);
        readings.iter_mut().for_each(|reading| reading.token += &word);
        if alg.is_none() && word.contains('.') {
            let Some(found) =
                find::tokens(readings[0].token.as_bytes()).next().and_then(|found| found.alg)
            else {
                break;
            };
            alg = Some(found);
        }
        if let Some(alg) = alg {
            if !word.is_empty() || whole.is_empty() {
                let padding = padding::after_signature(input, start..at);
                // A longer token is likelier than a shorter one that happens to have a valid length.
                whole.splice(
                    ..0,
                    readings.iter().filter_map(|reading| {
                        ended_here(reading, alg, underscores_before, padding)
                    }),
                );
            }
            let max_len = alg.signature_len().map_or(MAX_SIGNATURE_CHARACTERS, b64::encoded_len);
            readings.retain(|reading| {
                find::signature_of(&reading.token)
                    .is_none_or(|it| it.len() < max_len && !it.contains('.'))
            });
        }
        let Some(mark) = marks::at_start_of(&input[at..]).or_else(|| soft_line_break(&input[at..]))
        else {
            break;
        };
        let ends_line = matches!(input[at], b'\n' | b'\r');
        at += mark.len;
        let mut next = Vec::new();
        for reading in &readings {
            next.extend(mark.originals.iter().map(|original| reading.with(original, mark.kind)));
            if let Some(token) = reading.token.strip_suffix('-')
                && ends_line
                && !word.is_empty()
            {
                next.push(Repair {
                    token: token.into(),
                    ..reading.with("", Wrapping::Hyphenation)
                });
            }
        }
        next.truncate(MAX_READINGS);
        readings = next;
    }
    whole.truncate(MAX_READINGS);
    whole
}

/// Returns how many of Markdown's underscores open an emphasis that the token after `before` may close.
/// They stand right before it, or start an earlier word of its line.
fn opening_underscores(before: &[u8]) -> usize {
    const MAX_DISTANCE: usize = 200;
    let adjacent = marks::count_underscores(before.iter().rev());
    let near = &before[before.len().saturating_sub(MAX_DISTANCE)..];
    let line = near.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let mut words = line.rsplit(|&byte| byte == b' ').take_while(|word| !word.ends_with(b"_"));
    let opener = words.find(|word| word.starts_with(b"_")).unwrap_or_default();
    adjacent.max(marks::count_underscores(opener))
}

/// Reads the characters of an alphabet from `at` on, with dots and any padding before them. It undoes
/// their escapes.
pub(super) fn take_word(input: &[u8], at: &mut usize, is_in_alphabet: fn(u8) -> bool) -> String {
    let mut word = String::new();
    let is_wanted = |&(byte, _): &(u8, usize)| is_in_alphabet(byte) || byte == b'.';
    while let Some((byte, len)) = unescape(&input[*at..])
        .filter(is_wanted)
        .or_else(|| Some((b'=', padding::before_dot(input, *at)?)))
    {
        word.push(byte.into());
        *at += len;
    }
    word
}

fn soft_line_break(input: &[u8]) -> Option<marks::Mark> {
    let len = padding::soft_break_len(input)?;
    Some(marks::Mark { kind: Wrapping::Markup, originals: &[""], len })
}

/// Returns the reading if it is a whole token that needed some repair. Markdown's `_` around the
/// token, and a sentence's full stop, are dropped from its end.
pub(super) fn ended_here(
    reading: &Repair,
    alg: Algorithm,
    underscores_before: usize,
    padding: usize,
) -> Option<Repair> {
    let mut repair = reading.clone();
    let signature = find::signature_of(&reading.token)?;
    let excess = signature.find('.').map_or(0, |dot| signature.len() - dot);
    repair.token.truncate(repair.token.len() - excess);
    let has_valid_length = |token: &str| {
        find::signature_of(token).is_some_and(|it| find::is_valid_signature_length(alg, it.len()))
    };
    if !has_valid_length(&repair.token) && underscores_before > 0 {
        let token = repair.token.strip_suffix(&"___"[..underscores_before])?.into();
        repair = Repair { token, ..repair.with("", Wrapping::Emphasis) };
    }
    if repair.damage.is_empty() || !has_valid_length(&repair.token) {
        return None;
    }
    repair.token.extend(std::iter::repeat_n('=', padding));
    let token = Token::read(&repair.token);
    let ends_cleanly =
        !token.misencoded.iter().any(|(_, fault)| *fault == super::Misencoding::StrayBits);
    if token.malformed.is_empty() && ends_cleanly { Some(repair) } else { None }
}

/// Returns the token at `start` with a `+` for each space in it, if that makes it whole. Any word of
/// the right length would, so this is of no use unless a key proves it.
pub(super) fn with_plus_signs(input: &[u8], start: usize) -> Option<Repair> {
    const MAX_SPACES: usize = 24;
    let mut at = start;
    let token = take_word(input, &mut at, b64::is_base64_char);
    let alg = find::tokens(token.as_bytes()).next()?.alg?;
    let mut reading = Repair { token, damage: Vec::new() };
    for _ in 0..MAX_SPACES {
        if input.get(at) != Some(&b' ') {
            break;
        }
        at += 1;
        let word = take_word(input, &mut at, b64::is_base64_char);
        reading = reading.with(&format!("+{word}"), Wrapping::PlusAsSpace);
        let padding = padding::after_signature(input, start..at);
        if let Some(whole) = ended_here(&reading, alg, 0, padding) {
            return Some(whole);
        }
    }
    None
}

/// Returns the whole tokens that the text at `start` would be, if the symbol that ends it was misread
/// for a character of its signature. These too are of no use unless a key proves one.
pub(super) fn with_lookalike(input: &[u8], start: usize) -> Vec<Repair> {
    const LOOKALIKES: [(&str, &str); 6] =
        [("|", "lI1"), ("!", "lI1i"), ("]", "lI1J"), ("$", "S5s"), ("§", "S5"), ("¥", "YV")];
    let mut at = start;
    let before = take_word(input, &mut at, b64::is_base64_char);
    let misread = LOOKALIKES.iter().find(|(symbol, _)| input[at..].starts_with(symbol.as_bytes()));
    let Some((symbol, originals)) = misread else { return Vec::new() };
    let Some(alg) = find::tokens(before.as_bytes()).next().and_then(|found| found.alg) else {
        return Vec::new();
    };
    at += symbol.len();
    let after = take_word(input, &mut at, b64::is_base64_char);
    let padding = padding::after_signature(input, start..at);
    let cut = Repair { token: before, damage: Vec::new() };
    let readings = originals.chars().map(|it| cut.with(&format!("{it}{after}"), Wrapping::Misread));
    readings.filter_map(|reading| ended_here(&reading, alg, 0, padding)).collect()
}

/// Returns the signatures that `signature` would be with one pair of `_`, `__` or `-` put back.
/// Markdown or Jira turns such a pair into a style, and a copy of the rendered text shows no trace of it.
pub fn with_underscores_restored(signature: &str, alg: Algorithm) -> impl Iterator<Item = String> {
    let len = signature.len();
    // The last character has spare bits that must be zero, which rules out most signatures that
    // were simply cut.
    let fits = move |lost: &&str| {
        signature.is_ascii()
            && !find::is_valid_signature_length(alg, len)
            && find::is_valid_signature_length(alg, len + 2 * lost.len())
            && b64::decode_strict(format!("{lost}{lost}{signature}")).is_some()
    };
    ["_", "__", "-"].into_iter().filter(fits).flat_map(move |lost| {
        (0..len).flat_map(move |first| {
            (first + 1..len).map(move |second| {
                [&signature[..first], lost, &signature[first..second], lost, &signature[second..]]
                    .concat()
            })
        })
    })
}
