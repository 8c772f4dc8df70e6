//! The time at which a token was logged, and how far that can be trusted.

use super::other_times::OtherTimes;
use super::time_source::TimeSource;
use crate::time::{ParsedTime, Timestamp, Zone};

#[derive(Clone, Debug)]
pub struct LoggedTime {
    pub time: ParsedTime,
    pub(super) source: TimeSource,
    pub(super) others: OtherTimes,
}

impl LoggedTime {
    /// Returns the time in a logger's prefix, on the token's own line.
    pub(super) fn of_prefix(time: ParsedTime) -> Self {
        Self { time, source: TimeSource::Record, others: OtherTimes::None }
    }

    /// Adds times from outside its record at which the token may have been used.
    #[must_use]
    pub(super) fn with_others(self, others: OtherTimes) -> Self {
        Self { others: self.others.and(others), ..self }
    }

    /// Returns whether the time may be that of something other than the record, going by where it
    /// stands. Whether [`Self::other_instants`] speak against it depends on the token.
    pub fn is_doubtful(&self) -> bool {
        matches!(self.source, TimeSource::DoubtfulField | TimeSource::Message)
            || matches!(self.others, OtherTimes::Unknown)
    }

    pub fn is_plausible(&self, seconds_after_issue: i64) -> bool {
        self.source.is_plausible(seconds_after_issue)
    }

    /// Returns the record's other times at which a token that was `issued` then could have been used.
    pub fn other_instants(&self, issued: Option<Timestamp>, zone: Option<&Zone>) -> Vec<Timestamp> {
        self.others.instants(&self.time, issued, zone)
    }
}
