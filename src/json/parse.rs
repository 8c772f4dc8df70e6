//! A JSON parser (RFC 8259) that keeps member order, repeated names and the digits of numbers.

use std::borrow::Cow;

use super::{Json, Number, Object};
use crate::error::Error;
use crate::limit::JSON_DEPTH;

/// A syntax error and its position. Its message quotes none of the text, which may be a key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem} at line {line}, column {column}")]
pub struct SyntaxError {
    pub problem: &'static str,
    pub line: usize,
    pub column: usize,
    offset: usize,
    /// The name of the last member that the parser started to read.
    member: Option<String>,
}

impl SyntaxError {
    /// Returns the message with the nearest member's name and the likely mistake. It quotes from
    /// `text`, so call it only when the text is known not to be a key.
    pub fn explained(&self, text: &str) -> String {
        let (before, rest) = text.split_at_checked(self.offset).unwrap_or_default();
        let last = before.trim_end().chars().last();
        let starts = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
        let likely_mistake = match rest.chars().next() {
            None => "it may have been cut short",
            Some('\'') => "JSON allows only double quotes",
            Some('“' | '”' | '‘' | '’') => "an editor has made the quotes curly",
            Some('}' | ']') if last == Some(',') => "JSON allows no comma at the end",
            Some('}' | ',') if last == Some(':') => {
                "the value is missing, as when a template's variable is empty"
            }
            _ if starts(&["True", "False", "None"]) => {
                "this is Python's spelling; JSON has true, false and null"
            }
            _ if starts(&["//", "/*"]) => "JSON has no comments",
            _ if before.ends_with('\\') => "a backslash must be written twice",
            Some('\n' | '\r' | '\t') => "a line break or tab in a string must be escaped",
            Some('"') => "a comma or a quote may be missing",
            _ if last == Some('"') => "a quote inside a string must be escaped",
            _ => "the quotes around a name or a string may be missing",
        };
        let near =
            self.member.as_ref().map(|name| format!(", in or after {}", Json::from(name.as_str())));
        format!("{self}{}; {likely_mistake}", near.unwrap_or_default())
    }
}

/// Parses `text` as exactly one JSON value.
pub fn parse(text: &str) -> Result<Json<'_>, SyntaxError> {
    let mut parser = Parser { text, at: 0, member: None };
    let parsed = parser.value(0).and_then(|value| match parser.skip_space() {
        None => Ok(value),
        Some(_) => Err("more text follows the value"),
    });
    parsed.map_err(|problem| {
        let before = &text.as_bytes()[..parser.at.min(text.len())];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        let line = 1 + memchr::memchr_iter(b'\n', before).count();
        SyntaxError {
            problem,
            line,
            column: 1 + before.len() - line_start,
            offset: before.len(),
            member: parser.member.map(Into::into),
        }
    })
}

/// Parses an object that is about to be signed. It refuses a repeated name, since choosing one of
/// the values would be a guess.
pub fn parse_object(text: &str) -> Result<Object<'_>, Error> {
    const REMEDY: &str = r#"write one JSON object, such as {"sub": "u-7"}"#;
    let value = parse(text)
        .map_err(|error| Error::input(format!("not JSON: {}", error.explained(text)), REMEDY))?;
    let Json::Object(object) = value else {
        return Err(Error::input("the JSON is not an object", REMEDY));
    };
    if let Some(name) = object.duplicates().first() {
        let problem = format!("{} appears twice", Json::from(name.as_str()));
        return Err(Error::input(problem, "keep one of them"));
    }
    Ok(object)
}

/// The bytes that do not stand for themselves in a string. One lookup is quicker than three comparisons.
static ENDS_LITERAL: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, ..b' ' | b'"' | b'\\');
        byte += 1;
    }
    table
};

type ParseResult<T> = Result<T, &'static str>;

