//! The kinds of text that a container yields, which are searched in different ways.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    Log,
    /// A log that was converted from UTF-16.
    Utf16Log,
    /// Text that was laid out for people, in which a token may be wrapped or marked up.
    Prose,
    /// A mail as it was sent, which is searched after its decoded parts.
    RawMail,
}
