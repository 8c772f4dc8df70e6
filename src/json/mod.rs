//! JSON as a token holds it: member order, repeated names and the digits of numbers all survive.
//!
//! Values borrow their text where they can, which is what keeps batch minting cheap.

mod convert;
mod nesting;
mod parse;
mod write;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};

pub use convert::{to_line, to_pretty};
pub use nesting::{Boundary, Nesting};
pub use parse::{parse, parse_object};
pub use write::Style;

/// A value that owns all of its text.
pub type Value = Json<'static>;

#[derive(Clone, Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(Number),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Object<'a>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    /// Any number that an `i64` would not write back digit for digit.
    Digits(Box<str>),
}

/// An object's members in their original order. A name may appear more than once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Object<'a>(Vec<(Cow<'a, str>, Json<'a>)>);

impl Number {
    pub fn as_f64(&self) -> f64 {
        match self {
            Self::Integer(number) => *number as f64,
            Self::Digits(digits) => digits.parse().unwrap_or(f64::NAN),
        }
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Self::Integer(_)) || self.as_f64().fract() == 0.0
    }

    /// Returns whether this is an integer beyond 2^53, where JavaScript starts to round.
    pub fn is_unsafe_integer(&self) -> bool {
        match self {
            Self::Integer(number) => number.unsigned_abs() > 1 << 53,
            Self::Digits(digits) => digits.len() > 16 && !digits.contains(['.', 'e', 'E']),
        }
    }
}

impl<'a> Json<'a> {
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub fn as_f64(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number.as_f64()) } else { None }
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    pub fn as_object(&self) -> Option<&Object<'a>> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// Returns an array's items, or any other value as a single item. RFC 7519 reads `aud` this
    /// way.
    pub fn one_or_many(&self) -> &[Self] {
        self.as_array().unwrap_or(std::slice::from_ref(self))
    }

    /// Returns whether this is null or the empty string. An empty array or object does not count.
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Null) || self.as_str() == Some("")
    }

    /// Compares values as a verifier would: `1.0` equals `1`, and member order is ignored.
    pub fn same_as(&self, other: &Json<'_>) -> bool {
        match (self, other) {
            (Self::Number(a), Json::Number(b))
                if a.is_unsafe_integer() || b.is_unsafe_integer() =>
            {
                a == b
            }
            (Self::Number(a), Json::Number(b)) => a.as_f64() == b.as_f64(),
            (Self::Array(a), Json::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same_as(b))
            }
            (Self::Object(a), Json::Object(b)) => {
                let (a, b) = (a.by_name(), b.by_name());
                a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| a.same_as(b))
            }
            (a, b) => a == b,
        }
    }

    /// Describes the value and its type for a message: `the number 42`, `an array`.
    pub fn describe(&self) -> String {
        match self {
            Self::Null => "null".into(),
            Self::Bool(_) => format!("the boolean {self}"),
            Self::Number(_) => format!("the number {self}"),
            Self::String(_) => format!("the string {self}"),
            Self::Array(_) => "an array".into(),
            Self::Object(_) => "an object".into(),
        }
    }

    /// Returns the strings at any depth in this value, up to a limit. Each comes with its path of
    /// member names and array indexes.
    pub fn strings(&self) -> Vec<(Vec<String>, &str)> {
        const MAX_COUNT: usize = 1000;
        fn collect_strings<'a>(
            value: &'a Json<'_>,
            path: &mut Vec<String>,
            all: &mut Vec<(Vec<String>, &'a str)>,
        ) {
            all.extend(value.as_str().map(|text| (path.clone(), text)));
            let members = value
                .as_object()
                .into_iter()
                .flat_map(Object::iter)
                .map(|(name, inner)| (crate::text::excerpt(name), inner));
            let items = value
                .as_array()
                .into_iter()
                .flatten()
                .enumerate()
                .map(|(index, item)| (index.to_string(), item));
            for (name, inner) in members.chain(items) {
                if all.len() >= MAX_COUNT {
                    return;
                }
                path.push(name);
                collect_strings(inner, path, all);
                path.pop();
            }
        }
        let mut all = Vec::new();
        collect_strings(self, &mut Vec::new(), &mut all);
        all
    }

    /// Returns how deeply arrays and objects nest in this value, counting the value itself.
    pub fn depth(&self) -> usize {
        match self {
            Self::Array(items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
            Self::Object(object) => object.depth(),
            _ => 0,
        }
    }

    /// Returns a copy that borrows its text from this value.
    pub fn borrowed(&self) -> Json<'_> {
        match self {
            Self::String(text) => Json::String(Cow::Borrowed(text)),
            Self::Array(items) => Json::Array(items.iter().map(Self::borrowed).collect()),
            Self::Object(object) => Json::Object(object.borrowed(0)),
            scalar => scalar.clone(),
        }
    }

    pub fn into_owned(self) -> Value {
        match self {
            Self::Null => Json::Null,
            Self::Bool(flag) => Json::Bool(flag),
            Self::Number(number) => Json::Number(number),
            Self::String(text) => Json::String(owned_value(text)),
            Self::Array(items) => Json::Array(items.into_iter().map(Self::into_owned).collect()),
            Self::Object(object) => Json::Object(object.into_owned()),
        }
    }

    pub fn to_value(&self) -> Value {
        self.clone().into_owned()
    }
}

