//! Reading Word, Excel, PowerPoint and OpenDocument files, which are zip archives of XML.
//!
//! An editor splits a long word into several runs wherever it likes, so the tags must go before a
//! token can be seen whole.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::{Content, Part, TextKind};
use crate::limit;
use crate::stream::Stream;
use crate::token::find;

/// Turns a member of an Office file into its text, and passes any other member through. A
/// thumbnail is left out, since it is only a picture of that text.
pub(super) fn as_text(part: Part) -> Option<Part> {
    let name = part.name.as_deref().unwrap_or_default();
    if name.starts_with("docProps/thumbnail.") || name == "Thumbnails/thumbnail.png" {
        return None;
    }
    let is_in_document = ["word/", "xl/", "ppt/"].iter().any(|folder| name.starts_with(folder));
    let is_document_xml = (is_in_document && name.ends_with(".xml")) || name == "content.xml";
    Some(match part.content {
        Ok(Content::Stream(xml)) if is_document_xml => {
            let text =
                XmlText { xml: BufReader::new(xml), ready: Cursor::default(), failure: None };
            Part { content: Ok(Content::Text(Box::new(text))), kind: TextKind::Prose, ..part }
        }
        _ => part,
    })
}

/// The text of an XML document, with a line break after each paragraph.
struct XmlText {
    xml: BufReader<Stream<'static>>,
    ready: Cursor<Vec<u8>>,
    /// An error that is raised once the text before it has been read.
    failure: Option<io::Error>,
}

impl XmlText {
    /// Appends the text up to the next tag, and what that tag stands for. Returns false at the end.
    fn convert_next(&mut self, out: &mut Vec<u8>) -> io::Result<bool> {
        let max_bytes = 2 * limit::TOKEN.bytes as u64;
        let (mut text, mut tag) = (Vec::new(), Vec::new());
        let has_more = self.xml.by_ref().take(max_bytes).read_until(b'<', &mut text)? > 0;
        let is_before_tag = text.pop_if(|last| *last == b'<').is_some();
        out.extend(unescape(&String::from_utf8_lossy(&text)).bytes());
        if is_before_tag {
            self.xml.by_ref().take(max_bytes).read_until(b'>', &mut tag)?;
            out.extend(text_for_tag(&tag));
            // A field or a link keeps its URL in an attribute, and a tag that is too long has not ended.
            if find::tokens(&tag).next().is_some() || !tag.ends_with(b">") {
                out.push(b'\n');
                out.extend(tag);
            }
        }
        Ok(has_more)
    }
}

impl Read for XmlText {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let mut text = Vec::new();
            while self.failure.is_none() && text.len() < buffer.len() {
                match self.convert_next(&mut text) {
                    Ok(true) => {}
                    Ok(false) => break,
                    Err(error) => self.failure = Some(error),
                }
            }
            if text.is_empty()
                && let Some(error) = self.failure.take()
            {
                return Err(error);
            }
            self.ready = Cursor::new(text);
        }
        self.ready.read(buffer)
    }
}

/// Returns the text that a tag stands for. `tag` starts after the `<`.
fn text_for_tag(tag: &[u8]) -> &'static [u8] {
    let is_end = tag.starts_with(b"/");
    let mut words = tag[usize::from(is_end)..].split(|byte| b" />\r\n\t".contains(byte));
    let qualified_name = words.next().unwrap_or_default();
    match qualified_name.rsplit(|&byte| byte == b':').next().unwrap_or_default() {
        // Excel keeps its strings in one list, apart from their rows. The rule between them stops
        // a token from taking its neighbour for a time.
        b"si" | b"row" | b"tr" | b"table-row" if is_end => b"\n---\n",
        b"p" | b"h" | b"comment" if is_end => b"\n",
        b"br" | b"cr" | b"line-break" if !is_end => b"\n",
        b"c" | b"f" | b"instrText" if is_end => b"\t",
        // Text that was deleted with changes tracked must not run into the text that replaced it.
        b"delText" => b";",
        b"tab" | b"s" => b" ",
        b"noBreakHyphen" => b"-",
        _ => b"",
    }
}

fn unescape(text: &str) -> String {
    const ESCAPES: [(&str, &str); 7] = [
        ("_x000D_", ""),
        ("_x005F_", "_"),
        ("&quot;", "\""),
        ("&apos;", "'"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    ESCAPES.iter().fold(text.into(), |text: String, (escape, plain)| text.replace(escape, plain))
}
