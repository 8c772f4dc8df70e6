//! The steps of the JSON reader that matter only in a HAR file.

use std::ops::Range;

use super::JsonRecords;
use crate::input::har::{Body, Entry};
use crate::input::occurrence::TokenOccurrence;
use crate::input::{encoded, located};

/// An entry is inside the root, `log` and `entries`.
const HAR_ENTRY_DEPTH: usize = 3;

impl JsonRecords {
    /// Returns a new entry, if the container that is being opened is one.
    pub(super) fn open_entry(&mut self) -> Option<Entry> {
        let is_named = |depth: usize, name: &[u8]| self.open[depth].name.as_deref() == Some(name);
        let is_under_entries =
            self.open.len() >= 2 && is_named(0, b"log") && is_named(1, b"entries");
        self.is_har |= is_under_entries;
        if !is_under_entries || self.open.len() != HAR_ENTRY_DEPTH {
            return None;
        }
        self.har_entries += 1;
        Some(Entry::new(self.har_entries))
    }

    /// Notes which entry holds the token at the parser's position, and whether a client sent it there.
    pub(super) fn place_in_entry(&mut self, occurrence: &mut TokenOccurrence) {
        occurrence.is_in_referer |= self.is_in_url_of_page();
        let is_in_received_frame = self.open.iter().any(|it| it.is_received_frame);
        let Some(record) = self.open.get_mut(HAR_ENTRY_DEPTH) else { return };
        let Some(entry) = &mut record.entry else { return };
        occurrence.entry = Some(entry.number);
        occurrence.is_in_response =
            is_in_received_frame || record.name.as_deref() == Some(b"response");
        entry.contents.has_token_in_request |= occurrence.is_use();
    }

    /// Returns whether the parser is where a HAR file names a page, as a `Referer` does. Chrome gives
    /// the page that caused each request, and a page's URL as its title.
    fn is_in_url_of_page(&self) -> bool {
        let names = || self.open.iter().filter_map(|container| container.name.as_deref());
        names().any(|name| name == b"_initiator") || names().take(2).eq([&b"log"[..], b"pages"])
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
    pub(super) fn note_response_body(&mut self) {
        const PATH: [&[u8]; 3] = [b"response", b"content", b"text"];
        let names = self.open.iter().skip(HAR_ENTRY_DEPTH).map(|it| it.name.as_deref());
        if self.is_har && names.eq(PATH.map(Some)) {
            self.response_bodies.push(self.string_start..self.position);
        }
    }

    /// Appends text to the body that is being read, for as long as that looks like base64.
    pub(super) fn add_to_body(&mut self, text: &[u8]) {
        self.body = self.body.take().and_then(|body| body.append_if_base64(text));
    }

    /// Searches a HAR body that is in base64, or records why it cannot.
    pub(super) fn search_body(&mut self, body: &Body) {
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
    pub(super) fn read_in_entry(&mut self, string_len: usize) {
        let Some([record, inner @ ..]) = self.open.get_mut(HAR_ENTRY_DEPTH..) else { return };
        let Some(entry) = &mut record.entry else { return };
        // Only values are passed on. If the innermost object has no name yet, this string is that name.
        if inner.last().map_or(&record.name, |innermost| &innermost.name).is_some() {
            let names = [&record.name].into_iter().chain(inner.iter().map(|it| &it.name));
            let path: Vec<&[u8]> = names.filter_map(Option::as_deref).collect();
            entry.note(&path, &self.scalar, string_len);
        }
    }
}
