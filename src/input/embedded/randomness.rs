//! Recognising compressed or encrypted data that has no signature, such as Brotli.

/// Even one compressed token is longer than this.
const SAMPLE_BYTES: usize = 128;

/// Returns whether some stretch of `bytes` looks random.
pub fn has_random_stretch(bytes: &[u8]) -> bool {
    !bytes.is_ascii() && bytes.windows(SAMPLE_BYTES).step_by(SAMPLE_BYTES / 4).any(looks_random)
}

/// A random sample has about 101 distinct values, of which 13 are control characters. Text in any one
/// script has fewer values, and hardly any of those characters.
fn looks_random(sample: &[u8]) -> bool {
    const MIN_DISTINCT_VALUES: usize = 92;
    const MIN_CONTROL_CHARACTERS: usize = 7;
    let mut is_seen = [false; 256];
    sample.iter().for_each(|&byte| is_seen[usize::from(byte)] = true);
    let count = |values: &[bool]| values.iter().filter(|&&is_seen| is_seen).count();
    count(&is_seen) >= MIN_DISTINCT_VALUES && count(&is_seen[..0x20]) >= MIN_CONTROL_CHARACTERS
}
