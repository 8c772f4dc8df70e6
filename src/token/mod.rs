//! Finds tokens in text, and decodes them without verifying them.
//!
//! Strict parsers refuse exactly the tokens that need explaining, so this reader decodes what it
//! can and records what was wrong.

pub mod escape;
pub mod find;
mod last_header;
pub mod marks;
pub mod mask;
mod not_a_token;
mod packed_payload;
pub mod padding;
pub mod paste;
mod quoted_value;
mod readings;
mod rejoin;
pub mod repair;
pub mod rewritten_link;
pub mod sending;
pub mod splice;
mod wrapping;

use std::fmt;

pub use not_a_token::NotAToken;
pub use readings::Readings;
pub use wrapping::Wrapping;

use crate::json::{self, Json, Object};
use crate::text::{self, b64};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Segment {
    Header,
    Payload,
    Signature,
}

impl fmt::Display for Segment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Header => "header",
            Self::Payload => "payload",
            Self::Signature => "signature",
        })
    }
}

/// Why text is not a signed JWT. None of these quotes the text, which may be a pasted secret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Malformed {
    NoToken(NotAToken),
    SegmentCount(usize),
    /// It ends inside its payload.
    CutShort,
    /// Three dots stand for a part that was left out.
    Ellipsis,
    /// A word such as `REDACTED` stands for the payload.
    MaskedPayload,
    Encrypted,
    JsonSerialisation,
    Undecodable(Segment, String),
}

impl fmt::Display for Malformed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoToken(not_a_token) => {
                write!(out, "there is no token: {}", not_a_token.explain().what_it_is)
            }
            Self::SegmentCount(1) => out.write_str(
                "this is not a JWT: it lacks the dots between header, payload and signature",
            ),
            Self::SegmentCount(2) => out.write_str(
                "the signature segment is missing: this has 2 segments, and a JWT has 3",
            ),
            Self::SegmentCount(count) => {
                write!(out, "this has {count} segments; a JWT has 3: header, payload and signature")
            }
            Self::CutShort => {
                out.write_str("this is not a whole token: it stops inside its payload")
            }
            Self::Ellipsis => {
                out.write_str("this is only part of a token: it was shortened with an ellipsis")
            }
            Self::MaskedPayload => {
                out.write_str("the payload was masked in this copy, so nothing can be checked")
            }
            Self::Encrypted => out.write_str("this is an encrypted token (JWE), not a signed one"),
            Self::JsonSerialisation => {
                out.write_str("this is the JSON serialisation of a JWS, not the compact one")
            }
            Self::Undecodable(segment, problem) => write!(out, "the {segment} {problem}"),
        }
    }
}

/// A way in which a segment that decodes still breaks RFC 7515 §2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misencoding {
    Padding,
    StandardAlphabet,
    /// The last character has unused bits set, or is one character too many.
    StrayBits,
}

/// A decoded token. Nothing in it has been verified.
#[derive(Clone, Debug, Default)]
pub struct Token<'a> {
    /// The original bytes that the signature covers.
    pub signed: &'a str,
    pub signature_text: &'a str,
    pub header: Option<Object<'static>>,
    pub claims: Option<Object<'static>>,
    /// The payload, if it is text but not a JSON object.
    pub prose: Option<String>,
    pub signature: Option<Vec<u8>>,
    pub malformed: Vec<Malformed>,
    pub misencoded: Vec<(Segment, Misencoding)>,
}

impl<'a> Token<'a> {
    /// Decodes as much of `text` as possible, and records each fault. If neither the header nor the
    /// payload decodes, it tries to say what the text is instead.
    pub fn read(text: &'a str) -> Self {
        let token = Self::decode_segments(text);
        let is_unreadable = token.header.is_none()
            && token.claims.is_none()
            && token.malformed != [Malformed::JsonSerialisation];
        if is_unreadable && let Some(not_a_token) = NotAToken::of(text) {
            return Self { malformed: vec![Malformed::NoToken(not_a_token)], ..Self::default() };
        }
        token
    }

    /// Returns whether the text was not a token at all, as opposed to a damaged one.
    pub fn is_not_a_token(&self) -> bool {
        matches!(self.malformed[..], [Malformed::NoToken(_)])
    }

    fn decode_segments(text: &'a str) -> Self {
        let mut token = Self::default();
        let count = 1 + memchr::memchr_iter(b'.', text.as_bytes()).count();
        if is_json_serialisation(text) {
            token.malformed.push(Malformed::JsonSerialisation);
            return token;
        }
        if count != 3 {
            token.malformed.push(Malformed::SegmentCount(count));
        }
        if count == 1 {
            return token;
        }
        let mut segments = segments(text);
        token.header = segments.next().and_then(|header| token.decode_header(header));
        if count == 5 && token.header.as_ref().is_some_and(|header| header.has("enc")) {
            token.malformed = vec![Malformed::Encrypted];
            return token;
        }
        if count == 3 || token.header.is_some() {
            token.claims =
                segments.next().and_then(|payload| token.decode_object(Segment::Payload, payload));
        }
        // In other text, a token that an ellipsis cut is found with the first of its dots.
        let has_signature = count > 3 || (count == 3 && !text.ends_with('.'));
        // The count of segments and the broken JSON are then only signs of the one fault.
        if token.header.is_some() && count > 3 && text.contains("...") {
            token.malformed = vec![Malformed::Ellipsis];
        } else if !has_signature && token.stops_inside_payload(text) {
            token.malformed = vec![Malformed::CutShort];
            return token;
        } else if token.header.is_some() && token.claims.is_none() && has_masked_payload(text) {
            token.malformed = vec![Malformed::MaskedPayload];
            return token;
        }
        if let (3, Some(signature)) = (count, segments.last()) {
            let signed = &text[..text.len() - signature.len() - ".".len()];
            (token.signed, token.signature_text) = (signed, signature);
            // The mask is not the signer's fault, and what is left of the signature must not verify.
            token.signature = if mask::interrupts(signature) {
                Some(Vec::new())
            } else {
                token.decode_base64(Segment::Signature, signature)
            };
        }
        token
    }

