//! Tokens in JSON of any size and layout, each with the time of its record. A HAR file is one case.
//!
//! A record is the root or an item of an array. A token takes the time of the nearest record around
//! it that has one, which may come later in the text, so tokens wait until their record closes.

use std::collections::HashMap;
use std::ops::Range;

use super::chat;
use super::encoded;
use super::field_names::{TimeCertainty, holds_a_persons_message, is_envelope, time_certainty};
use super::har::{Body, Entry};
use super::har_gaps::Gaps;
use super::line_time;
use super::located;
use super::logged_time::LoggedTime;
use super::occurrence::{Located, SeenTokens, TokenOccurrence, merge_repeat};
use super::other_times::OtherTimes;
use super::records::count_lines;
use super::time_field::TimeField;
use super::time_source::TimeSource;
use crate::error::Error;
use crate::json::{Boundary, Nesting};
use crate::limit;
use crate::time::ParsedTime;
use crate::token::find;

/// How much of each string or number is kept, which is enough for a name or a time.
const KEPT_BYTES: usize = 120;
/// A string that is longer than this is more than a time.
const MAX_TIME_BYTES: usize = 48;
/// When waiting tokens take more memory than this, they are released with the times known so far.
const WAITING_BYTES: usize = 4 << 20;
/// An entry is inside the root, `log` and `entries`.
const HAR_ENTRY_DEPTH: usize = 3;

/// A streaming JSON reader that pairs each token with the time of its record.
#[derive(Default)]
pub struct JsonRecords {
    nesting: Nesting,
    /// The containers around the parser's position, outermost first.
    open: Vec<Container>,
    /// The start of the string or number being read.
    scalar: Vec<u8>,
    /// The whole string being read, for as long as it may be a HAR body in base64.
    body: Option<Body>,
    /// The index in `waiting` of the first token in the string being read.
    first_in_string: usize,
    lines_passed: u64,
    /// How many bytes have been parsed. The positions of strings and containers count from the same start.
    position: usize,
    string_start: usize,
    escapes_in_string: usize,
    /// Whether this reads block after block, and not one short line of a log.
    is_streamed: bool,
    /// The position after the first line break inside a string, which no JSON has. If the text ends there, it was cut
    /// inside a string, and an editor then added that line break.
    first_restart: Option<usize>,
    /// How many HAR entries have been opened.
    har_entries: u64,
    /// Whether the input has `log.entries`, which marks a HAR file.
    pub is_har: bool,
    /// The HAR bodies that could not be searched, which the caller takes away.
    pub unread: Vec<Error>,
    pub har_gaps: Gaps,
    /// The positions of the bodies of HAR responses, until the caller takes them away.
    response_bodies: Vec<Range<usize>>,
    waiting: Vec<Waiting>,
    /// The memory that `waiting` takes, roughly.
    waiting_bytes: usize,
    /// The tokens that are ready to be returned.
    ready: Vec<Waiting>,
}

/// An object or array that has not closed yet.
#[derive(Default)]
struct Container {
    start: usize,
    is_array: bool,
    /// The name of the member being read.
    name: Option<Vec<u8>>,
    values_read: usize,
    /// How many of those values are objects.
    objects_read: usize,
    /// The most certain time found in this container so far.
    time: Option<TimeField>,
    /// Whether this is `{"field": "@timestamp", "value": …}`, which is how log queries export a
    /// time.
    value_is_time: bool,
    /// Whether this array is a row with a time that is not its first item. Nothing says what that
    /// time is of, but it shows that a time from further out is not this row's.
    has_unnamed_time: bool,
    /// Whether this is `{"name": …, "value": …}`, or a list of such, as HTTP headers are written.
    holds_named_values: bool,
    entry: Option<Entry>,
    /// Whether this is `{"type": "receive", …}`, which in a HAR file is a WebSocket frame from the server.
    is_received_frame: bool,
    is_chat_message: bool,
    /// The index of the first waiting token that is inside this container.
    first_waiting: usize,
}

/// A token whose record has not closed yet.
struct Waiting {
    occurrence: TokenOccurrence,
    /// Whether its time is final, so that no outer record may replace it.
    time_is_final: bool,
    /// Whether it is in a person's message, whose `created_at` is not when the token was used.
    is_in_message: bool,
    /// Whether a line break comes before it in its string, whose first line is then another record.
    is_on_later_line: bool,
    /// Whether it is in an object of a list, whose time it has not taken. A time
    /// from outside may then be that of the whole list, as of a run of tests.
    is_in_list: bool,
    /// The time at the start of its own string, if that string is a log line.
    line_time: Option<ParsedTime>,
    /// The position of the string or container that gave it its time, until that text has been
    /// searched for other times.
    unchecked_record: Option<Range<usize>>,
}

