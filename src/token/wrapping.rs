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
    /// A byte order mark, a zero-width space or the like, at either end of such a value.
    Invisible,
    /// A dot and more base64 after the signature.
    FourthSegment,
    /// The token endpoint's whole reply, in a header's or a parameter's value.
    InsideJson,
    /// An `Authorization` header with another scheme or none, which is right for some platforms.
    NoBearer,
    /// A second layer of base64, with nothing but the token inside it.
    Base64,
    Whitespace,
    Escapes,
    /// HTML tags, or line breaks and soft hyphens that are escaped.
    Markup,
    /// Hyphens that an editor turned into a dash.
    Dashes,
    /// Letters that an editor turned into a ligature or a multiplication sign.
    Typography,
    /// A letter or a digit that was misread as a symbol, as from a screenshot.
    Misread,
    /// A character that no token has, where the signature has one of its own. It is not undone.
    StrayCharacter,
    /// The first letter, which an editor took for the start of a sentence.
    Capital,
    /// Underscores that Markdown turned into emphasis.
    Emphasis,
    /// A hyphen that was added at the end of a line.
    Hyphenation,
    /// A `+` of standard base64, which the decoding of a URL turned into a space.
    PlusAsSpace,
    /// Other text between its pieces, such as the other columns of a table that wrapped it.
    Split,
    /// An ellipsis or the like, where the token stops too early.
    Shortened,
}

impl Wrapping {
    pub const IN_OTHER_TEXT: Self = Self::Context("other text");
    pub const IN_DOCUMENT: Self = Self::Context("a mail, a document or an archive");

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
                | Self::Invisible
                | Self::FourthSegment
                | Self::InsideJson
                | Self::NoBearer
                | Self::Base64
        )
    }

    /// Returns whether undoing this damage means guessing at characters of the token.
    pub fn is_lossy(self) -> bool {
        matches!(
            self,
            Self::Dashes
                | Self::Typography
                | Self::Misread
                | Self::StrayCharacter
                | Self::Capital
                | Self::Emphasis
                | Self::Hyphenation
                | Self::PlusAsSpace
                | Self::Split
        )
    }
}
