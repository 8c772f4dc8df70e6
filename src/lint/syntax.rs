//! Checks a token's syntax: the text around it, its base64url encoding and its JSON.

use crate::error::{Error, Result};
use crate::json::{Json, Object};
use crate::report::{Cause, Code, Finding, RfcViolation, Severity, Signature};
use crate::text;
use crate::token::Wrapping;
use crate::token::{Malformed, Misencoding, Segment, Token};

/// The fix for a malformed token whose signature proves that nothing damaged it on the way.
const SIGNED_AS_IT_IS: &str = "the signature is good, so the signer built the token this way. Give the JWT library the claims as an object, and let it do the encoding";

/// Reports malformed, wrapped and wrongly encoded tokens, and duplicate member names. Call it after
/// the signature check: the stray bits of a signature already reported as truncated are left out.
pub fn check(
    token: &Token<'_>,
    wrapping: &[Wrapping],
    signature: Signature,
    requires_bare_token: bool,
    findings: &mut Vec<Finding>,
) {
    // The last character of a signature that was cut, masked or run on says nothing about the signer.
    let is_signature_damaged = findings.iter().any(|finding| {
        super::cause::is_cut_or_masked(finding) || finding.cause == Some(Cause::SignatureTrailing)
    });
    findings.extend(token.malformed.iter().map(|fault| match signature {
        Signature::Valid => Finding { fix: SIGNED_AS_IT_IS.into(), ..malformed(fault) },
        _ => malformed(fault),
    }));
    findings
        .extend(wrapping.iter().map(|wrapping| wrapped(*wrapping, signature, requires_bare_token)));

    for (fault, rfc_violation, problem) in [
        (Misencoding::Padding, RfcViolation::Padding, "= padding"),
        (Misencoding::StandardAlphabet, RfcViolation::PlainBase64, "+ or /, from plain base64"),
        (
            Misencoding::StrayBits,
            RfcViolation::SpareBits,
            "stray bits at the end, so a character may have been changed, lost or added there",
        ),
    ] {
        let faulty = token.misencoded.iter().filter(|(segment, found)| {
            *found == fault && !(*segment == Segment::Signature && is_signature_damaged)
        });
        let segments: Vec<Segment> = faulty.map(|(segment, _)| *segment).collect();
        if !segments.is_empty() {
            let verb = if segments.len() == 1 { "has" } else { "have" };
            let headline = format!("the {} {verb} {problem}", text::list(segments, "and"));
            findings.push(
                Finding::error(
                    Code::TokenEncoding,
                    headline,
                    "send each segment as base64url with no padding (RFC 7515 §2)",
                )
                .violates_rfc(rfc_violation),
            );
        }
    }

    for (object, prefix) in [(&token.header, "header."), (&token.claims, "")] {
        for name in object.iter().flat_map(Object::duplicates) {
            let headline = format!(
                "{prefix}{} appears twice, and parsers disagree on which one counts",
                text::excerpt(&name)
            );
            findings.push(
                Finding::error(Code::DuplicateMember, headline, "set it once")
                    .violates_rfc(RfcViolation::RepeatedName)
                    .at(format!("{prefix}{name}")),
            );
        }
    }
}

/// Returns a token's header and claims, or the reason that it has none as an error.
pub fn header_and_claims(token: &Token<'_>) -> Result<(Object<'static>, Object<'static>)> {
    token.header.clone().zip(token.claims.clone()).ok_or_else(|| {
        match token.malformed.first().map(malformed) {
            Some(finding) => Error::input(finding.to_string(), finding.fix()),
            None => Error::input("it has no claims", "pass a signed JWT"),
        }
    })
}

/// Returns the finding for text that does not parse as a signed token.
pub fn malformed(fault: &Malformed) -> Finding {
    let fix = match fault {
        Malformed::NoToken(not_a_token) => not_a_token.explain().remedy,
        Malformed::Encrypted => "sign the claims as a JWS; jwtsmith does not decrypt",
        Malformed::JsonSerialisation => "join protected, payload and signature with dots",
        Malformed::Undecodable(Segment::Payload, _) => {
            "copy the token again; if it was sent like this, make the signer sign a JSON object"
        }
        Malformed::CutShort => {
            "get a whole copy, since a logger or a ticket may have cut or wrapped this one; if it was sent like this, find what truncates it"
        }
        Malformed::Ellipsis | Malformed::MaskedPayload => {
            "get a whole copy, from the program that sent or received it"
        }
        Malformed::SegmentCount(_) | Malformed::Undecodable(..) => {
            "copy the whole token again; if it was sent like this, fix the code that builds it"
        }
    };
    // Such text never reached a platform, so the error is jwtsmith's own.
    let own_rule =
        matches!(fault, Malformed::NoToken(_) | Malformed::Ellipsis | Malformed::MaskedPayload);
    Finding { own_rule, ..Finding::error(Code::TokenMalformed, fault.to_string(), fix) }
}