impl JsonRecords {
    /// Gives times to the `tokens` of one line, whose JSON is `block[json]`. A token outside any
    /// record gets no time.
    pub fn of_line(
        block: &[u8],
        json: Range<usize>,
        tokens: impl Iterator<Item = Located>,
    ) -> Vec<TokenOccurrence> {
        let mut records = Self::default();
        records.follow(&block[..json.end], json.start, tokens);
        records.stop_waiting();
        records.take_ready(&block[..json.end])
    }

    /// Reads `text[start..]`, which is the next block, and returns the tokens whose records have
    /// closed. The bytes before `start` are the end of the block before.
    pub fn search(&mut self, text: &[u8], start: usize) -> Vec<TokenOccurrence> {
        self.is_streamed = true;
        self.follow(text, start, located::tokens(text, start));
        self.take_ready(text)
    }

    /// Returns how many lines came before the `block` that was just read.
    pub fn lines_before(&self, block: &[u8]) -> u64 {
        self.lines_passed - count_lines(block)
    }

    /// Returns the ranges of the `block` that was just read which are bodies of HAR responses.
    pub fn take_response_bodies(&mut self, block: &[u8]) -> Vec<Range<usize>> {
        if self.nesting.in_string {
            self.note_response_body();
        }
        let in_block = |position: usize| (position + block.len()).saturating_sub(self.position);
        self.response_bodies.drain(..).map(|it| in_block(it.start)..in_block(it.end)).collect()
    }

    /// Notes the string that is being read, if it is the body of a HAR response.
    fn note_response_body(&mut self) {
        const PATH: [&[u8]; 3] = [b"response", b"content", b"text"];
        let names = self.open.iter().skip(HAR_ENTRY_DEPTH).map(|it| it.name.as_deref());
        if self.is_har && names.eq(PATH.map(Some)) {
            self.response_bodies.push(self.string_start..self.position);
        }
    }

    /// Returns whether the text so far is JSON that has not closed.
    pub fn is_cut_short(&self) -> bool {
        self.first_restart.map_or(!self.open.is_empty(), |restart| restart == self.position)
    }

    /// Returns the remaining tokens, each with the best time known so far.
    pub fn finish(&mut self) -> Vec<TokenOccurrence> {
        self.stop_waiting();
        self.take_ready(&[])
    }

    /// Searches the records in `text`, which ends at the parser's position, for their other times.
    /// Then returns the tokens that are ready.
    fn take_ready(&mut self, text: &[u8]) -> Vec<TokenOccurrence> {
        let mut searched = HashMap::new();
        for waiting in self.ready.iter_mut().chain(&mut self.waiting) {
            if let Some(record) = waiting.unchecked_record.take()
                && let Some(logged) = &mut waiting.occurrence.logged
            {
                let others = searched.entry(record.clone()).or_insert_with(|| {
                    match text.len().checked_sub(self.position - record.start) {
                        Some(start) => OtherTimes::in_record(&text[start..][..record.len()]),
                        None => OtherTimes::Unknown,
                    }
                });
                logged.others = others.clone();
            }
        }
        self.ready.drain(..).map(|waiting| waiting.occurrence).collect()
    }

    /// Parses `block` from `offset` on, and adds each token when the parser reaches it.
    fn follow(&mut self, block: &[u8], mut offset: usize, tokens: impl Iterator<Item = Located>) {
        for Located { range, occurrence } in tokens {
            let at = range.start.max(offset);
            self.advance(&block[offset..at]);
            offset = at;
            if self.is_cut_short()
                && range.end == block.len()
                && !find::is_complete(&occurrence.token)
                && self.is_streamed
            {
                // It is the file that was cut there, and not the token.
                continue;
            }
            let logged =
                || line_time::of_embedded_line(&block[..range.start]).map(LoggedTime::of_prefix);
            let in_string = &block[at.saturating_sub(self.position - self.string_start)..at];
            let is_on_later_line = line_time::is_on_later_line(in_string);
            self.add(occurrence.or_logged(logged), is_on_later_line);
        }
        self.advance(&block[offset..]);
    }

