//! All that a damaged token may have been, in two groups by how far a reading can be trusted.

use super::Wrapping;
use super::repair::{self, Repair};
use super::splice;

#[derive(Default)]
pub struct Readings {
    /// The whole tokens that the text gives reason to believe in, the likeliest first.
    pub repairs: Vec<Repair>,
    /// Further ones, which are too unlikely to use unless their signature is valid.
    pub guesses: Vec<Repair>,
    /// Damage that shows in the text, although no repair undoes it.
    pub unrepaired: Option<Wrapping>,
}

impl Readings {
    /// Reads the damaged token that begins at `start`.
    pub fn at(input: &[u8], start: usize) -> Self {
        let mut repairs = repair::across_marks(input, start);
        if repairs.is_empty() {
            repairs = splice::before_signature(input, start);
        }
        let mut guesses = splice::inside_signature(input, start);
        guesses.extend(repair::with_plus_signs(input, start));
        guesses.extend(repair::with_lookalike(input, start));
        let has_stray = repairs.is_empty() && splice::has_stray_character(input, start);
        Self { repairs, guesses, unrepaired: has_stray.then_some(Wrapping::StrayCharacter) }
    }
}
