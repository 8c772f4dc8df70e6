//! Extracts one token from whatever a person pasted, and notes what surrounded or damaged it.

use super::find::{self, Found, Search};
use super::rejoin::{Joined, token_end};
use super::repair::Repair;
use super::{NotAToken, Readings, Token, Wrapping, padding, rewritten_link, splice};
use crate::alg::Algorithm;
use crate::error::{Error, Result};
use crate::limit;
use crate::text::{self, b64};

/// A caller that wants one token only needs to know that there are several, so this bounds the work.
pub const MAX_TOKENS: usize = 100;

#[derive(Clone, Debug, Default)]
pub struct Pasted {
    /// The likeliest reading of the token.
    pub token: String,
    pub wrapping: Vec<Wrapping>,
    /// The other readings of a damaged token, among which a key can decide.
    pub alternatives: Vec<Repair>,
}

impl Pasted {
    pub fn new(token: impl Into<String>, wrapping: Vec<Wrapping>) -> Self {
        Self { token: token.into(), wrapping, alternatives: Vec::new() }
    }

    /// Replaces the token with a repair of it. What was around the token is kept.
    pub fn apply(&mut self, repair: Repair) {
        self.token = repair.token;
        self.wrapping
            .retain(|it| !it.is_lossy() && !matches!(it, Wrapping::Whitespace | Wrapping::Markup));
        self.wrapping.extend(repair.damage);
    }

    /// Returns every reading of the token, the likeliest first.
    pub fn into_repairs(self) -> Vec<Repair> {
        let damage =
            self.wrapping.into_iter().filter(|it| !matches!(it, Wrapping::Context(_))).collect();
        [Repair { token: self.token, damage }].into_iter().chain(self.alternatives).collect()
    }

    fn is_complete(&self) -> bool {
        find::is_complete(&self.token)
    }

    fn is_a_guess(&self) -> bool {
        self.wrapping.iter().any(|wrapping| wrapping.is_lossy())
    }
}

/// Returns the single token in `input`, or an error if there are several. If no token is
/// recognised, it returns the most token-like part, so that [`Token::read`] can say what is wrong.
pub fn extract(input: &str) -> Result<Pasted> {
    extract_with(input, find_in_any_reading)
}

/// Works like [`extract`], but decodes and repairs nothing. It is for callers that demand the bare
/// token, and look inside other text only to say what is wrong with it.
pub fn extract_unrepaired(input: &str) -> Result<Pasted> {
    extract_with(input, |input| {
        find_embedded(input, false).take(MAX_TOKENS).map(|embedded| embedded.pasted).collect()
    })
}

fn extract_with(input: &str, find: impl Fn(&str) -> Vec<Pasted>) -> Result<Pasted> {
    let input = trim(input);
    if input.is_empty() {
        return Err(Error::input(
            "the input is empty",
            format!("pass the token as an argument, as {} or on stdin", text::AT_FILE),
        ));
    }
    let pasted = if is_bare_token(input) {
        Pasted::new(input, Vec::new())
    } else {
        single_token(find(input))?.unwrap_or_else(|| likeliest_part(input))
    };
    // For long text that is not a token at all, saying what it is helps more than a size error.
    if pasted.token.len() > limit::TOKEN.bytes && Token::read(&pasted.token).is_not_a_token() {
        return Ok(pasted);
    }
    within_limit(pasted)
}