/// Returns the finding for something that was stripped from around the token or from inside it. It
/// is an error only if `requires_bare_token` is set.
fn wrapped(wrapping: Wrapping, signature: Signature, requires_bare_token: bool) -> Finding {
    let damaged = |how: &str| match signature {
        Signature::Valid => (
            format!("the copy was repaired, and the signature proves the repair: {how}"),
            "none needed if the damage happened in the ticket; if the token was sent this way, that is why it failed",
        ),
        Signature::Invalid => (
            format!("the copy may be damaged: {how}"),
            "ask for the token again as an attached text file; if it was sent this way, that is why it failed",
        ),
        _ => (
            format!("the copy may be damaged: {how}"),
            "pass the key so that a repair can be verified, or ask for the token again as an attached text file",
        ),
    };
    let (headline, fix) = match wrapping {
        Wrapping::Context(place) => (format!("the token was found in {place}"), ""),
        Wrapping::Quotes => (
            "the token is in quotes".into(),
            "if the quotes were sent too, remove them: the token was JSON-encoded one time too many",
        ),
        Wrapping::BytesLiteral => (
            "the token is inside b'…', as Python prints bytes".into(),
            "call .decode() on it, or upgrade to PyJWT 2",
        ),
        Wrapping::BearerTwice => {
            ("Bearer appears twice".into(), "pass the bare token to the code that adds Bearer")
        }
        Wrapping::NoSpaceAfterBearer => {
            ("there is no space after Bearer".into(), "put one space between Bearer and the token")
        }
        Wrapping::SecondQuery => (
            "the token is followed by ? in its URL, so the next parameter becomes part of it"
                .into(),
            "join further parameters with &",
        ),
        Wrapping::TrailingWhitespace => (
            "the token is followed by an encoded line break or space".into(),
            "if it was sent this way, trim the token before you send it",
        ),
        Wrapping::ExtraCharacters => (
            "the header, parameter or field has other characters beside the token".into(),
            "if it was sent this way, fix the code that builds it",
        ),
        Wrapping::Invisible => (
            "the token has an invisible character beside it, such as a byte order mark or a zero-width space".into(),
            "if it was sent this way, remove that character where the token is read or copied",
        ),
        Wrapping::FourthSegment => (
            "a dot and more base64 follow the signature".into(),
            "if it was sent this way, fix the code that builds it: a signed token has only three segments",
        ),
        Wrapping::InsideJson => (
            "the header or the URL's parameter holds JSON, with the token inside it".into(),
            "if it was sent this way, parse your token endpoint's reply, and send only the token",
        ),
        Wrapping::NoBearer => (
            "the Authorization header does not have Bearer and a space before the token".into(),
            "if it was sent this way, send it as the vendor documents: Authorization: Bearer TOKEN",
        ),
        Wrapping::Base64 => (
            "the whole token was encoded in base64 once more".into(),
            "none needed if it was only stored this way; if it was sent this way, send the token as the signer returned it",
        ),
        Wrapping::Whitespace => (
            "the token is broken up by line breaks, spaces or invisible characters".into(),
            "none needed if the ticket wrapped it; if it was sent this way, use a base64 encoder that does not wrap lines",
        ),
        Wrapping::Markup => {
            damaged("it had formatting inside it, such as a tag, a colour code, a soft hyphen or an escaped line break")
        }
        Wrapping::Dashes => damaged("an editor turned its hyphens into a dash"),
        Wrapping::Typography => damaged("an editor turned letters into a ligature or a × sign"),
        Wrapping::Misread => damaged("a letter or a digit was misread as a symbol, such as | for l"),
        Wrapping::StrayCharacter => (
            "the signature seems to go on after a character that no token has".into(),
            "ask for the token again as an attached text file; if it was sent this way, make the signer use base64url",
        ),
        Wrapping::Capital => damaged("an editor made its first letter a capital"),
        Wrapping::Emphasis => damaged("Markdown may have added or removed underscores or hyphens"),
        Wrapping::Hyphenation => damaged("a hyphen was added at a line break"),
        Wrapping::PlusAsSpace => damaged("a + had become a space, as happens when a URL is decoded"),
        Wrapping::Split => damaged("it was in pieces, with other text between them"),
        Wrapping::Shortened => (
            "an ellipsis or other text beside it shows that this copy was shortened".into(),
            "get a whole copy, from the program that sent or received it",
        ),
        Wrapping::Escapes => (
            "the token is percent-encoded or escaped".into(),
            "none needed if the ticket or the log escaped it; if it was sent this way, stop encoding it: a JWT is safe in a URL as it is",
        ),
    };
    match (requires_bare_token, wrapping) {
        (true, _) => {
            let fix = "pass the bare token, or use `jwtsmith lint`";
            Finding { own_rule: true, ..Finding::error(Code::TokenWrapped, headline, fix) }
        }
        (false, Wrapping::Context(_)) => Finding::new(
            Severity::Note,
            Code::TokenWrapped,
            headline,
            "none needed: the token itself was judged",
        ),
        // The cut itself is reported as an error.
        (false, Wrapping::Shortened) => {
            Finding::new(Severity::Note, Code::TokenWrapped, headline, fix)
        }
        (false, _) => Finding::warning(Code::TokenWrapped, headline, fix),
    }
}

/// Reports any `crit` header. A verifier must refuse extensions that it does not know (RFC 7515
/// §4.1.11), and no profile defines any.
pub fn check_crit(header: &Object<'_>) -> Option<Finding> {
    let crit: &Json<'_> = header.get("crit")?;
    let headline = format!(
        "the header's crit is {crit}; a verifier must refuse an extension that it does not know"
    );
    Some(
        Finding::error(Code::HeaderInvalid, headline, "remove crit")
            .violates_rfc(RfcViolation::UnknownCrit)
            .at("header.crit")
            .actual(crit.borrowed()),
    )
}
