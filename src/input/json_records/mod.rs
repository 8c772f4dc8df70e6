//! Tokens in JSON of any size and layout, each with the time of its record. A HAR file is one case.
//!
//! A record is the root or an item of an array. A token takes the time of the nearest record around
//! it that has one, which may come later in the text, so tokens wait until their record closes.

mod container;
mod in_har;
mod waiting;

use std::collections::HashMap;
use std::ops::Range;

use container::Container;
use waiting::Waiting;

use super::field_names::{holds_a_persons_message, is_envelope};
use super::har::{Body, Gaps};
use super::line_time;
use super::located;
use super::logged_time::LoggedTime;
use super::occurrence::{Located, TokenOccurrence};
use super::other_times::OtherTimes;
use super::records::count_lines;
use crate::error::Error;
use crate::json::{Boundary, Nesting};
use crate::limit;
use crate::token::find;

/// How much of each string or number is kept, which is enough for a name or a time.
const KEPT_BYTES: usize = 120;
/// When waiting tokens take more memory than this, they are released with the times known so far.
const WAITING_BYTES: usize = 4 << 20;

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
    after_first_raw_newline: Option<usize>,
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

    /// Returns whether the text so far is JSON that has not closed.
    pub fn is_cut_short(&self) -> bool {
        self.after_first_raw_newline
            .map_or(!self.open.is_empty(), |newline| newline == self.position)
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
        self.waiting_bytes += found.token.len() * (1 + found.repairs.len()) + size_of::<Waiting>();
        let mut occurrence = TokenOccurrence { line: self.lines_passed + 1, ..found };
        self.place_in_entry(&mut occurrence);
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
            self.after_first_raw_newline.get_or_insert(self.position);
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
            // `body` keeps its backslashes, to be unescaped later. `scalar` drops them, so that `\/` in a
            // date becomes `/`.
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

    fn open_container(&mut self, is_array: bool) {
        self.scalar.clear();
        let entry = self.open_entry();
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
            // The whole record is searched later for times that conflict with a nested object's.
            let undecided = self.waiting.iter_mut().skip(closed.first_waiting);
            for waiting in undecided.filter(|it| !it.time_is_final) {
                waiting.unchecked_record = Some(closed.start..self.position);
            }
        }
        closed.give_time(&mut self.waiting, is_record, self.position);
        if self.is_exports_list(&closed) {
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
    fn is_exports_list(&self, closed: &Container) -> bool {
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