/// A recursive-descent parser. Each method reads its namesake at byte offset `at`, and moves past
/// it.
struct Parser<'a> {
    text: &'a str,
    at: usize,
    /// The name of the last member that was started, for error messages.
    member: Option<&'a str>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Skips whitespace, and returns the next byte without consuming it.
    fn skip_space(&mut self) -> Option<u8> {
        while matches!(self.peek(), Some(b' ' | b'\t' | b'\n' | b'\r')) {
            self.at += 1;
        }
        self.peek()
    }

    /// Moves past `word` if it comes next, and returns whether it did.
    fn consume(&mut self, word: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    fn value(&mut self, depth: usize) -> ParseResult<Json<'a>> {
        match self.skip_space().ok_or("the text ends too early")? {
            b'{' | b'[' if depth == JSON_DEPTH => Err("nesting is deeper than 64 levels"),
            b'{' => Ok(Json::Object(Object(
                self.sequence(depth, b'}', |parser| parser.member(depth + 1))?,
            ))),
            b'[' => Ok(Json::Array(self.sequence(depth, b']', |parser| parser.value(depth + 1))?)),
            b'"' => self.string().map(Json::String),
            b'-' | b'0'..=b'9' => self.number().map(Json::Number),
            _ if self.consume("true") => Ok(Json::Bool(true)),
            _ if self.consume("false") => Ok(Json::Bool(false)),
            _ if self.consume("null") => Ok(Json::Null),
            _ => Err("a value is expected"),
        }
    }

    /// Reads comma-separated items, from the opening bracket through `close`.
    fn sequence<T>(
        &mut self,
        depth: usize,
        close: u8,
        item: impl Fn(&mut Self) -> ParseResult<T>,
    ) -> ParseResult<Vec<T>> {
        self.at += 1;
        // This is room for a usual token's claims, which saves growing the list.
        let mut items = Vec::with_capacity(if depth == 0 { 8 } else { 0 });
        while self.skip_space() != Some(close) {
            if !items.is_empty() && !self.consume(",") {
                return Err(if self.peek().is_some() {
                    "a comma is expected"
                } else {
                    "the text ends too early"
                });
            }
            items.push(item(self)?);
        }
        self.at += 1;
        Ok(items)
    }

    fn member(&mut self, depth: usize) -> ParseResult<(Cow<'a, str>, Json<'a>)> {
        if self.skip_space().ok_or("the text ends too early")? != b'"' {
            return Err("a name in straight double quotes is expected");
        }
        let name = self.string()?;
        self.member = if let Cow::Borrowed(name) = name { Some(name) } else { None };
        self.skip_space();
        if !self.consume(":") {
            return Err("a colon is expected");
        }
        Ok((name, self.value(depth)?))
    }

    #[inline]
    fn string(&mut self) -> ParseResult<Cow<'a, str>> {
        self.at += 1;
        let start = self.literal();
        if self.consume("\"") {
            Ok(start.into())
        } else {
            self.rest_of_string(start).map(Cow::Owned)
        }
    }

    /// Reads the characters of a string that stand for themselves.
    #[inline]
    fn literal(&mut self) -> &'a str {
        let start = self.at;
        let rest = &self.text.as_bytes()[start..];
        let ends_literal = |byte: &u8| ENDS_LITERAL[usize::from(*byte)];
        self.at += rest.iter().position(ends_literal).unwrap_or(rest.len());
        &self.text[start..self.at]
    }

    /// Reads on in a string whose `start` has ended at something other than the closing quote.
    fn rest_of_string(&mut self, start: &str) -> ParseResult<String> {
        let mut unescaped = String::from(start);
        while !self.consume("\"") {
            if !self.consume("\\") {
                return Err(if self.peek().is_some() {
                    "a string contains an unescaped control character"
                } else {
                    "a string is not closed"
                });
            }
            unescaped.push(self.escape().ok_or("a backslash escape is not valid")?);
            unescaped.push_str(self.literal());
        }
        Ok(unescaped)
    }

    /// Reads the part of an escape sequence that follows the backslash.
    fn escape(&mut self) -> Option<char> {
        if self.consume("u") {
            return self.code_point();
        }
        let index = br#""\/bfnrt"#.iter().position(|&letter| Some(letter) == self.peek())?;
        self.at += 1;
        Some(['"', '\\', '/', '\x08', '\x0c', '\n', '\r', '\t'][index])
    }

    /// Reads the digits after `\u`, joining a surrogate pair. A lone surrogate becomes U+FFFD
    /// rather than an error, because it is legal JSON and JavaScript libraries sign it.
    fn code_point(&mut self) -> Option<char> {
        let high = self.code_unit()?;
        let after_high = self.at;
        if (0xD800..0xDC00).contains(&high)
            && self.consume("\\u")
            && let Some(low @ 0xDC00..0xE000) = self.code_unit()
        {
            return char::decode_utf16([high, low]).next()?.ok();
        }
        self.at = after_high;
        Some(char::from_u32(high.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// Reads four hexadecimal digits as one UTF-16 code unit.
    fn code_unit(&mut self) -> Option<u16> {
        let digits =
            self.text.get(self.at..self.at + 4).filter(|digits| !digits.starts_with('+'))?;
        let unit = u16::from_str_radix(digits, 16).ok()?;
        self.at += 4;
        Some(unit)
    }

    fn number(&mut self) -> ParseResult<Number> {
        let start = self.at;
        self.consume("-");
        if !self.consume("0") {
            self.digits()?;
        }
        if self.consume(".") {
            self.digits()?;
        }
        if self.consume("e") || self.consume("E") {
            let _ = self.consume("+") || self.consume("-");
            self.digits()?;
        }
        let digits = &self.text[start..self.at];
        Ok(match digits.parse() {
            Ok(number) if digits != "-0" => Number::Integer(number),
            _ => Number::Digits(digits.into()),
        })
    }

    fn digits(&mut self) -> ParseResult<()> {
        let start = self.at;
        while self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            self.at += 1;
        }
        if self.at > start { Ok(()) } else { Err("a digit is expected") }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn keeps_order_duplicates_and_digits() {
        let text = r#"{"b":1.50,"a":18446744073709551617,"b":-0,"c":[1e400,"\n"]}"#;
        let value = parse(text).unwrap();
        assert_eq!(value.compact(), text);
        assert_eq!(value.as_object().unwrap().duplicates(), ["b"]);
    }

    #[test]
    fn finds_a_repeated_name_in_an_object_of_any_size() {
        for size in [2, 15, 16, 17, 100] {
            let members: String = (1..size).map(|n| format!(r#""n{n}":0,"#)).collect();
            let text = format!(r#"{{{members}"n1":0}}"#);
            assert_eq!(parse(&text).unwrap().as_object().unwrap().duplicates(), ["n1"]);
        }
    }

    #[test]
    fn reads_surrogates() {
        assert_eq!(parse(r#""\ud83d\ude00 \ud83d\u0041""#).unwrap().as_str(), Some("😀 \u{fffd}A"));
    }

    #[test]
    fn nests_64_levels_and_no_more() {
        let nested = |levels: usize| "[".repeat(levels) + &"]".repeat(levels);
        assert!(parse(&nested(64)).is_ok());
        assert!(parse(&nested(65)).is_err());
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn accepts_what_serde_json_accepts(text in r#"(\{|\}|\[|\]|,|:|"a"|"|\\|0|1|-|\.| |é|null|true){0,9}"#) {
            prop_assert_eq!(parse(&text).is_ok(), serde_json::from_str::<serde_json::Value>(&text).is_ok());
        }
    }
}
