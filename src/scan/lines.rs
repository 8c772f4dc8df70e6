//! Tokens in a log or a plain list, each with the time on its line.

use memchr::{memchr, memrchr};

use super::log_time;
use super::sighting::{BlockTokens, Repeats, Sighting, count_lines};
use crate::base::time::ParsedTime;
use crate::token::find;

#[derive(Default)]
pub struct Lines {
    /// Within the block being searched.
    lines_passed: u64,
    /// What is known of the current line, which may have begun in an earlier block.
    logged: Option<ParsedTime>,
    repeats: Repeats,
}

impl Lines {
    pub fn search(&mut self, block: &[u8]) -> BlockTokens {
        let mut sightings = Vec::new();
        // The end of the last line whose time was looked for.
        let mut examined = 0;
        for token in find::tokens(block) {
            if token.range.start >= examined {
                let start = self.advance(block, examined, token.range.start);
                examined = memchr(b'\n', &block[token.range.end..])
                    .map_or(block.len(), |at| token.range.end + at);
                self.logged = self.logged.or_else(|| log_time::find(&block[start..examined]));
            }
            if self.repeats.is_new(&token.text) {
                sightings.push(Sighting {
                    token: token.text,
                    line: self.lines_passed + 1,
                    entry: None,
                    logged: self.logged,
                });
            }
        }
        let start = self.advance(block, examined, block.len());
        self.logged = self.logged.or_else(|| log_time::find(&block[start..]));
        BlockTokens { sightings, lines: std::mem::take(&mut self.lines_passed) }
    }

    /// Moves over `block[from..to]`, and returns where the line at `to` starts.
    fn advance(&mut self, block: &[u8], from: usize, to: usize) -> usize {
        let Some(last) = memrchr(b'\n', &block[from..to]) else { return from };
        self.lines_passed += count_lines(&block[from..to]);
        self.logged = None;
        self.repeats.clear();
        from + last + 1
    }
}
