//! PEM as it survives env files, dashboards and chat: escaped, on one line, or among other text.

use zeroize::Zeroizing;

use super::{Key, binary};
use crate::base::b64;
use crate::error::{Error, Result};

/// The key in a text's PEM blocks, or `None` if it has no blocks. A private key outranks a public
/// one, which outranks the first certificate.
pub fn read(text: &str, passphrase: Option<&[u8]>) -> Option<Result<Key>> {
    let mut blocks = text.split("-----BEGIN").skip(1).peekable();
    blocks.peek()?;
    let (mut keys, mut first_error) = (Vec::new(), None);
    for block in blocks {
        let (label, rest) = block.split_once("-----").unwrap_or((block, ""));
        if label.contains("PARAMETERS") {
            continue;
        }
        match read_block(label, rest, passphrase) {
            Ok(key) => keys.push(key),
            // The certificate beside a locked or broken private key is not what was meant.
            Err(error) if label.contains("PRIVATE") => return Some(Err(error)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    let rank = |key: &Key| (key.private().is_none(), key.format == "x509");
    keys.sort_by_key(rank);
    Some(match keys.as_slice() {
        [best, rest @ ..]
            if best.format != "x509"
                && rest.iter().any(|key| rank(key) == rank(best) && !key.same_material(best)) =>
        {
            Err(Error::key(
                "this holds several different keys",
                "keep one key per file, or publish them as a JWKS",
            ))
        }
        [best, ..] => Ok(best.clone()),
        [] => Err(first_error.unwrap_or_else(|| {
            Error::key("this holds key parameters, but no key", "pass the key itself")
        })),
    })
}

fn read_block(label: &str, rest: &str, passphrase: Option<&[u8]>) -> Result<Key> {
    const AGAIN: &str = "copy it again, from the BEGIN line through the END line";
    let Some((body, _)) = rest.split_once("-----END") else {
        return Err(Error::key(
            "the PEM block has no END line, so it was cut short",
            format!("{AGAIN}; in an env file, quote it"),
        ));
    };
    if body.contains("Proc-Type") {
        return Err(Error::key(
            "this is a legacy encrypted PEM key (Proc-Type: 4,ENCRYPTED), which jwtsmith does not read",
            "convert it: openssl pkcs8 -topk8 -in FILE -out key.pem",
        ));
    }
    decode_body(body).and_then(|der| binary::read(&der, passphrase)).unwrap_or_else(|| {
        Err(match ["PGP", "DSA"].into_iter().find(|kind| label.contains(kind)) {
            Some(kind) => Error::key(
                format!("this is a {kind} key, which cannot sign a JWT"),
                "make one with `jwtsmith key generate`",
            ),
            None => Error::key(
                "the PEM block does not hold a key: characters were lost or changed",
                AGAIN,
            ),
        })
    })
}

/// Decodes base64 that has been through quoting, escaping and re-wrapping.
pub fn decode_body(body: &str) -> Option<Zeroizing<Vec<u8>>> {
    let mut digits = Zeroizing::new(Vec::with_capacity(body.len()));
    let mut escaped = false;
    for character in body.chars() {
        let is_layout = character.is_whitespace()
            || "\\\"'>".contains(character)
            || (escaped && "nrt".contains(character));
        if !is_layout {
            digits.push(u8::try_from(character).ok()?);
        }
        escaped = character == '\\';
    }
    b64::decode_any(&digits).map(Zeroizing::new)
}