impl<'a> Object<'a> {
    /// Returns the last member with this name, which is the one that most parsers keep.
    pub fn get(&self, name: &str) -> Option<&Json<'a>> {
        self.0.iter().rev().find(|(known, _)| is_same_name(known, name)).map(|(_, value)| value)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn str(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_str()
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.get(name)?.as_f64()
    }

    /// Returns the value at a path of member names through nested objects.
    pub fn get_path(&self, path: &[String]) -> Option<&Json<'a>> {
        let (last, parents) = path.split_last()?;
        parents.iter().try_fold(self, |object, name| object.get(name)?.as_object())?.get(last)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &Json<'a>)> {
        self.0.iter().map(|(name, value)| (name.as_ref(), value))
    }

    /// Returns the members sorted by name. For a repeated name, the last value is kept.
    pub fn by_name(&self) -> BTreeMap<&str, &Json<'a>> {
        self.iter().collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn set(&mut self, name: impl Into<Cow<'a, str>>, value: impl Into<Json<'a>>) {
        *self.entry(name.into()) = value.into();
    }

    /// Adds a member, unless the object already has one with that name.
    pub fn fill(&mut self, name: &'a str, value: impl FnOnce() -> Json<'a>) {
        if !self.has(name) {
            self.0.push((name.into(), value()));
        }
    }

    /// Sets a nested value, creating objects along the path and replacing any other values in the
    /// way.
    pub fn set_path<N: Into<Cow<'a, str>>>(
        &mut self,
        path: impl IntoIterator<Item = N>,
        value: Json<'a>,
    ) {
        let mut names = path.into_iter();
        let Some(first) = names.next() else { return };
        let mut slot = self.entry(first.into());
        for name in names {
            if slot.as_object().is_none() {
                *slot = Json::Object(Self::default());
            }
            let Json::Object(object) = slot else { return };
            slot = object.entry(name.into());
        }
        *slot = value;
    }

    /// Merges `other` into this object. Where both have an object under one name, those are merged
    /// too; otherwise the value in `other` wins.
    pub fn merge(&mut self, other: Self) {
        let original_len = self.0.len();
        // Linear search is faster for a few names, but would make a large merge quadratic.
        let index_by_name: Option<HashMap<_, usize>> = if original_len > 64 {
            Some(self.0.iter().map(|(name, _)| name.clone()).zip(0..).collect())
        } else {
            None
        };
        for (name, value) in other.0 {
            let index = match &index_by_name {
                Some(index_by_name) => index_by_name.get(&name).copied(),
                None => self.0[..original_len].iter().rposition(|(known, _)| *known == name),
            };
            match (index.map(|index| &mut self.0[index]), value) {
                (Some((_, Json::Object(ours))), Json::Object(theirs)) => ours.merge(theirs),
                (Some((_, slot)), value) => *slot = value,
                (None, value) => self.0.push((name, value)),
            }
        }
    }

    pub fn remove_path(&mut self, path: &[String]) {
        match path {
            [] => {}
            [name] => self.0.retain(|(known, _)| known != name),
            [name, rest @ ..] => {
                if let Some((_, Json::Object(inner))) =
                    self.0.iter_mut().find(|(known, _)| known == name)
                {
                    inner.remove_path(rest);
                }
            }
        }
    }

    /// Returns the value of the last member with this name, adding a null member if there is none.
    fn entry(&mut self, name: Cow<'a, str>) -> &mut Json<'a> {
        let index = self.0.iter().rposition(|(known, _)| *known == name).unwrap_or_else(|| {
            self.0.push((name, Json::Null));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }

    /// Returns the dotted paths of the first few member names that are repeated, at any depth.
    pub fn duplicates(&self) -> Vec<String> {
        const MAX_COUNT: usize = 8;
        fn nested_duplicates(value: &Json<'_>) -> Vec<String> {
            match value {
                Json::Object(object) => object.duplicates(),
                Json::Array(items) => {
                    items.iter().flat_map(nested_duplicates).take(MAX_COUNT).collect()
                }
                _ => Vec::new(),
            }
        }
        // Linear search is faster than hashing for a few names, but is quadratic for many.
        let is_small = self.0.len() <= 16;
        let (mut seen, mut repeated) = (HashSet::new(), HashSet::new());
        let mut found = Vec::new();
        for (index, (name, value)) in self.iter().enumerate() {
            let is_repeat = if is_small {
                self.iter().take(index).any(|(earlier, _)| is_same_name(earlier, name))
            } else {
                !seen.insert(name)
            };
            if is_repeat && repeated.insert(name) {
                found.push(name.to_owned());
            }
            if matches!(value, Json::Object(_) | Json::Array(_)) {
                let nested = nested_duplicates(value).into_iter();
                found.extend(nested.map(|inner| format!("{name}.{inner}")));
            }
            if found.len() >= MAX_COUNT {
                found.truncate(MAX_COUNT);
                break;
            }
        }
        found
    }

    /// Counts the members, including those of nested objects.
    pub fn member_count(&self) -> usize {
        self.iter().map(|(_, value)| 1 + value.as_object().map_or(0, Self::member_count)).sum()
    }

    pub fn depth(&self) -> usize {
        1 + self.iter().map(|(_, value)| value.depth()).max().unwrap_or(0)
    }

    /// Returns a copy that borrows its text from this object, with capacity for more members.
    pub fn borrowed(&self, extra_capacity: usize) -> Object<'_> {
        let mut members = Vec::with_capacity(self.0.len() + extra_capacity);
        members.extend(self.iter().map(|(name, value)| (Cow::Borrowed(name), value.borrowed())));
        Object(members)
    }

    pub fn into_owned(self) -> Object<'static> {
        Object(
            self.0
                .into_iter()
                .map(|(name, value)| (owned_name(name), value.into_owned()))
                .collect(),
        )
    }
}

/// Compares two names. Most are three letters long, and a known length saves a call to `memcmp`.
fn is_same_name(one: &str, other: &str) -> bool {
    match (one.as_bytes(), other.as_bytes()) {
        ([a, b, c], [x, y, z]) => (a, b, c) == (x, y, z),
        _ => one == other,
    }
}

/// Detaches a member's name from its text. The names in nearly every token need no allocation.
fn owned_name(name: Cow<'_, str>) -> Cow<'static, str> {
    const USUAL: [&str; 12] =
        ["alg", "typ", "kid", "iss", "sub", "aud", "iat", "nbf", "exp", "jti", "name", "email"];
    owned(name, &USUAL)
}

/// Does the same for a string, and the values in nearly every header.
fn owned_value(text: Cow<'_, str>) -> Cow<'static, str> {
    owned(text, &["JWT", "HS256", "RS256", "ES256"])
}

#[inline]
fn owned(text: Cow<'_, str>, usual: &[&'static str]) -> Cow<'static, str> {
    match usual.iter().find(|usual| **usual == text) {
        Some(usual) => Cow::Borrowed(usual),
        None => text.into_owned().into(),
    }
}
