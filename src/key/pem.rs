//! Reads PEM, including PEM that an env file, a dashboard or a chat has escaped, put on one line or
//! surrounded with other text.

use zeroize::Zeroizing;

use super::contents::{Armor, ReadOptions, main_key};
use super::pem_damage::{self, COPY_AGAIN};
use super::{Key, binary, der};
use crate::error::{Error, ErrorKind, Result};
use crate::text::b64;

/// How the first and last lines of every kind of private key end in PEM.
pub const PRIVATE_KEY_MARK: &str = "PRIVATE KEY-----";

/// Reads the key in a text's PEM blocks. Returns `None` if the text has no blocks.
pub fn read(text: &str, options: ReadOptions<'_>) -> Option<Result<Key>> {
    let key = read_blocks(text, options);
    // Wrong dashes hide a block's start or end, and the error for that would mislead.
    let has_no_key = match &key {
        None => true,
        Some(key) => key.as_ref().is_err_and(|error| error.kind() != ErrorKind::EncryptedKey),
    };
    if has_no_key
        && !text.contains("BEGIN SSH2")
        && let Some(error) = pem_damage::wrong_dashes(text)
    {
        return Some(Err(error));
    }
    key
}

fn read_blocks(text: &str, options: ReadOptions<'_>) -> Option<Result<Key>> {
    let mut blocks = text.split("-----BEGIN").skip(1).peekable();
    blocks.peek()?;
    let (mut keys, mut first_error) = (Vec::new(), None);
    for block in blocks {
        let (label, rest) = block.split_once("-----").unwrap_or((block, ""));
        if label.contains("PARAMETERS") {
            continue;
        }
        match read_block(label, rest, options.with_armor(Armor::Pem)) {
            Ok(mut key) => {
                let repairs = pem_damage::repairs(label, rest, key.origin.format);
                key.origin.openssl_refuses = repairs.iter().any(|repair| repair.stops_openssl);
                key.origin.repairs = repairs.iter().map(|repair| repair.what).collect();
                keys.push(key);
            }
            // If the private key is encrypted or damaged, report that. Falling back to a
            // certificate in the same file would hide the problem.
            Err(error) if label.contains("PRIVATE") => return Some(Err(error)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    let only_parameters =
        || Error::key("this holds key parameters, but no key", "pass the key itself");
    let key = main_key(der::without_issuers(keys))
        .unwrap_or_else(|| Err(first_error.unwrap_or_else(only_parameters)));
    let before = text.split("-----BEGIN").next().unwrap_or_default();
    // Whole lines of text before a block are allowed (RFC 7468 §2).
    let is_clean = before.is_empty() || before.ends_with('\n');
    Some(key.map(|mut key| {
        if is_clean {
            key
        } else {
            key.origin.openssl_refuses = true;
            key.with_repair("dropped quotes, spaces or other text before the BEGIN line")
        }
    }))
}

/// Reads one block. `label` is from its BEGIN line, and `rest` is the text after that line.
fn read_block(label: &str, rest: &str, options: ReadOptions<'_>) -> Result<Key> {
    let Some((body, _)) = rest.split_once("-----END") else {
        return Err(Error::key(
            "the PEM block has no END line, so it was cut short",
            format!("{COPY_AGAIN}; in an env file, quote it"),
        ));
    };
    if body.contains("Proc-Type") {
        return Err(Error::key(
            "this is a legacy encrypted PEM key (Proc-Type: 4,ENCRYPTED), which jwtsmith does not read",
            "convert it: openssl pkcs8 -topk8 -in FILE -out key.pem",
        ));
    }
    let read_body = |body: &str| binary::read(&decode_body(body)?, options);
    let is_key = |body: &str| read_body(body).is_some_and(|key| key.is_ok());
    read_body(body).unwrap_or_else(|| {
        Err(match ["PGP", "DSA"].into_iter().find(|kind| label.contains(kind)) {
            Some(kind) => Error::key(
                format!("this is a {kind} key, which cannot sign a JWT"),
                "make one with `jwtsmith key generate`",
            ),
            None if is_key(&Zeroizing::new(body.replace(' ', "+"))) => Error::key(
                "each + in the PEM's body became a space, as happens in a URL or a form",
                "copy it again from the original file, or percent-encode it before you send it",
            ),
            None => pem_damage::unreadable_body(&without_layout(body)),
        })
    })
}

/// Decodes base64 that has been through quoting, escaping and re-wrapping.
pub fn decode_body(body: &str) -> Option<Zeroizing<Vec<u8>>> {
    b64::decode_any(&*without_layout(body)).map(Zeroizing::new)
}

/// Removes whitespace, quotes and escaped line breaks. A character outside ASCII becomes `?`.
fn without_layout(body: &str) -> Zeroizing<Vec<u8>> {
    let mut digits = Zeroizing::new(Vec::with_capacity(body.len()));
    let mut escaped = false;
    for character in body.chars() {
        let is_layout = character.is_whitespace()
            || "\\\"'>".contains(character)
            || (escaped && "nrt".contains(character));
        if !is_layout {
            digits.push(if character.is_ascii() { character as u8 } else { b'?' });
        }
        escaped = character == '\\';
    }
    digits
}
