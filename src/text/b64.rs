//! Base64 helpers. Encoding is always strict base64url; decoding is either strict or lenient.

use std::sync::LazyLock;

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use zeroize::Zeroizing;

const LENIENT: GeneralPurpose = GeneralPurpose::new(
    &URL_SAFE,
    GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
static STRICT: LazyLock<base64::engine::Simd> =
    LazyLock::new(|| base64::engine::Simd::url_safe(base64::engine::general_purpose::NO_PAD));
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
static STRICT: LazyLock<GeneralPurpose> = LazyLock::new(|| BASE64_URL_SAFE_NO_PAD);

/// Encodes as unpadded base64url, the only form that RFC 7515 §2 allows.
pub fn encode(bytes: impl AsRef<[u8]>) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(bytes)
}

/// Appends the unpadded base64url of `bytes` to `out`.
pub fn encode_onto(out: &mut String, bytes: impl AsRef<[u8]>) {
    BASE64_URL_SAFE_NO_PAD.encode_string(bytes, out);
}

/// Decodes only what [`encode`] could have written.
pub fn decode_strict(text: impl AsRef<[u8]>) -> Option<Vec<u8>> {
    STRICT.decode(text).ok()
}

/// Decodes either alphabet, with any padding, and ignores the unused last bits.
pub fn decode_any(text: impl AsRef<[u8]>) -> Option<Vec<u8>> {
    let mut text = text.as_ref();
    while let [rest @ .., b'='] = text {
        text = rest;
    }
    if memchr::memchr2(b'+', b'/', text).is_none() {
        return LENIENT.decode(text).ok();
    }
    let url_safe = text.iter().map(|&byte| match byte {
        b'+' => b'-',
        b'/' => b'_',
        other => other,
    });
    LENIENT.decode(Zeroizing::new(url_safe.collect::<Vec<_>>())).ok()
}

/// Returns whether a byte belongs to the base64url alphabet.
pub const fn is_url_safe(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | (byte == b'-') | (byte == b'_')
}

/// Returns whether a byte belongs to the standard or the URL-safe base64 alphabet.
pub const fn is_base64_char(byte: u8) -> bool {
    is_url_safe(byte) | (byte == b'+') | (byte == b'/')
}

/// Returns the number of characters that encode this many bytes, without padding.
pub const fn encoded_len(bytes: usize) -> usize {
    (bytes * 4).div_ceil(3)
}