    /// Queues a token, found at the parser's position, until its record's time is known.
    fn add(&mut self, found: TokenOccurrence, is_on_later_line: bool) {
        let entry = self.open.iter().find(|container| container.entry.is_some());
        let is_in_response = entry.is_some_and(|entry| {
            entry.name.as_deref() == Some(b"response")
                || self.open.iter().any(|it| it.is_received_frame)
        });
        let entry = entry.and_then(|container| container.entry).map(|entry| entry.number);
        self.waiting_bytes += found.token.len() * (1 + found.repairs.len()) + size_of::<Waiting>();
        let is_in_referer = found.is_in_referer || self.is_in_url_of_page();
        let line = self.lines_passed + 1;
        let occurrence = TokenOccurrence { line, entry, is_in_response, is_in_referer, ..found };
        if let Some(entry) = self.open.iter_mut().find_map(|container| container.entry.as_mut()) {
            entry.contents.has_token_in_request |= occurrence.is_use();
        }
        let name = self.open.last().and_then(|container| container.name.as_deref());
        let is_in_message = name.is_some_and(holds_a_persons_message);
        self.waiting.push(Waiting {
            time_is_final: occurrence.logged.is_some(),
            is_in_message,
            is_on_later_line,
            is_in_list: false,
            line_time: None,
            unchecked_record: None,
            occurrence,
        });
        if self.waiting_bytes > WAITING_BYTES {
            self.stop_waiting();
        }
    }

    /// Returns whether the parser is where a HAR file names a page, as a `Referer` does. Chrome gives
    /// the page that caused each request, and a page's URL as its title.
    fn is_in_url_of_page(&self) -> bool {
        let names = || self.open.iter().filter_map(|container| container.name.as_deref());
        names().any(|name| name == b"_initiator") || names().take(2).eq([&b"log"[..], b"pages"])
    }

