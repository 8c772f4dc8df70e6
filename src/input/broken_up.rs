//! Finds the tokens that are broken up inside their header, where a plain search cannot see them.

use std::borrow::Cow;

use super::between_tokens::BetweenTokens;
use super::blocks::MAX_TICKET_BYTES;
use super::line_time;
use super::logged_time::LoggedTime;
use super::occurrence::TokenOccurrence;
use super::other_times::OtherTimes;
use super::records::{Line, count_lines};
use super::text_kind::TextKind;
use crate::token::{find, padding, paste};

/// Returns whether a text may be a ticket, or shows a sign of a broken-up token. The rest of a large
/// log is spared this search, which is slow.
pub fn is_worth_searching(text: &BetweenTokens<'_>, kind: TextKind) -> bool {
    kind == TextKind::Prose || text.block.len() <= MAX_TICKET_BYTES || text.has_stray_payload()
}

/// Returns the broken-up tokens that begin on a line of `bytes[..len]`. They may run on after it.
pub fn search(bytes: &[u8], len: usize) -> Vec<TokenOccurrence> {
    let last_line = 1 + count_lines(&bytes[..len.saturating_sub(1)]);
    let text = without_soft_breaks(String::from_utf8_lossy(bytes));
    let intact: Vec<usize> = find::tokens(text.as_bytes()).map(|found| found.range.start).collect();
    let (mut occurrences, mut line, mut counted) = (Vec::new(), 1, 0);
    for embedded in paste::find_all(&text).filter(|it| intact.binary_search(&it.start).is_err()) {
        line += count_lines(&text.as_bytes()[counted..embedded.start]);
        counted = embedded.start;
        if line > last_line {
            break;
        }
        occurrences.push(TokenOccurrence {
            token: embedded.pasted.token.clone(),
            repairs: embedded.pasted.into_repairs(),
            line,
            logged: time_at(text.as_bytes(), embedded.start),
            ..TokenOccurrence::default()
        });
    }
    occurrences
}

/// Returns the time in the logger's prefix of the line on which a token starts at `offset`.
fn time_at(text: &[u8], offset: usize) -> Option<LoggedTime> {
    let line = Line::around(text, offset);
    let is_own = |time: &_| !line_time::has_later_record(&text[line.start..offset], time);
    let time = line_time::leading(line.text()).filter(is_own)?;
    Some(LoggedTime {
        others: OtherTimes::after_prefix(line.text(), 0..0),
        ..LoggedTime::of_prefix(time)
    })
}

/// Turns soft line breaks into ordinary ones, which keeps the line numbers.
fn without_soft_breaks(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let breaks: Vec<usize> =
        memchr::memchr_iter(b'=', bytes).filter(|&at| padding::is_soft_break(bytes, at)).collect();
    breaks.into_iter().fold(text, |mut text, at| {
        text.to_mut().replace_range(at..=at, " ");
        text
    })
}
