//! Opening folders, archives, mail and Office files, down to the texts inside them.

mod folder;
mod links;
mod mail;
mod mime;
mod misnamed;
mod office;
mod tar;
mod zip;

use std::path::{Path, PathBuf};

use super::Unread;
use super::embedded::ReportedKinds;
use super::repeats::Repeats;
use super::text_kind::TextKind;

use crate::error::{Error, Result};
use crate::stream::{self, Format, Peekable, Stream};
use crate::{io, limit, text};

/// The deepest nesting that is opened. A limit is needed because an archive can contain itself.
/// Each compression, archive and mail counts as one level.
const MAX_NESTING: usize = 10;
/// How much the containers around one text may hold in memory together.
const MAX_BUFFERED_BYTES: usize = 24 << 20;

/// Opens a file or stdin. The caller supplies it, so that it can track progress.
pub type Opener<'a> = &'a (dyn Fn(&Path) -> Result<Stream<'static>> + Sync);

/// A text to search, in UTF-8 or any other encoding that agrees with ASCII.
pub struct Text {
    pub name: String,
    pub stream: Stream<'static>,
    pub was_named: bool,
    pub kind: TextKind,
    pub repeats: Option<Repeats>,
    pub reported: ReportedKinds,
}

/// An input, or an item inside one, that has not been opened yet.
struct Member {
    name: String,
    part: Part,
    was_named: bool,
    depth: usize,
    /// How much the containers around it hold in memory.
    buffered_bytes: usize,
}

/// What a container gives out.
struct Part {
    /// `None` for what stands for the container itself, such as a mail's body or an archive's damage.
    name: Option<String>,
    content: Result<Content>,
    kind: TextKind,
    repeats: Option<Repeats>,
    reported: ReportedKinds,
    /// How much its container holds in memory meanwhile.
    container_bytes: usize,
}

enum Content {
    Path(PathBuf),
    /// Bytes in a format that is not known yet.
    Stream(Stream<'static>),
    /// Text that is to be searched as it is.
    Text(Stream<'static>),
}

impl Part {
    fn new(name: Option<String>, content: Result<Content>) -> Self {
        Self {
            name,
            content,
            kind: TextKind::Log,
            repeats: None,
            reported: ReportedKinds::default(),
            container_bytes: 0,
        }
    }

    /// Returns the part that reports damage to the container itself.
    fn failure(error: Error) -> Self {
        Self::new(None, Err(error))
    }
}

type Parts = Box<dyn Iterator<Item = Part> + Send>;
type Members = Box<dyn Iterator<Item = Member> + Send>;

enum Opened {
    Text(Stream<'static>, TextKind),
    Folder(Vec<Part>),
    Parts(Parts),
}

/// Returns every text under a path, depth first, and all that could not be opened.
pub fn texts(path: &Path, open: Opener<'_>) -> impl Iterator<Item = Result<Text, Unread>> + Send {
    let named = Member {
        name: io::name(path),
        part: Part::new(None, Ok(Content::Path(path.into()))),
        was_named: true,
        depth: 0,
        buffered_bytes: 0,
    };
    let root = path.to_owned();
    let mut stack: Vec<Members> = vec![Box::new(std::iter::once(named))];
    std::iter::from_fn(move || {
        loop {
            let Some(member) = stack.last_mut()?.next() else {
                stack.pop();
                continue;
            };
            let Member { name, part, was_named, depth, buffered_bytes } = member;
            let room = Room {
                levels: MAX_NESTING.saturating_sub(depth),
                bytes: MAX_BUFFERED_BYTES.saturating_sub(buffered_bytes),
            };
            // What was unpacked from a file goes by that file's name.
            let name_is_own = depth == 0 || part.name.is_some();
            match part.content.and_then(|content| {
                open_content(&name, name_is_own, content, part.kind, room, &root, open)
            }) {
                Ok(Opened::Text(stream, kind)) => {
                    let (repeats, reported) = (part.repeats, part.reported);
                    return Some(Ok(Text { name, stream, was_named, kind, repeats, reported }));
                }
                Ok(Opened::Folder(parts)) => {
                    stack.push(Box::new(parts.into_iter().map(|mut part| {
                        let name = part.name.take().unwrap_or_default();
                        Member { name, part, was_named: false, depth: 0, buffered_bytes: 0 }
                    })))
                }
                Ok(Opened::Parts(parts)) => stack.push(Box::new(parts.map(move |part| Member {
                    name: match &part.name {
                        Some(inner) => format!("{name}/{}", text::excerpt(inner)),
                        None => name.clone(),
                    },
                    was_named: was_named && part.name.is_none(),
                    depth: depth + 1,
                    buffered_bytes: buffered_bytes + part.container_bytes,
                    part,
                }))),
                Err(error) => return Some(Err(Unread { error: error.within(name), was_named })),
            }
        }
    })
}

/// How much deeper a member may nest, and how much more it may hold in memory.
#[derive(Clone, Copy)]
struct Room {
    levels: usize,
    bytes: usize,
}

impl Room {
    fn ensure_one_more_level(self) -> Result<()> {
        if self.levels > 0 {
            return Ok(());
        }
        Err(Error::limit(
            format!("it has archives, compression or mail nested more than {MAX_NESTING} deep"),
            "unpack the outer layers first",
        ))
    }

    fn memory_limit(self) -> limit::Limit {
        limit::IN_MEMORY_FILE.at_most(self.bytes)
    }
}

/// Opens one member by its format. A container gives more members, and anything else is a text.
/// `root` is the path that the user named.
fn open_content(
    name: &str,
    name_is_own: bool,
    content: Content,
    kind: TextKind,
    room: Room,
    root: &Path,
    open: Opener<'_>,
) -> Result<Opened> {
    let (path, stream) = match content {
        Content::Path(path) if path.is_dir() && !io::is_dash(&path) => {
            return folder::parts(&path, root).map(Opened::Folder);
        }
        Content::Path(path) => (Some(path.clone()), open(&path)?),
        Content::Stream(stream) => (None, stream),
        Content::Text(stream) => return Ok(Opened::Text(stream, kind)),
    };
    let mut stream = Peekable::new(stream);
    let parts: Parts = match stream.format() {
        Format::Plain => match misnamed::placeholder_or_failed_download(name, stream.head()) {
            Some(error) if name_is_own => {
                let content = Content::Stream(stream.into_stream());
                Box::new([Part::new(None, Ok(content)), Part::failure(error)].into_iter())
            }
            _ => return open_plain(name, stream, kind, room),
        },
        Format::Unsupported { what, remedy } => {
            return Err(Error::input(format!("it is {what}"), remedy));
        }
        Format::Gzip | Format::Zstd => {
            let content = Content::Stream(stream::decompress(stream));
            Box::new(std::iter::once(Part::new(None, Ok(content))))
        }
        Format::Tar => Box::new(tar::parts(stream.into_stream())),
        Format::Zip => {
            let archive = match path {
                Some(path) if path.is_file() && !io::is_dash(&path) => zip::Archive::open(&path)?,
                _ => zip::Archive::buffer(stream.into_stream(), room.memory_limit())?,
            };
            Box::new(archive.parts().filter_map(office::as_text))
        }
    };
    room.ensure_one_more_level()?;
    Ok(Opened::Parts(parts))
}

/// Opens what has no binary signature: a mail, or a text.
fn open_plain(
    name: &str,
    mut stream: Peekable<'static>,
    kind: TextKind,
    room: Room,
) -> Result<Opened> {
    let is_utf16 = text::encoding::sniff(stream.head()).0 != encoding_rs::UTF_8;
    let kind = if is_utf16 && kind == TextKind::Log { TextKind::Utf16Log } else { kind };
    let mut stream =
        Peekable::new(stream::to_utf8(stream).map_err(|error| io::unreadable(&error))?);
    if let Some(error) = misnamed::brotli(name, stream.head()) {
        return Err(error);
    }
    if mail::is_mail(&mut stream) {
        room.ensure_one_more_level()?;
        return Ok(Opened::Parts(Box::new(mail::parts(stream.into_stream(), room.memory_limit()))));
    }
    let kind = if has_markup(stream.head()) { TextKind::Prose } else { kind };
    Ok(Opened::Text(stream.into_stream(), kind))
}

/// Returns whether a text begins like a web page, or has the marks that break up long words in one.
fn has_markup(head: &[u8]) -> bool {
    const MARKS: [&str; 11] = [
        "=3DeyJ",
        "<html",
        "<HTML",
        "<!DOCTYPE html",
        "<wbr",
        "<br",
        "<p>",
        "<span",
        "&shy;",
        "\u{ad}",
        "\u{200b}",
    ];
    text::contains_any(head, &MARKS)
}
