//! How long caches may keep a reply (RFC 9111 §4.2, RFC 5861 §3).

use chrono::DateTime;

use super::Reply;
use crate::base::time::{Span, Timestamp};

/// What lets a cache keep a reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    CacheControl,
    Expires,
    /// With nothing stated, caches guess a tenth of the time since `Last-Modified` (§4.2.2).
    Heuristic,
}

pub struct Caching<'a> {
    reply: &'a Reply,
    directives: String,
}

impl<'a> Caching<'a> {
    pub fn of(reply: &'a Reply) -> Self {
        Self { reply, directives: reply.header("cache-control").unwrap_or_default().to_lowercase() }
    }

    pub fn has(&self, directive: &str) -> bool {
        self.directives.split(',').any(|known| known.trim() == directive)
    }

    /// The longest that any cache may serve the reply without asking again.
    pub fn lifetime(&self, now: Timestamp) -> Option<(Span, Basis)> {
        if self.has("no-store") || self.has("no-cache") {
            return None;
        }
        let sent = self.date("date").unwrap_or(now);
        let stated = self.seconds("max-age").max(self.seconds("s-maxage"));
        let (fresh, basis) = match (stated, self.reply.header("expires")) {
            (Some(seconds), _) => (seconds, Basis::CacheControl),
            // One that does not parse, such as 0, lies in the past.
            (None, Some(_)) => (self.date("expires")? - sent, Basis::Expires),
            (None, None) => ((sent - self.date("last-modified")?) / 10, Basis::Heuristic),
        };
        let total = fresh.max(0) + self.seconds("stale-while-revalidate").unwrap_or(0);
        (total > 0).then_some((Span(total).min(Span::MAX), basis))
    }

    fn seconds(&self, name: &str) -> Option<i64> {
        let value = |directive: &str| {
            let digits = directive.trim().strip_prefix(name)?.strip_prefix('=')?.trim_matches('"');
            let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
            is_number.then(|| digits.parse().unwrap_or(i64::MAX).min(Span::MAX.0))
        };
        self.directives.split(',').filter_map(value).max()
    }

    pub fn date(&self, header: &str) -> Option<Timestamp> {
        DateTime::parse_from_rfc2822(self.reply.header(header)?.trim())
            .ok()
            .map(|date| date.timestamp())
    }
}
