//! Reading the one token of a ticket: whatever a person pasted, or a file that they were sent.

use std::io::{Cursor, Read};
use std::path::Path;

use super::base64_runs;
use super::chunks::Chunks;
use super::container::{self, Opener};
use super::embedded::ReportedKinds;
use super::failure_times;
use super::fragments::JSON_START;
use super::other_times::OtherTimes;
use super::text_kind::TextKind;
use super::{Fragments, LoggedTime, TokenOccurrence};
use crate::error::{Error, Result};
use crate::limit;
use crate::token::paste::{self, Pasted};
use crate::token::{NotAToken, Wrapping};

/// How much text is kept to say what an input is, if it holds no token.
const SAMPLE_BYTES: usize = 64 << 10;

pub struct Ticket {
    pub pasted: Pasted,
    /// The times of the log records that hold the token.
    pub record_times: Vec<LoggedTime>,
    /// What was not judged, and may be the token that failed: a member that could not be read, or
    /// what is left of a second token.
    pub unread: Vec<Error>,
}

impl From<Pasted> for Ticket {
    fn from(pasted: Pasted) -> Self {
        Self { pasted, record_times: Vec::new(), unread: Vec::new() }
    }
}

/// Reads a ticket that is in memory.
pub fn from_text(text: &str) -> Result<Ticket> {
    limit::PASTE.check(text.len())?;
    if paste::is_bare_token(text.trim()) {
        return paste::extract(text).map(Ticket::from);
    }
    read(Path::new("-"), &|_| Ok(Box::new(Cursor::new(text.to_owned()))))
}

/// Reads a ticket from a file, a folder or stdin. It is an error if that holds several tokens, or
/// if something that was not read could hold the only one.
pub fn read(path: &Path, open: Opener<'_>) -> Result<Ticket> {
    let mut contents = Contents::default();
    for text in container::texts(path, open) {
        let text = match text {
            Ok(text) => text,
            Err(unread) if unread.was_named => return Err(unread.error),
            Err(unread) => {
                contents.unread.push(unread.error);
                continue;
            }
        };
        // Only the parts of a mail can repeat one another.
        let is_part_of_mail = text.repeats.is_some();
        let is_whole_input = text.was_named && !is_part_of_mail;
        let limit = if is_whole_input { limit::PASTE } else { limit::IN_MEMORY_FILE };
        let mut bytes = Vec::new();
        if let Err(error) = text.stream.take(limit.bytes as u64 + 1).read_to_end(&mut bytes) {
            let error = super::cut_short(&error).within(&text.name);
            if text.was_named {
                return Err(error);
            }
            contents.unread.push(error);
            bytes.truncate(memchr::memrchr(b'\n', &bytes).unwrap_or(0));
        }
        contents.total_bytes += bytes.len();
        (limit.check(bytes.len()))
            .and(limit::TICKET_CONTAINER.check(contents.total_bytes))
            .map_err(|error| error.within(&text.name))?;
        let unread = contents.add(bytes, text.kind, is_whole_input, text.reported);
        contents.unread.extend(unread.into_iter().map(|error| error.within(&text.name)));
    }
    contents.into_ticket()
}

/// What the texts of a ticket hold.
#[derive(Default)]
struct Contents {
    tokens: Vec<Pasted>,
    /// The tokens inside base64. One is judged only if the ticket shows no other in plain.
    decoded_tokens: Vec<Pasted>,
    /// Each token as it stands in the text, with the time of its log record if it has one.
    occurrences: Vec<TokenOccurrence>,
    unread: Vec<Error>,
    fragments: Fragments,
    failure_times: OtherTimes,
    total_bytes: usize,
    /// The whole input if it is one text, and otherwise the start of its prose.
    sample: String,
    is_one_text: bool,
}

impl Contents {
    /// Takes in one text, and returns why any part of it could not be read.
    fn add(
        &mut self,
        bytes: Vec<u8>,
        kind: TextKind,
        is_whole_input: bool,
        reported: ReportedKinds,
    ) -> Vec<Error> {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let is_first_text = self.total_bytes == bytes.len();
        self.is_one_text = is_whole_input && is_first_text;
        if paste::is_bare_token(text.trim()) && self.is_one_text {
            self.sample = text;
            return Vec::new();
        }
        if kind != TextKind::RawMail {
            self.failure_times =
                std::mem::take(&mut self.failure_times).and(failure_times::in_text(&text));
        }
        let room = paste::MAX_TOKENS.saturating_sub(self.tokens.len());
        let mut found = paste::find_in_any_reading(&text);
        if kind == TextKind::RawMail {
            found.retain(|raw| {
                !self.tokens.iter().any(|it| paste::ends_with_soft_break(&raw.token, &it.token))
            });
        }
        self.tokens.extend(found.into_iter().take(room));
        let unread = if kind == TextKind::RawMail {
            Vec::new()
        } else {
            self.add_as_log(bytes, kind, reported)
        };
        if self.is_one_text {
            self.sample = text;
        } else if kind == TextKind::Prose && self.sample.len() < SAMPLE_BYTES {
            self.sample += &text;
        }
        unread
    }

    /// Reads a text as `scan` does, which finds the times of records and looks inside encoded
    /// parts. Returns why any part could not be read.
    fn add_as_log(
        &mut self,
        bytes: Vec<u8>,
        kind: TextKind,
        reported: ReportedKinds,
    ) -> Vec<Error> {
        let mut unread = Vec::new();
        for chunk in Chunks::new(Box::new(Cursor::new(bytes)), kind).sharing(reported) {
            match chunk.map(|chunk| chunk.search(kind)) {
                Ok(parts) => {
                    for mut found in parts {
                        unread.extend(found.take_unread());
                        found.occurrences.into_iter().for_each(|found| self.add_occurrence(found));
                        self.fragments.add_counts(found.fragments);
                    }
                }
                Err(error) => unread.push(super::cut_short(&error)),
            }
        }
        unread
    }

