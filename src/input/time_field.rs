//! Choosing a record's time among its named fields, whatever the format of the record.

use super::field_names::{TimeCertainty, is_often_data};
use super::time_source::TimeSource;
use crate::time::ParsedTime;

/// A field that may hold its record's time.
#[derive(Clone, Copy)]
pub struct TimeField {
    pub time: ParsedTime,
    pub certainty: TimeCertainty,
    pub source: TimeSource,
    is_often_data: bool,
}

impl TimeField {
    pub fn new(name: &[u8], certainty: TimeCertainty, time: ParsedTime) -> Self {
        let source = match certainty {
            TimeCertainty::Certain => TimeSource::Record,
            TimeCertainty::Possible => TimeSource::DoubtfulField,
        };
        Self { time, certainty, source, is_often_data: is_often_data(name) }
    }

    /// Returns the better of this field and a later one: the more certain, or the one with a zone.
    /// If both should be the record's time and they disagree, the one that is chosen is doubtful.
    pub fn or_better(self, later: Self) -> Self {
        let are_certain = [self, later].iter().all(|it| it.certainty == TimeCertainty::Certain);
        if are_certain && self.time.disagrees_with(&later.time) {
            let chosen = if self.is_often_data { later } else { self };
            return Self { source: TimeSource::DoubtfulField, ..chosen };
        }
        // `Certain` sorts first, as does `false`, so the minimum is the best time.
        std::cmp::min_by_key(self, later, |field| (field.certainty, !field.time.has_zone()))
    }
}
