//! Where a token's logged time comes from, which decides how far it is trusted.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeSource {
    /// A logger's prefix, or a field that always holds its record's time.
    Record,
    /// The same on another line, which only seems to be in the token's record.
    OtherLine,
    /// A field such as `created_at`, one of several time fields that disagree, or a chat's time.
    DoubtfulField,
    /// The words of the log message.
    Message,
}

impl TimeSource {
    /// Returns whether a time from here can be the record's, if it is this many seconds after its
    /// token was issued. A time that a logger put in the record itself is always believed, since
    /// doubting it would hide a signer's wrong clock.
    pub fn is_plausible(self, seconds_after_issue: i64) -> bool {
        const MAX_EARLY: i64 = 5 * 60;
        const MAX_LATE: i64 = 24 * 3600;
        match self {
            Self::Record | Self::DoubtfulField => true,
            Self::OtherLine => seconds_after_issue >= -MAX_EARLY,
            Self::Message => (-MAX_EARLY..=MAX_LATE).contains(&seconds_after_issue),
        }
    }
}