fn trim(input: &str) -> &str {
    input.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

fn within_limit(pasted: Pasted) -> Result<Pasted> {
    limit::TOKEN.check(pasted.token.len()).map_err(|error| error.within("the token"))?;
    Ok(pasted)
}

/// Returns the tokens of `input` as it is. If it looks like quoted-printable that was copied out
/// of a mail, the tokens of its decoded form are added.
pub fn find_in_any_reading(input: &str) -> Vec<Pasted> {
    let tokens_of = |text: &str| -> Vec<Pasted> {
        find_all(trim(text)).take(MAX_TOKENS).map(|embedded| embedded.pasted).collect()
    };
    let mut all = tokens_of(input);
    if input.contains("=3D")
        && let Some(decoded) =
            mail_parser::decoders::quoted_printable::quoted_printable_decode(input.as_bytes())
    {
        let decoded = tokens_of(&String::from_utf8_lossy(&decoded));
        all.retain(|raw| !decoded.iter().any(|it| ends_with_soft_break(&raw.token, &it.token)));
        all.extend(decoded);
    }
    all
}

/// Returns whether `input` is a token with nothing around it. Such input is used whole, because
/// trimming it could turn a damaged token into a valid one.
pub fn is_bare_token(input: &str) -> bool {
    let starts_with_token =
        || find::tokens(input.as_bytes()).next().is_some_and(|found| found.range.start == 0);
    let is_emphasised = input.starts_with('_') && input.ends_with('_');
    !is_emphasised
        && !input.starts_with(find::CAPITALISED_START)
        && input.bytes().all(|byte| b64::is_url_safe(byte) || byte == b'.')
        && (input.matches('.').count() <= 2 || (!input.ends_with('.') && starts_with_token()))
}

/// Drops the dots of an ellipsis, or the `=` of a soft line break, from the end of a cut token.
pub fn without_cut_marks(token: &str) -> &str {
    token.trim_end_matches(['.', '='])
}

/// Returns whether a `raw` token is the `decoded` one with the `=` of a soft line break, which looks
/// like padding. Quoted-printable writes real padding as `=3D`.
pub fn ends_with_soft_break(raw: &str, decoded: &str) -> bool {
    raw.strip_suffix('=') == Some(decoded)
}

pub fn is_shortened_copy(short: &str, whole: &str) -> bool {
    let start = without_cut_marks(short);
    start.len() < without_cut_marks(whole).len() && whole.starts_with(start)
}

/// Removes duplicates and damaged copies, and returns the token that remains. It is an error if
/// several remain.
pub fn single_token(mut all: Vec<Pasted>) -> Result<Option<Pasted>> {
    // Of equal tokens, the one kept is that with the least damage. It takes on the others' faults of
    // sending, since a ticket may show a token both as it was issued and as it was sent.
    let rank = |it: &Pasted| {
        (
            it.is_a_guess(),
            it.wrapping.contains(&Wrapping::Markup),
            it.wrapping.contains(&Wrapping::Whitespace),
        )
    };
    all.sort_by(|a, b| a.token.cmp(&b.token).then(rank(a).cmp(&rank(b))));
    all.dedup_by(|repeat, kept| {
        let is_repeat = repeat.token == kept.token;
        for fault in repeat.wrapping.iter().filter(|it| is_repeat && it.is_fault_of_sending()) {
            if !kept.wrapping.contains(fault) {
                kept.wrapping.push(*fault);
            }
        }
        is_repeat
    });
    let signed_part =
        |pasted: &Pasted| pasted.token.rsplit_once('.').map(|(signed, _)| signed.to_owned());
    let is_copy_of = |copy: &Pasted, original: &Pasted| {
        let is_sound = |pasted: &Pasted| pasted.is_complete() && !pasted.is_a_guess();
        is_shortened_copy(&copy.token, &original.token)
            || original.token.strip_prefix(&copy.token).is_some_and(|padding| !padding.is_empty())
            || (signed_part(copy) == signed_part(original) && is_sound(original) && !is_sound(copy))
    };
    let mut originals: Vec<&Pasted> =
        all.iter().filter(|copy| !all.iter().any(|original| is_copy_of(copy, original))).collect();
    if originals.len() > 1 {
        let problem = format!("the input holds {} different tokens", originals.len());
        return Err(Error::input(
            problem,
            "paste one, check them all with `jwtsmith scan`, or pass two to `jwtsmith diff`",
        ));
    }
    originals.pop().or(all.first()).cloned().map(within_limit).transpose()
}

/// A token inside other text.
pub struct Embedded {
    /// Its offset in that text.
    pub start: usize,
    pub pasted: Pasted,
}

impl Embedded {
    /// Applies the likeliest repair if the token lacks its end, and notes its other readings.
    fn repaired(mut self, input: &str) -> Self {
        let (pasted, input) = (&mut self.pasted, input.as_bytes());
        let is_complete = pasted.is_complete();
        let is_rejoined =
            |it: &Wrapping| matches!(it, Wrapping::Markup | Wrapping::Whitespace | Wrapping::Split);
        if is_complete && !pasted.wrapping.iter().any(is_rejoined) {
            return self;
        }
        let Readings { mut repairs, guesses, unrepaired } = Readings::at(input, self.start);
        repairs.retain(|repair| repair.token != pasted.token);
        let only_adds_padding = |it: &Repair| it.token.trim_end_matches('=') == pasted.token;
        if repairs.first().is_some_and(|first| !is_complete || only_adds_padding(first)) {
            pasted.apply(repairs.remove(0));
        }
        pasted.wrapping.extend(unrepaired.filter(|_| !is_complete));
        repairs.extend(guesses);
        pasted.alternatives = repairs;
        self
    }
}

/// Finds the tokens inside other text, rejoining and repairing any that a ticket has damaged.
pub fn find_all(input: &str) -> impl Iterator<Item = Embedded> {
    let mut all: Vec<Embedded> = find_embedded(input, true).collect();
    let split_in_header = split_in_header(input, &all);
    all.extend(split_in_header);
    all.sort_by_key(|embedded| embedded.start);
    all.into_iter().map(|embedded| embedded.repaired(input))
}

/// Finds the tokens whose header is split by other text, so that they are not among those `found`.
fn split_in_header(input: &str, found: &[Embedded]) -> Vec<Embedded> {
    let starts = find::USUAL_STARTS.iter().flat_map(|usual| input.match_indices(usual));
    let missed = starts
        .map(|(start, _)| start)
        .filter(|start| found.binary_search_by_key(start, |it| it.start).is_err());
    let spliced = missed.filter_map(|start| {
        let repair = splice::before_signature(input.as_bytes(), start).into_iter().next()?;
        let mut pasted = Pasted::new("", surroundings(&input[..start]));
        pasted.apply(repair);
        Some(Embedded { start, pasted })
    });
    spliced.collect()
}

/// Finds the tokens inside other text, rejoining any that were wrapped across lines.
fn find_embedded(input: &str, removes_markup: bool) -> impl Iterator<Item = Embedded> {
    let joined = Joined::new(input, removes_markup);
    let mut search = Search::new(joined.text.as_bytes());
    let mut all = Vec::new();
    while let Some(found) = search.next() {
        let (start, end) = (found.range.start, token_end(&joined, &found));
        search.resume_at(end);
        let raw = &joined.text[start..end];
        let Some(Found { text: token, .. }) = find::tokens(raw.as_bytes()).next() else { continue };
        let input_start = joined.input_offset(start);
        // The joined text has lost any invisible character at either end, which is still not a token's.
        let is_alone = start == 0
            && end == joined.text.len()
            && input.starts_with(|c: char| c.is_ascii())
            && input.ends_with(|c: char| c.is_ascii());
        let mut wrapping = if is_alone && !joined.has_markup() {
            Vec::new()
        } else {
            surroundings(&input[..input_start])
        };
        if token != raw {
            wrapping.push(Wrapping::Escapes);
        }
        let (before, after) = (
            &input.as_bytes()[..input_start],
            &input.as_bytes()[joined.input_offset(end - 1) + 1..],
        );
        let fault = super::sending::fault(before, after).filter(|it| !wrapping.contains(it));
        wrapping.extend(fault);
        let mut token = without_escaped_spaces(&token, found.alg).unwrap_or(token);
        if removes_markup {
            token = rewritten_link::original(before, &token, after).unwrap_or(token);
            token = padding::restore(token, after);
        }
        let last_piece = joined.gaps_within(start, end).last().map(|gap| &joined.text[gap..end]);
        if removes_markup && last_piece.is_some_and(is_capitalised_word) {
            // It may be a greeting after a cut token, which only a valid signature can rule out.
            wrapping.push(Wrapping::Split);
        } else if joined.has_markup_within(start, end) {
            wrapping.push(Wrapping::Markup);
        } else if joined.gaps_within(start, end).next().is_some()
            || (raw.contains("%20") && !token.contains(' '))
        {
            wrapping.push(Wrapping::Whitespace);
        }
        all.push(Embedded { start: input_start, pasted: Pasted::new(token, wrapping) });
    }
    all.into_iter()
}

/// Random base64 of this length is seldom such a word.
fn is_capitalised_word(piece: &str) -> bool {
    matches!(piece.as_bytes(), [b'A'..=b'Z', rest @ ..] if rest.len() >= 4 && rest.iter().all(u8::is_ascii_lowercase))
}

/// Removes whitespace from a token, if that leaves a signature of a valid length. Otherwise it
/// returns `None`, since a space may have replaced a `+`.
fn without_escaped_spaces(token: &str, alg: Option<Algorithm>) -> Option<String> {
    let without_spaces = token.replace(char::is_whitespace, "");
    let signature = without_spaces.rsplit('.').next()?.trim_end_matches('=');
    if find::is_valid_signature_length(alg?, signature.len()) { Some(without_spaces) } else { None }
}

/// Works out from the text before a token how the token was sent, such as in quotes or in a URL.
fn surroundings(before: &str) -> Vec<Wrapping> {
    const QUOTES: [&str; 9] = ["\\\"", "\"", "'", "%22", "%27", "“", "‘", "„", "&quot;"];
    // Only the start of the input and the last words matter, however much lies between.
    let near = before.char_indices().nth_back(512).map_or(before, |(at, _)| &before[at..]);
    let lower = near.to_lowercase().replace("%20", " ");
    let unquoted = QUOTES.iter().find_map(|quote| lower.strip_suffix(quote));
    let bytes_literal = unquoted
        .and_then(|text| text.strip_suffix('b'))
        .filter(|text| !text.ends_with(char::is_alphanumeric));
    let lead = bytes_literal.or(unquoted).unwrap_or(&lower).trim_end();
    let after_bearer = lead.strip_suffix("bearer").map(str::trim_end);

    let mut wrapping = Vec::new();
    if bytes_literal.is_some() {
        wrapping.push(Wrapping::BytesLiteral);
    } else if unquoted.is_some() {
        // Quotes after a JSON name or an `=` belong to that syntax, and never reach the platform.
        let are_quotes_sent = lead.is_empty()
            || after_bearer.is_some()
            || (lead.ends_with('"') && !is_quoted_in_csv(&lower))
            || lower.ends_with("=%22");
        if are_quotes_sent {
            wrapping.push(Wrapping::Quotes);
        }
    }
    if after_bearer.is_some_and(|text| text.ends_with("bearer")) {
        wrapping.push(Wrapping::BearerTwice);
    }
    if wrapping.is_empty() {
        let last_word = lower.rsplit(char::is_whitespace).next().unwrap_or_default();
        wrapping.push(if before.starts_with("curl") {
            Wrapping::Context("a curl command")
        } else if last_word.contains("://") {
            Wrapping::Context("a URL")
        } else if before.starts_with(['{', '[']) && unquoted.is_some() {
            Wrapping::Context("JSON")
        } else if after_bearer.is_some() {
            Wrapping::Context("an Authorization header")
        } else {
            Wrapping::IN_OTHER_TEXT
        });
    }
    wrapping
}

/// Returns whether `before` ends with a word and a quote that CSV has doubled, as in `token ""`.
fn is_quoted_in_csv(before: &str) -> bool {
    let words = before.strip_suffix(" \"\"");
    words.is_some_and(|words| words.ends_with(char::is_alphabetic) && !words.ends_with("bearer"))
}

/// Guesses at a token whose header is too damaged to recognise, by taking the longest word with two
/// dots. If there is no such word, it returns the whole input.
fn likeliest_part(input: &str) -> Pasted {
    let words = input.split(|c: char| c.is_whitespace() || "\"'`=&#;,:()<>".contains(c));
    let longest = words
        .filter(|word| word.len() >= 20 && word.matches('.').count() == 2)
        .max_by_key(|word| word.len());
    let is_one_word = input.bytes().all(|byte| b64::is_base64_char(byte) || b".=".contains(&byte));
    let starts_with_punctuation = !is_one_word && !input.starts_with(char::is_alphanumeric);
    let has_surroundings = starts_with_punctuation || input.contains(' ') || input.contains("://");
    let is_key = matches!(NotAToken::of(input), Some(NotAToken::PrivateKey | NotAToken::PublicKey));
    match longest {
        Some(word) if has_surroundings && !is_key && !Token::read(word).is_not_a_token() => {
            Pasted::new(word, vec![Wrapping::IN_OTHER_TEXT])
        }
        _ => Pasted::new(input, Vec::new()),
    }
}

#[cfg(test)]
mod tests {
    use super::Wrapping::*;
    use super::*;

    fn token(alg: &str, signature_len: usize) -> String {
        let signature: Vec<u8> = (0..signature_len).map(|index| (index * 37 % 251) as u8).collect();
        let header = b64::encode(format!(r#"{{"alg":"{alg}","typ":"JWT"}}"#));
        format!(
            "{header}.{}.{}",
            b64::encode(r#"{"sub":"u-7","name":"User Seven","n":12345}"#),
            b64::encode(signature)
        )
    }

    #[test]
    fn tells_harmless_surroundings_from_damage() {
        let token = token("HS256", 32);
        for (around, wrapping) in [
            (" @\r\n", vec![]),
            ("Authorization: Bearer @", vec![Context("an Authorization header")]),
            (r#"{"jwt": "@"}"#, vec![Context("JSON")]),
            ("https://a.example/w#jwt=@&x=1", vec![Context("a URL")]),
            ("Cookie: a=1; jwt=@; b=2", vec![Context("other text")]),
            ("hey I got a 403 with @ again today. Thanks", vec![Context("other text")]),
            ("@.", vec![Context("other text")]),
            (r#"7,"the token ""@"" fails""#, vec![Context("other text")]),
            ("\"@\"", vec![Quotes]),
            ("Bearer \"@\"", vec![Quotes]),
            (r#"{"jwt": "\"@\""}"#, vec![Quotes]),
            ("Bearer b'@'", vec![BytesLiteral]),
            ("bearer Bearer @", vec![BearerTwice]),
        ] {
            let pasted = extract(&around.replace('@', &token)).unwrap();
            assert_eq!(
                (pasted.token.as_str(), pasted.wrapping),
                (token.as_str(), wrapping),
                "{around}"
            );
        }
    }

    #[test]
    fn rejoins_a_token_wrapped_at_any_width() {
        for token in [token("HS256", 32), token("RS256", 256), token("ES512", 132)] {
            for width in 7..130 {
                for line_break in ["\n", "\r\n> ", " \\\n  ", "\u{200b}"] {
                    let lines: Vec<_> =
                        token.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
                    let text =
                        format!("It fails with\n{}\nRegards and thanks", lines.join(line_break));
                    assert_eq!(extract(&text).unwrap().token, token, "{width} {line_break:?}");
                }
            }
        }
    }

    #[test]
    fn a_cut_signature_does_not_swallow_the_next_words() {
        let token = token("HS256", 20);
        assert_eq!(extract(&format!("{token} was refused")).unwrap().token, token);
    }

    #[test]
    fn one_token_twice_is_one_token() {
        let (first, second) = (token("HS256", 32), token("HS384", 48));
        assert_eq!(extract(&format!("{first}\n{first}")).unwrap().token, first);
        assert!(extract(&format!("{first}\n{second}")).unwrap_err().remedy().contains("scan"));
    }
}