    /// Feeds bytes to the parser, taking the plain text inside a string in one step.
    fn advance(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            if self.nesting.is_in_plain_text() {
                let (text, rest) = bytes
                    .split_at(memchr::memchr3(b'"', b'\\', b'\n', bytes).unwrap_or(bytes.len()));
                self.keep(text);
                self.position += text.len();
                bytes = rest;
            }
            if let Some((&byte, rest)) = bytes.split_first() {
                self.step(byte);
                bytes = rest;
            }
        }
    }

    fn step(&mut self, byte: u8) {
        let was_in_string = self.nesting.in_string;
        self.lines_passed += u64::from(byte == b'\n');
        self.position += 1;
        // A JSON string cannot contain a newline, so the text so far was not JSON. Start again.
        if was_in_string && byte == b'\n' {
            self.stop_waiting();
            (self.nesting, self.body) = (Nesting::default(), None);
            self.open.clear();
            self.first_restart.get_or_insert(self.position);
            return self.scalar.clear();
        }
        match self.nesting.step(byte) {
            Some(Boundary::StringEnded) => {
                self.end_scalar(self.position - 1 - self.string_start - self.escapes_in_string);
            }
            Some(Boundary::Opened) => self.open_container(byte == b'['),
            Some(Boundary::Closed) => {
                self.end_number();
                self.close_container();
            }
            // A body is unescaped when it is whole. A time loses its backslashes, which undoes `\/`.
            None if was_in_string && byte == b'\\' => {
                self.escapes_in_string += usize::from(!self.nesting.is_in_plain_text());
                self.add_to_body(&[byte]);
            }
            None if was_in_string => self.keep(&[byte]),
            None if byte == b'"' => self.begin_string(),
            None if byte == b',' => self.end_number(),
            None if byte == b':' || byte.is_ascii_whitespace() => {}
            None => self.keep(&[byte]),
        }
    }

    /// Appends text to the current string or number, and to the HAR body while that looks like
    /// base64.
    fn keep(&mut self, text: &[u8]) {
        self.scalar.extend_from_slice(&text[..text.len().min(KEPT_BYTES - self.scalar.len())]);
        self.add_to_body(text);
    }

    fn add_to_body(&mut self, text: &[u8]) {
        self.body = self.body.take().and_then(|body| body.append_if_base64(text));
    }

    fn begin_string(&mut self) {
        self.scalar.clear();
        self.escapes_in_string = 0;
        (self.string_start, self.first_in_string) = (self.position, self.waiting.len());
        let name = self.open.last().and_then(|object| object.name.as_deref());
        self.body = name.filter(|_| self.is_har).and_then(Body::for_member);
    }

    fn end_number(&mut self) {
        if !self.scalar.is_empty() {
            self.first_in_string = self.waiting.len();
            self.end_scalar(0);
        }
    }

    /// Finishes a string or number: searches it if it is a base64 body, and passes it to its
    /// container. `string_len` is 0 for anything but a string.
    fn end_scalar(&mut self, string_len: usize) {
        self.note_response_body();
        if let Some(body) = self.body.take() {
            self.search_body(&body);
        }
        // A time at the start of the token's own string is used if no record gives a better one. In
        // a list of log lines, each string is itself the record.
        let is_list_item =
            self.open.last().is_some_and(|array| array.is_array && array.time.is_none());
        for waiting in
            self.waiting.iter_mut().skip(self.first_in_string).filter(|it| !it.time_is_final)
        {
            waiting.line_time =
                line_time::leading(&self.scalar).filter(|_| !waiting.is_on_later_line);
            waiting.occurrence.logged = waiting.line_time.map(LoggedTime::of_prefix);
            waiting.unchecked_record = Some(self.string_start..self.position);
            waiting.time_is_final = is_list_item && waiting.line_time.is_some();
        }
        self.read_in_entry(string_len);
        if let Some(container) = self.open.last_mut() {
            container.read_scalar(&self.scalar);
        }
        self.scalar.clear();
    }

    /// Searches a HAR body that is in base64, or records why it cannot.
    fn search_body(&mut self, body: &Body) {
        match body.decode(self.har_entries) {
            // A frame's binary format is not known, so it is left to the search of any base64.
            Ok(Some(decoded)) if !body.is_frame => {
                // The whole body replaces the pieces of it that were decoded along the way.
                let pieces = self.waiting.iter_mut().skip(self.first_in_string);
                pieces.for_each(|waiting| waiting.occurrence.token.clear());
                located::tokens(&encoded::as_ascii(decoded), 0)
                    .for_each(|it| self.add(it.occurrence, false));
            }
            Ok(_) => {}
            Err(error) => self.unread.push(error),
        }
    }

    /// Passes the string or number just read to the HAR entry that it is in, if any.
    fn read_in_entry(&mut self, string_len: usize) {
        let Some([record, inner @ ..]) = self.open.get_mut(HAR_ENTRY_DEPTH..) else { return };
        let Some(entry) = &mut record.entry else { return };
        // With no name yet, the innermost object is reading one, and not a value.
        if inner.last().map_or(&record.name, |innermost| &innermost.name).is_some() {
            let names = [&record.name].into_iter().chain(inner.iter().map(|it| &it.name));
            let path: Vec<&[u8]> = names.filter_map(Option::as_deref).collect();
            entry.note(&path, &self.scalar, string_len);
        }
    }

    fn open_container(&mut self, is_array: bool) {
        self.scalar.clear();
        let is_named = |depth: usize, name: &[u8]| self.open[depth].name.as_deref() == Some(name);
        let is_under_entries =
            self.open.len() >= 2 && is_named(0, b"log") && is_named(1, b"entries");
        self.is_har |= is_under_entries;
        let entry = if is_under_entries && self.open.len() == HAR_ENTRY_DEPTH {
            self.har_entries += 1;
            Some(Entry::new(self.har_entries))
        } else {
            None
        };
        // `depth` already counts the new container. One beyond the limit is not tracked.
        if self.nesting.depth <= limit::JSON_DEPTH {
            self.open.push(Container {
                start: self.position,
                is_array,
                entry,
                first_waiting: self.waiting.len(),
                ..Container::default()
            });
        }
    }

    /// Closes an object or array, gives its time to the tokens inside it, and releases them if no
    /// outer record can change their times.
    fn close_container(&mut self) {
        // `depth` no longer counts the closed container, so `>=` matches exactly those that
        // `open_container` did not track.
        if self.nesting.depth >= limit::JSON_DEPTH {
            return;
        }
        let Some(closed) = self.open.pop() else { return };
        if let Some(entry) = closed.entry {
            self.har_gaps.add_entry(entry.number, entry.contents);
        }
        let is_record =
            self.open.last().is_none_or(|parent| parent.is_array) && !closed.value_is_time;
        if is_record && !closed.is_array {
            // A time from a nested object has to stand against those in the rest of its record.
            let undecided = self.waiting.iter_mut().skip(closed.first_waiting);
            for waiting in undecided.filter(|it| !it.time_is_final) {
                waiting.unchecked_record = Some(closed.start..self.position);
            }
        }
        closed.give_time(&mut self.waiting, is_record, self.position);
        if self.is_list_of_records(&closed) {
            self.waiting
                .iter_mut()
                .skip(closed.first_waiting)
                .for_each(|it| it.time_is_final = true);
        }
        if self.is_list_of_objects(&closed) {
            self.waiting.iter_mut().skip(closed.first_waiting).for_each(|it| it.is_in_list = true);
        }
        if let Some(parent) = self.open.last_mut() {
            parent.read_nested(&closed);
        }
        // If `first_waiting` is 0, every waiting token is inside the closed container.
        let is_done =
            closed.first_waiting == 0 && self.waiting.iter().all(|waiting| waiting.time_is_final);
        if self.open.is_empty() || is_done {
            self.release();
        }
    }

    /// Returns whether `closed` is the list of records in an export. A time outside that list is the
    /// export's own, and not that of any record.
    fn is_list_of_records(&self, closed: &Container) -> bool {
        closed.is_array
            && !closed.holds_named_values
            && !self.open.iter().any(|outer| outer.is_array)
            && self.has_different_tokens(closed)
    }

    /// Returns whether the tokens that wait inside `closed` differ in their text or their time.
    fn has_different_tokens(&self, closed: &Container) -> bool {
        let inside = self.waiting.get(closed.first_waiting..).unwrap_or_default();
        inside.iter().any(|other| {
            let (other, first) = (&other.occurrence, &inside[0].occurrence);
            other.identity() != first.identity() || other.time() != first.time()
        })
    }

    /// Returns whether `closed` lists objects that are more than the fields of one record. It may
    /// be an array, or a map from IDs to objects that have different tokens.
    fn is_list_of_objects(&self, closed: &Container) -> bool {
        let name = self.open.last().and_then(|parent| parent.name.as_deref());
        let is_map = closed.objects_read > 1
            && closed.objects_read == closed.values_read
            && self.has_different_tokens(closed);
        ((closed.is_array && closed.objects_read > 0) || is_map)
            && !closed.holds_named_values
            && !name.is_some_and(is_envelope)
    }

    /// Releases every waiting token with the best time that the open containers have so far.
    fn stop_waiting(&mut self) {
        for (depth, container) in self.open.iter().enumerate().rev() {
            let is_record = depth == 0 || self.open[depth - 1].is_array;
            container.give_time(&mut self.waiting, is_record, self.position);
        }
        self.release();
    }

    /// Moves the waiting tokens to `ready`, dropping the repeats.
    fn release(&mut self) {
        let wanted = self.waiting.drain(..).filter(|it| !it.occurrence.token.is_empty());
        self.ready.extend(wanted);
        self.open.iter_mut().for_each(|container| container.first_waiting = 0);
        (self.waiting_bytes, self.first_in_string) = (0, 0);
    }
}

