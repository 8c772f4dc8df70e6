//! What an object or an array shows of its time, and how it gives that time to the tokens inside it.

use super::waiting::{Waiting, blank_repeats};
use crate::input::chat;
use crate::input::field_names::{TimeCertainty, is_envelope, time_certainty};
use crate::input::har::Entry;
use crate::input::logged_time::LoggedTime;
use crate::input::other_times::OtherTimes;
use crate::input::time_field::TimeField;
use crate::input::time_source::TimeSource;
use crate::time::ParsedTime;

/// A string that is longer than this is more than a time.
const MAX_TIME_BYTES: usize = 48;

/// An object or array that has not closed yet.
#[derive(Default)]
pub struct Container {
    pub start: usize,
    pub is_array: bool,
    /// The name of the member being read.
    pub name: Option<Vec<u8>>,
    pub values_read: usize,
    /// How many of those values are objects.
    pub objects_read: usize,
    /// The most certain time found in this container so far.
    pub time: Option<TimeField>,
    /// Whether this is `{"field": "@timestamp", "value": …}`, which is how log queries export a
    /// time.
    pub value_is_time: bool,
    /// Whether this array is a row with a time that is not its first item. Nothing says what that
    /// time is of, but it shows that a time from further out is not this row's.
    pub has_unnamed_time: bool,
    /// Whether this is `{"name": …, "value": …}`, or a list of such, as HTTP headers are written.
    pub holds_named_values: bool,
    pub entry: Option<Entry>,
    /// Whether this is `{"type": "receive", …}`, which in a HAR file is a WebSocket frame from the server.
    pub is_received_frame: bool,
    pub is_chat_message: bool,
    /// The index of the first waiting token that is inside this container.
    pub first_waiting: usize,
}

impl Container {
    /// Records a string or number, which is a member's name or a value, and notes any time in it.
    pub fn read_scalar(&mut self, text: &[u8]) {
        if !self.is_array && self.name.is_none() {
            self.name = Some(text.into());
            return;
        }
        let name = self.name.take().unwrap_or_default();
        self.values_read += 1;
        let is_only_a_time = self.is_array && text.len() <= MAX_TIME_BYTES;
        let certainty = match &name[..] {
            // An array may be a pair of a time and a log line, as Loki exports.
            _ if is_only_a_time && self.values_read == 1 => Some(TimeCertainty::Possible),
            _ if self.is_array => {
                self.has_unnamed_time |= is_only_a_time && ParsedTime::find(text).is_some();
                None
            }
            b"value" if self.value_is_time => Some(TimeCertainty::Certain),
            b"seconds" => Some(TimeCertainty::Possible),
            name => time_certainty(name),
        };
        self.holds_named_values |= name == b"value";
        self.value_is_time |=
            name == b"field" && time_certainty(text) == Some(TimeCertainty::Certain);
        self.is_received_frame |= name == b"type" && text == b"receive";
        self.is_chat_message |= chat::marks_message(&name, text);
        if let Some(certainty) = certainty
            && let Some(time) = ParsedTime::value(text)
        {
            let mut field = TimeField::new(&name, certainty, time);
            if self.is_array {
                field.source = TimeSource::Record;
            }
            self.consider_time(field);
        }
    }

    /// Records a nested object or array that has closed. Its time counts only if it holds the
    /// record's metadata, rather than what was logged.
    pub fn read_nested(&mut self, nested: &Self) {
        let name = self.name.take().unwrap_or_default();
        self.values_read += 1;
        self.objects_read += usize::from(!nested.is_array);
        self.holds_named_values |= self.is_array && nested.holds_named_values;
        if let Some(inner) = nested.time
            && (is_envelope(&name) || nested.value_is_time)
        {
            let certainty = time_certainty(&name).unwrap_or(TimeCertainty::Possible);
            let mut field = TimeField::new(&name, certainty, inner.time);
            if certainty == TimeCertainty::Possible {
                field.source = inner.source;
            }
            self.consider_time(field);
        }
    }

    fn consider_time(&mut self, field: TimeField) {
        self.time = Some(self.time.map_or(field, |known| known.or_better(field)));
    }

    /// Gives this container's time to the waiting tokens inside it. An outer time may replace a
    /// nested one, until a record with a reliable time makes it final. The container ends at `end`.
    pub fn give_time(&self, waiting: &mut [Waiting], is_record: bool, end: usize) {
        let Some(TimeField { time, certainty, source, .. }) = self.time else {
            if self.has_unnamed_time {
                waiting.iter_mut().skip(self.first_waiting).for_each(|it| it.time_is_final = true);
            }
            return;
        };
        // A doubtful time is not final: it may belong to logged data, such as an order in a list.
        // An array's time is trusted, because it comes from a `[time, line]` pair or from an
        // exported row's time field, and so describes the array's other items.
        let is_final = is_record && (certainty == TimeCertainty::Certain || self.is_array);
        if is_record {
            blank_repeats(waiting.get_mut(self.first_waiting..).unwrap_or_default());
        }
        for waiting in
            waiting.iter_mut().skip(self.first_waiting).filter(|waiting| !waiting.time_is_final)
        {
            let occurrence = &mut waiting.occurrence;
            let delay = self.entry.map_or(0, |entry| entry.delay_ms(occurrence.is_in_response));
            let is_the_best_so_far = occurrence.logged.is_none() && !waiting.is_in_message;
            if certainty == TimeCertainty::Certain || is_the_best_so_far || self.is_array {
                let (time, source) = match waiting.line_time {
                    // The record's time may be when the line was forwarded or pasted, so the line's own wins.
                    Some(own) if own.disagrees_with(&time) => (own, TimeSource::DoubtfulField),
                    None if (waiting.is_in_list || self.is_chat_message)
                        && self.entry.is_none() =>
                    {
                        (time, TimeSource::DoubtfulField)
                    }
                    _ => (time.plus_milliseconds(delay), source),
                };
                occurrence.logged = Some(LoggedTime { time, source, others: OtherTimes::None });
                // The HAR format leaves no doubt about an entry's time, whatever its bodies say.
                waiting.unchecked_record =
                    if self.entry.is_some() { None } else { Some(self.start..end) };
            }
            waiting.time_is_final = is_final;
        }
    }
}
