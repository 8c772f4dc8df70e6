//! The things that are found around a pasted token, or inside one.

/// What surrounded or interrupted a pasted token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapping {
    /// Text that a token normally travels in, such as a URL. This is the only harmless variant.
    Context(&'static str),
    Quotes,
    BytesLiteral,
    BearerTwice,
    NoSpaceAfterBearer,
    /// More parameters that follow a `?` instead of a `&`, and so become part of the value.
    SecondQuery,
    /// An encoded line break or space at the end of a header's or a parameter's value.
    TrailingWhitespace,
    /// Other characters beside the token in a header's or a parameter's value, as a faulty template
    /// leaves.
    ExtraCharacters,
    /// The token endpoint's whole reply, in a header's or a parameter's value.
    InsideJson,
    /// An `Authorization` header that holds only the token. Some platforms want just that.
    NoScheme,
    Whitespace,
    Escapes,
    /// HTML tags, or line breaks and soft hyphens that are escaped.
    Markup,
    /// Hyphens that an editor turned into a dash.
    Dashes,
    /// Letters that an editor turned into a ligature or a multiplication sign.
    Typography,
    /// The first letter, which an editor took for the start of a sentence.
    Capital,
    /// Underscores that Markdown turned into emphasis.
    Emphasis,
    /// A hyphen that was added at the end of a line.
    Hyphenation,
}

impl Wrapping {
    /// Returns what a client wrongly sent with a token, given the text around it in a log. Quotes
    /// count only inside a header's or a parameter's value: elsewhere they are the logger's own.
    pub fn sent_with_token(before: &[u8], after: &[u8]) -> Option<Self> {
        // Leaving off the first letter matches both `Bearer` and `bearer`.
        const PREFIXES: [(&str, Wrapping); 9] = [
            ("earer b'", Wrapping::BytesLiteral),
            ("=b%27", Wrapping::BytesLiteral),
            ("earer \"", Wrapping::Quotes),
            ("earer \\\"", Wrapping::Quotes),
            ("earer \\x22", Wrapping::Quotes),
            ("=%22", Wrapping::Quotes),
            ("Bearer", Wrapping::NoSpaceAfterBearer),
            ("earer Bearer ", Wrapping::BearerTwice),
            ("earer bearer ", Wrapping::BearerTwice),
        ];
        const ENCODED_SPACES: [&str; 6] = ["%0D%0A", "%0A", "%0a", "%20", "\\x0D\\x0A", "\\x0A"];
        if let Some((_, fault)) =
            PREFIXES.iter().find(|(text, _)| before.ends_with(text.as_bytes()))
        {
            return Some(*fault);
        }
        if before.ends_with(b"=") && matches!(after, [b'?', b'a'..=b'z' | b'A'..=b'Z', ..]) {
            return Some(Self::SecondQuery);
        }
        match value_before_token(before) {
            Some([b'{', b'"' | b'\'' | b'\\' | b'%', ..] | [b'%', b'7', b'B', b'%', b'2', ..]) => {
                return Some(Self::InsideJson);
            }
            Some(b"$" | b"${" | b"{" | b"{{" | b"<") => return Some(Self::ExtraCharacters),
            _ => {}
        }
        if has_extra_characters(before, after) || after.starts_with(b", Bearer ") {
            return Some(Self::ExtraCharacters);
        }
        if ends_with_header_name(before) {
            return Some(Self::NoScheme);
        }
        // At the end of any other JSON string, `\n` is only the end of a logged line.
        let starts_value = ["\"Bearer ", "jwt\":\"", "jwt\": \"", "oken\":\"", "oken\": \""];
        if starts_value.iter().any(|start| before.ends_with(start.as_bytes()))
            && [&b"\\n\""[..], b"\\r\\n\""].iter().any(|end| after.starts_with(end))
        {
            return Some(Self::TrailingWhitespace);
        }
        let rest = ENCODED_SPACES.iter().find_map(|space| after.strip_prefix(space.as_bytes()))?;
        let is_whole_value = (before.ends_with(b"=") || before.ends_with(b"earer "))
            && rest.first().is_none_or(|next| next.is_ascii_whitespace() || b"&\"'".contains(next));
        if is_whole_value { Some(Self::TrailingWhitespace) } else { None }
    }

    /// Returns whether this shows a mistake by the client, rather than by whoever copied the token.
    pub fn is_fault_of_sending(self) -> bool {
        matches!(
            self,
            Self::Quotes
                | Self::BytesLiteral
                | Self::BearerTwice
                | Self::NoSpaceAfterBearer
                | Self::SecondQuery
                | Self::TrailingWhitespace
                | Self::ExtraCharacters
                | Self::InsideJson
                | Self::NoScheme
        )
    }

    /// Returns whether undoing this damage means guessing at characters of the token.
    pub fn is_lossy(self) -> bool {
        matches!(
            self,
            Self::Dashes | Self::Typography | Self::Capital | Self::Emphasis | Self::Hyphenation
        )
    }
}

/// Returns what stands between a token and the `Bearer` or the URL's `jwt=` that is just before it.
fn value_before_token(before: &[u8]) -> Option<&[u8]> {
    const MAX_VALUE_BYTES: usize = 96;
    // Nearly every token follows a space or an equals sign, and then nothing stands between.
    if matches!(before, [.., b' ' | b'=']) {
        return None;
    }
    let near = &before[before.len().saturating_sub(MAX_VALUE_BYTES)..];
    let starts = ["earer ", "?jwt=", "&jwt=", "#jwt=", "?token=", "&token=", "#token="];
    let end_of =
        |start: &&str| memchr::memmem::rfind(near, start.as_bytes()).map(|at| at + start.len());
    let value = &near[starts.iter().filter_map(end_of).max()?..];
    if value.contains(&b'\n') { None } else { Some(value) }
}

/// Returns whether `before` ends with an `Authorization` header's name, in HTTP, JSON or a HAR file.
fn ends_with_header_name(before: &[u8]) -> bool {
    let without_punctuation = |text: &'_ [u8]| {
        text.len()
            - text.iter().rev().take(40).take_while(|byte| b" \r\n\t\"'\\:,".contains(byte)).count()
    };
    let (name, separator) = before.split_at(without_punctuation(before));
    let name = name.strip_suffix(b"value").map_or(name, |name| &name[..without_punctuation(name)]);
    let is_header = |spelling: &[u8]| {
        name.strip_suffix(spelling).is_some_and(|lead| !matches!(lead, [.., b'-' | b'_']))
    };
    separator.contains(&b':') && (is_header(b"Authorization") || is_header(b"authorization"))
}

/// Returns whether a URL's `jwt` or `token` parameter holds more than the token.
fn has_extra_characters(before: &[u8], after: &[u8]) -> bool {
    const MAX_EXTRA: usize = 12;
    let is_extra = |byte: &&u8| byte.is_ascii_alphanumeric() || b"${%+".contains(byte);
    let extra_before = before.iter().rev().take(MAX_EXTRA).take_while(is_extra).count();
    let (name, extra) = before.split_at(before.len() - extra_before);
    let is_in_url = ["?jwt=", "&jwt=", "#jwt=", "?token=", "&token=", "#token="]
        .iter()
        .any(|it| name.ends_with(it.as_bytes()));
    // `3D` is the rest of quoted-printable's escape for the equals sign.
    is_in_url
        && (!matches!(extra, b"" | b"3D") || matches!(after, [b'/', ..] | [b'%', b'7', b'D', ..]))
}