    fn stops_inside_payload(&self, text: &str) -> bool {
        self.header.is_some() && self.claims.is_none() && text.contains(".eyJ")
    }

    fn decode_header(&mut self, text: &str) -> Option<Object<'static>> {
        if let Some(header) = last_header::recall(text) {
            return Some(header);
        }
        let header = self.decode_object(Segment::Header, text)?;
        if self.misencoded.is_empty() {
            last_header::remember(text, &header);
        }
        Some(header)
    }

    /// Decodes a segment as a JSON object. On failure, it records the reason in `malformed`.
    fn decode_object(&mut self, segment: Segment, text: &str) -> Option<Object<'static>> {
        let decoded = String::from_utf8(self.decode_base64(segment, text)?);
        let problem = match decoded.as_deref().map(json::parse) {
            Ok(Ok(Json::Object(object))) => return Some(object.into_owned()),
            _ if find::starts_in_one_case(text.as_bytes()) => {
                "has had all its letters put in one case, as a redirect rule or a logger may do"
                    .into()
            }
            Ok(Ok(Json::String(_))) => {
                "is a JSON string, not an object: it may have been serialised twice".into()
            }
            Ok(Ok(_)) => "is JSON, but not an object".into(),
            Ok(Err(_)) if text.is_empty() => "is empty".into(),
            Ok(Err(_)) if decoded.as_ref().is_ok_and(|json| json.starts_with('\u{feff}')) => {
                "starts with a byte-order mark, which RFC 8259 §8.1 forbids a signer to add".into()
            }
            Ok(Err(error)) => {
                format!("is not JSON: {}", error.explained(decoded.as_deref().unwrap_or_default()))
            }
            Err(_) => "is not UTF-8 text, so it is not JSON".into(),
        };
        let bytes = decoded.as_ref().map_or_else(|error| error.as_bytes(), |text| text.as_bytes());
        let problem = packed_payload::describe(bytes).map_or(problem, Into::into);
        if segment == Segment::Payload && self.header.is_some() {
            self.prose = decoded.ok();
        }
        // A fault in the base64 is not worth reporting for a segment whose content is unusable.
        self.misencoded.retain(|(faulty, _)| *faulty != segment);
        self.malformed.push(Malformed::Undecodable(segment, problem));
        None
    }

    /// Decodes a segment's base64 leniently. It records departures from strict base64url in
    /// `misencoded`, and a character that is not base64 at all in `malformed`.
    fn decode_base64(&mut self, segment: Segment, text: &str) -> Option<Vec<u8>> {
        if let Some(bytes) = b64::decode_strict(text) {
            return Some(bytes);
        }
        let digits = text.trim_end_matches('=');
        if let Some(position) = digits.bytes().position(|byte| !b64::is_base64_char(byte)) {
            let problem = match &digits[position..] {
                rest if rest.starts_with(' ') => {
                    "has a space in it, perhaps a + that URL decoding turned into a space".into()
                }
                rest if rest.starts_with('…') => "was shortened with an ellipsis".into(),
                _ => format!(
                    "is not base64url: it has an invalid character after {}",
                    text::count(position, "valid character")
                ),
            };
            self.malformed.push(Malformed::Undecodable(segment, problem));
            return None;
        }
        // One character left over holds no whole byte: the text was cut, or has a character added.
        let whole = &digits[..digits.len() - usize::from(digits.len() % 4 == 1)];
        let bytes = b64::decode_any(whole)?;
        let canonical = b64::encode(&bytes);
        let faults = [
            (Misencoding::Padding, digits.len() < text.len()),
            (Misencoding::StandardAlphabet, digits.contains(['+', '/'])),
            (Misencoding::StrayBits, canonical != digits.replace('+', "-").replace('/', "_")),
        ];
        self.misencoded
            .extend(faults.iter().filter(|(_, found)| *found).map(|(fault, _)| (segment, *fault)));
        Some(bytes)
    }
}

/// Yields the parts of `text` between its dots, as `split` does, but with a vectorised search.
fn segments(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    memchr::memchr_iter(b'.', text.as_bytes()).chain([text.len()]).map(move |end| {
        let segment = &text[start..end];
        start = end + 1;
        segment
    })
}

/// Returns whether `text` is a JWS in the JSON serialisation (RFC 7515 §7.2).
fn is_json_serialisation(text: &str) -> bool {
    text.starts_with('{')
        && matches!(json::parse(text), Ok(Json::Object(object))
            if object.has("payload") && (object.has("signature") || object.has("signatures")))
}

fn has_masked_payload(token: &str) -> bool {
    /// In anything longer, base64 could spell a mask's word by chance.
    const MAX_MASK_BYTES: usize = 40;
    token.split('.').nth(1).is_some_and(|payload| {
        mask::is_typed_over(payload)
            || mask::at_start_of(payload.as_bytes()).is_some()
            || (payload.len() <= MAX_MASK_BYTES && mask::has_word(payload))
    })
}
