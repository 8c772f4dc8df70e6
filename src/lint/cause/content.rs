//! Proving that the key was right, and the content changed after signing.

use super::{Evidence, charset, proved};
use crate::base::b64;
use crate::json::{Object, Style};
use crate::key::{Key, Mac, PublicKey};
use crate::report::{Cause, Finding};

const HEADLINE: &str = "the key is right, but it signed other bytes than the token has";

/// The signer turned the right text into bytes by the wrong encoding.
pub fn in_other_charset(evidence: &Evidence<'_>, key: &Key) -> Option<Finding> {
    let (inputs, is_signed) =
        (charset::wide_encodings_of(evidence.token.signed), evidence.matcher(key));
    let only_input = inputs.iter().find(|(bytes, _)| is_signed(bytes)).map(|(_, name)| (*name, ""));
    // One call to the wrong encoder often serves for the secret too.
    let with_secret_too = || {
        let secrets = charset::wide_encodings_of(std::str::from_utf8(key.secret()?.bytes()).ok()?);
        let is_it = |input: &[u8], secret: &[u8]| {
            Mac::new(evidence.alg, secret).is_some_and(|mac| mac.verify(input, evidence.signature))
        };
        let found =
            inputs.iter().zip(secrets).find(|((input, _), (secret, _))| is_it(input, secret));
        found.map(|((_, name), _)| (*name, ", and so was the secret"))
    };
    let (name, also) = only_input.or_else(with_secret_too)?;
    Some(proved(
        Cause::InputCharset,
        format!("the header and claims were signed as {name}{also}"),
        format!("Over those bytes, the signature matches {}.", key.label),
        "make the signer turn text into bytes as UTF-8 or ASCII; in .NET, Encoding.Unicode is UTF-16",
    ))
}

pub fn diagnose(evidence: &Evidence<'_>, key: &Key) -> Option<Finding> {
    if evidence.has_impossible_length() {
        return None;
    }
    if let Some(PublicKey::Rsa(public)) = key.public()
        && evidence.alg.name().starts_with("RS")
    {
        return public.made(evidence.signature).then(|| {
            let proof = format!(
                "The signature was made with {}, over something else. The token was edited after signing, or the signer signs the wrong text.",
                key.label
            );
            proved(
                Cause::ContentChanged,
                HEADLINE,
                proof,
                "sign the two encoded segments with the dot between them, and pass the token on untouched",
            )
        });
    }
    let token = evidence.token;
    let (header_text, claims_text) = token.signed.split_once('.')?;
    let headers = spellings(header_text, token.header.as_ref(), true);
    let claims = spellings(claims_text, token.claims.as_ref(), false);
    let mut pairs = headers
        .iter()
        .flat_map(|header| claims.iter().map(move |claims| [header, ".", claims].concat()));
    let is_signed = evidence.matcher(key);
    pairs.any(|message| is_signed(message.as_bytes())).then(|| {
        let proof =
            format!("The signature matches {} over the same JSON written another way.", key.label);
        proved(
            Cause::ContentChanged,
            HEADLINE,
            proof,
            "serialise once, sign those very bytes, and pass the token on untouched",
        )
    })
}

/// The segment as it came, and as other serialisers would have written it.
fn spellings(text: &str, object: Option<&Object<'_>>, is_header: bool) -> Vec<String> {
    let plain = Style::default();
    let styles = [
        plain,
        Style { sorted: true, ..plain },
        Style { spaced: true, ascii: true, ..plain },
        Style { ascii: true, ..plain },
        Style { ascii: true, escape_slash: true, ..plain },
        Style { spaced: true, ..plain },
        Style { spaced: true, indent: 2, ..plain },
        Style { spaced: true, indent: 4, ..plain },
    ];
    let mut forms = vec![text.to_owned()];
    forms.extend(b64::decode_any(text).map(b64::encode));
    if let Some(object) = object {
        let styles = if is_header { &styles[..3] } else { &styles[..] };
        forms.extend(styles.iter().map(|style| b64::encode(object.styled(*style))));
        // Libraries disagree on whether `typ` or `alg` comes first.
        let reversed = || {
            object
                .iter()
                .rev()
                .map(|(name, value)| (name, value.borrowed()))
                .collect::<Object<'_>>()
        };
        forms.extend(is_header.then(|| b64::encode(reversed().styled(plain))));
    }
    forms.sort_unstable();
    forms.dedup();
    forms
}
