//! Sampling a text for the long stretches that are not a log's ordinary words.
//!
//! A token is long in any encoding. So it is enough to look at a few bytes now and
//! then, and the slow searches are run only where those look unusual.

use std::ops::Range;

use crate::text::b64;

/// Only this many bytes in every [`STEP`] are looked at. That meets every stretch of 160 bytes, and a
/// shorter one could hardly hold even a compressed token.
pub const PROBE_BYTES: usize = 32;
const STEP: usize = 128;
/// The longest escape, `&#x65;`, fits into a probe five times.
const MIN_ESCAPES: usize = 4;

type Probe = [u8; PROBE_BYTES];

/// The offsets of a text's unusual probes, in order.
#[derive(Default)]
pub struct Probes {
    /// These may lie in a run of base64 or hexadecimal.
    maybe_base64: Vec<usize>,
    /// These may lie in binary data, or in bytes that are written as escapes or as numbers.
    pub maybe_binary_or_escaped: Vec<usize>,
}

impl Probes {
    pub fn of(text: &[u8], range: Range<usize>) -> Self {
        let mut probes = Self::default();
        let (text, mut from) = (&text[..range.end], range.start);
        while let Some((offset, probe)) = next_unusual(text, from) {
            probes.classify(probe, offset);
            from = offset + STEP;
        }
        probes
    }

    /// Returns the offsets of the probes that may lie in a run, and are wholly inside `range`.
    pub fn maybe_base64_within(&self, range: &Range<usize>) -> &[usize] {
        let rest = &self.maybe_base64[self.maybe_base64.partition_point(|&at| at < range.start)..];
        &rest[..rest.partition_point(|&at| at + PROBE_BYTES <= range.end)]
    }

    fn classify(&mut self, probe: &Probe, offset: usize) {
        // Most probes that get this far are in a token.
        if !has(probe, |byte| !b64::is_base64_char(byte)) {
            return self.maybe_base64.push(offset);
        }
        let is_break_or_escape = |byte| matches!(byte, b'\n' | b'\r' | b'\\' | b'%');
        if probe.iter().all(|&byte| b64::is_base64_char(byte) || is_break_or_escape(byte)) {
            self.maybe_base64.push(offset);
        }
        let escapes = probe.iter().filter(|byte| matches!(byte, b'\\' | b'%' | b'#' | b'^'));
        // A hex dump has a colon after each offset, and a time has two.
        let is_in_list = |byte: &u8| byte.is_ascii_hexdigit() || b" ,-:\r\n".contains(byte);
        let is_list_of_numbers =
            probe.iter().all(is_in_list) && memchr::memchr_iter(b':', probe).count() != 2;
        if escapes.count() >= MIN_ESCAPES || is_list_of_numbers || has(probe, is_binary) {
            self.maybe_binary_or_escaped.push(offset);
        }
    }
}

/// Returns the first probe at or after `offset` that is not plainly words. This loop is quicker on its
/// own, because its constants then stay in registers.
#[inline(never)]
fn next_unusual(text: &[u8], mut offset: usize) -> Option<(usize, &Probe)> {
    loop {
        let probe = text.get(offset..)?.first_chunk()?;
        if !is_plainly_words(probe) {
            return Some((offset, probe));
        }
        offset += STEP;
    }
}

/// This test is much quicker than the others, and rules out nearly all of a log. It takes the bytes
/// as signed, as the processor's own comparisons do, so those outside ASCII count as low.
fn is_plainly_words(probe: &Probe) -> bool {
    const LOWER_CASE_BIT: u8 = 0x20;
    has(probe, |byte| (byte == b' ') | (byte == b'"') | (byte == b'='))
        && has(probe, |byte| (byte | LOWER_CASE_BIT).cast_signed() > b'f'.cast_signed())
        && !has(probe, |byte| byte.cast_signed() < b'\t'.cast_signed())
}

pub fn is_binary(byte: u8) -> bool {
    const STARTS_COLOUR_CODE: u8 = 0x1b;
    byte < b' ' && !byte.is_ascii_whitespace() && byte != STARTS_COLOUR_CODE
}

/// Unlike `Iterator::any`, this has no early exit, so that the compiler can vectorise it.
fn has(probe: &Probe, test: impl Fn(u8) -> bool) -> bool {
    probe.iter().fold(0_u8, |found, &byte| found | u8::from(test(byte))) != 0
}
