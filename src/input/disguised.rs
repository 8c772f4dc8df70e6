//! Rewrites text in which a tool has put its own marks inside a token, or has written its bytes as
//! numbers. Each rewrite keeps the line numbers.

use std::sync::LazyLock;

use memchr::memmem;
use regex_lite::{Captures, Regex};

use super::colour::without_colour;
use crate::json::Json;

/// The marks that Kibana puts around a search hit, and RTF's control words and braces.
static HIGHLIGHT: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new("@/?kibana-highlighted-field@").ok());
static RTF_CONTROL: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"\\([a-z]+)-?[0-9]* ?|[{}]").ok());
/// journald, Node and Go write text that is not printable as an array of bytes.
static BYTE_ARRAY: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"\[[0-9, ]{80,}\]").ok());

/// Returns `block` without colour codes, if it has any.
pub fn uncoloured(block: &[u8]) -> Option<Vec<u8>> {
    memchr::memchr(0x1b, block)?;
    Some(without_colour(block).into_owned())
}

/// Returns `block` without the highlights of a search or the formatting of RTF, if it has any.
pub fn unformatted(block: &[u8]) -> Option<Vec<u8>> {
    let text = String::from_utf8_lossy(block);
    if text.starts_with(r"{\rtf") {
        let plain = |found: &Captures<'_>| match found.get(1).map(|word| word.as_str()) {
            Some("par" | "line" | "tab" | "cell") => " ",
            _ => "",
        };
        return Some(RTF_CONTROL.as_ref()?.replace_all(&text, plain).into_owned().into());
    }
    if !text.contains("kibana-highlighted") {
        return None;
    }
    Some(HIGHLIGHT.as_ref()?.replace_all(&text, "").into_owned().into())
}

/// Returns the lines in `block` with each array of bytes written as a string, if one of those
/// arrays holds `eyJ`.
pub fn with_bytes_as_text(block: &[u8]) -> Option<Vec<u8>> {
    let holds_token = |text: &[u8]| {
        ["101,121,74,", "101, 121, 74,", "101 121 74 "]
            .iter()
            .any(|start| memmem::find(text, start.as_bytes()).is_some())
    };
    if !holds_token(block) {
        return None;
    }
    let as_string = |array: &Captures<'_>| {
        let bytes: Vec<u8> = array[0]
            .split(['[', ',', ' ', ']'])
            .filter_map(|number| number.parse::<u8>().ok())
            .collect();
        Json::from(&*String::from_utf8_lossy(&without_colour(&bytes))).compact()
    };
    Some(
        BYTE_ARRAY
            .as_ref()?
            .replace_all(&String::from_utf8_lossy(block), as_string)
            .into_owned()
            .into(),
    )
}