    fn add_occurrence(&mut self, occurrence: TokenOccurrence) {
        // The search of the text as a ticket reads a damaged token better, so its reading is kept.
        let is_known = |reading: &str| {
            let signed_part = reading.split('.').take(2).collect::<Vec<_>>().join(".");
            // A hyphen at the end may be one that was added where the line was broken.
            let signed_part = paste::without_cut_marks(&signed_part).trim_end_matches('-');
            self.tokens.iter().any(|known| known.token.starts_with(signed_part))
        };
        if !occurrence.readings().any(is_known) {
            let place = Wrapping::Context("an encoded part of the input");
            let (tokens, wrapping) = match occurrence.decoded {
                Some(_) => (&mut self.decoded_tokens, occurrence.wrapping.unwrap_or(place)),
                None => (&mut self.tokens, place),
            };
            if tokens.len() < paste::MAX_TOKENS {
                tokens.push(Pasted::new(&occurrence.token, vec![wrapping]));
            }
        }
        let is_repeat = |known: &TokenOccurrence| {
            known.identity() == occurrence.identity() && known.time() == occurrence.time()
        };
        if self.occurrences.len() < paste::MAX_TOKENS && !self.occurrences.iter().any(is_repeat) {
            self.occurrences.push(occurrence);
        }
    }

    /// Returns whether the input holds what is left of a token besides the `chosen` one.
    fn has_other_attempt(&self, chosen: &Pasted) -> bool {
        let is_chosen =
            |occurrence: &&TokenOccurrence| occurrence.readings().any(|it| it == chosen.token);
        let chosen_count = self.occurrences.iter().filter(is_chosen).count();
        // If none is the chosen token, one of them is what it was put together from.
        let has_other = self.occurrences.len() > chosen_count.max(1);
        let Fragments { shortened, headless, .. } = self.fragments;
        has_other || headless > 0 || (shortened > 0 && !self.occurrences.is_empty())
    }

    fn has_remnant_in_base64(&self) -> bool {
        self.fragments.shortened > 0
            && !self.sample.contains(JSON_START)
            && base64_runs::ANCHORS.iter().any(|anchor| self.sample.contains(anchor))
    }

    fn into_ticket(mut self) -> Result<Ticket> {
        // Input that is nothing else may be just what was sent, and so is not accepted.
        let is_encoded_again = NotAToken::of(self.sample.trim()) == Some(NotAToken::EncodedAgain);
        // A mail service's export has a cut preview of the text that it gives whole in base64.
        let has_only_previews = self.tokens.iter().all(|plain| {
            self.decoded_tokens.iter().any(|it| paste::is_shortened_copy(&plain.token, &it.token))
        });
        if has_only_previews && !is_encoded_again {
            self.tokens = std::mem::take(&mut self.decoded_tokens);
        }
        let token = paste::single_token(std::mem::take(&mut self.tokens))?;
        let has_other_attempt = token.as_ref().is_some_and(|it| self.has_other_attempt(it));
        let Fragments { placeholders, not_jwts, .. } = self.fragments;
        let has_request_without_token = token.is_some() && placeholders.count + not_jwts.count > 0;
        let mut pasted = match (token, self.unread.first()) {
            (Some(pasted), _) => pasted,
            (None, Some(unread)) => {
                return Err(unread
                    .clone()
                    .within("no token was found, but part of the input was not read"));
            }
            (None, None) if self.has_remnant_in_base64() && !is_encoded_again => {
                return Err(Error::input(
                    "no whole token was found, but base64 in the input holds part of one",
                    "decode that base64 into a file, and pass the file",
                ));
            }
            (None, None) if self.is_one_text => paste::extract(&self.sample)?,
            // The added words keep a document's one word from being taken for a malformed token.
            (None, None) => paste::extract(&format!("The file says: {}", self.sample))?,
        };
        if !self.is_one_text && pasted.wrapping.is_empty() {
            pasted.wrapping.push(Wrapping::IN_DOCUMENT);
        }
        if has_other_attempt {
            self.unread.push(Error::input(
                "a second token or copy is cut, masked, damaged or inside base64, and that may be the one that failed",
                "find it with `jwtsmith scan`",
            ));
        }
        if has_request_without_token {
            self.unread.push(Error::input(
                "a request has undefined, null, a variable's name, an API key or nothing in its token's place, and that may be the one that failed",
                "find it with `jwtsmith scan`",
            ));
        }
        // In the record, the token may be cut, or run on into a mark such as `_`.
        let is_this_token = |occurrence: &TokenOccurrence| {
            occurrence.readings().any(|token| {
                token.starts_with(&pasted.token) || paste::is_shortened_copy(token, &pasted.token)
            })
        };
        let copies: Vec<_> = self.occurrences.into_iter().filter(is_this_token).collect();
        // A ticket often shows the token first and its log line then. A copy after that line may be
        // a later use, as in a crash report.
        let has_later_copy = copies
            .iter()
            .skip_while(|it| it.logged.is_none())
            .any(|it| it.logged.is_none() && it.is_use());
        let later_uses = if has_later_copy { OtherTimes::Unknown } else { self.failure_times };
        let record_times = copies
            .into_iter()
            .filter_map(|it| it.logged)
            .map(|logged| logged.with_others(later_uses.clone()))
            .collect();
        Ok(Ticket { pasted, record_times, unread: self.unread })
    }
}