/// Empties each token that one record repeats, so that `release` drops it. The copy that is kept is
/// the first one outside a `Referer`.
fn mark_repeats(record: &mut [Waiting]) {
    let mut seen = SeenTokens::default();
    for is_in_referer in [false, true] {
        for index in 0..record.len() {
            let Waiting { occurrence, time_is_final, .. } = &mut record[index];
            let is_due = !*time_is_final && occurrence.is_in_referer == is_in_referer;
            if is_due && !seen.is_new(occurrence.identity()) {
                // The whole record is searched for other times later.
                let repeat = TokenOccurrence { logged: None, ..std::mem::take(occurrence) };
                let earlier = record[..index].iter_mut().filter(|it| !it.time_is_final);
                merge_repeat(earlier.map(|it| &mut it.occurrence), repeat);
            }
        }
    }
}

impl Container {
    /// Records a string or number, which is a member's name or a value, and notes any time in it.
    fn read_scalar(&mut self, text: &[u8]) {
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
    fn read_nested(&mut self, nested: &Self) {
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
    fn give_time(&self, waiting: &mut [Waiting], is_record: bool, end: usize) {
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
            mark_repeats(waiting.get_mut(self.first_waiting..).unwrap_or_default());
        }
        for waiting in
            waiting.iter_mut().skip(self.first_waiting).filter(|waiting| !waiting.time_is_final)
        {
            let occurrence = &mut waiting.occurrence;
            let delay = self.entry.map_or(0, |entry| entry.delay_ms(occurrence.is_in_response));
            let is_the_best_so_far = occurrence.logged.is_none() && !waiting.is_in_message;
            if certainty == TimeCertainty::Certain || is_the_best_so_far || self.is_array {
                let (time, source) = match waiting.line_time {
                    // The record may date only the shipping or the pasting of the line.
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
