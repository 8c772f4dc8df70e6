//! Reading a zip archive's members, each as an independent stream that can move to another thread.

mod index;
mod member;
mod salvage;

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use rawzip::{FileReader, RangeReader, ReaderAt};

use super::links::{Links, MAX_PATH_BYTES};
use super::{Content, Part, Parts};
use crate::error::{Error, Result};
use crate::io::unreadable;
use crate::limit::Limit;
use crate::stream::Stream;
use member::{Member, Packing};

type Source = Arc<dyn ReaderAt + Send + Sync>;

pub(super) struct Archive {
    source: Source,
    len: u64,
    bytes_in_memory: usize,
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|error| unreadable(&error))?;
        let len = file.metadata().map_err(|error| unreadable(&error))?.len();
        Ok(Self { source: Arc::new(FileReader::from(file)), len, bytes_in_memory: 0 })
    }

    /// Reads an archive into memory, because its index is at its end. If the stream breaks off,
    /// the index is missing, and [`Self::parts`] reports that.
    pub fn buffer(stream: Stream<'static>, limit: Limit) -> Result<Self> {
        let mut bytes = Vec::new();
        let _ = stream.take(limit.bytes as u64 + 1).read_to_end(&mut bytes);
        limit.check(bytes.len())?;
        Ok(Self { len: bytes.len() as u64, bytes_in_memory: bytes.len(), source: Arc::new(bytes) })
    }

    /// Returns each file in the archive, and then what could not be read. Without a sound index, as in a
    /// download that was cut short, it returns the members that can still be found.
    pub fn parts(self) -> Parts {
        let Some(mut members) = index::members(&self) else {
            let members = salvage::members(&self).map(move |member| self.part(member));
            return Box::new(members.chain([Part::failure(damaged())]));
        };
        let files = || members.iter().filter(|member| !member.name.ends_with('/'));
        if files().next().is_some() && files().all(|file| file.packing == Packing::Encrypted) {
            // Nothing at all can be read, so it is the archive that is named.
            return Box::new(std::iter::once(Part::failure(member::encrypted())));
        }
        let (mut links, mut dangling) = (Links::default(), Vec::new());
        members.iter().for_each(|member| links.add_member(&member.name));
        members.retain(|member| {
            let Some(target) = self.link_target(member) else { return true };
            dangling.extend(links.add_symbolic(&member.name, &target));
            false
        });
        dangling.extend(links.take_dangling());
        Box::new(members.into_iter().map(move |member| self.part(member)).chain(dangling))
    }

    fn part(&self, member: Member) -> Part {
        let content = member.open(self).map(Content::Stream);
        Part { container_bytes: self.bytes_in_memory, ..Part::new(Some(member.name), content) }
    }

    /// A link's content is the path that it leads to.
    fn link_target(&self, member: &Member) -> Option<String> {
        let content = member.is_link.then(|| member.open(self))?.ok()?;
        io::read_to_string(content.take(MAX_PATH_BYTES as u64 + 1)).ok()
    }

    fn bytes(&self, range: Range<u64>) -> RangeReader<Source> {
        RangeReader::new(self.source.clone(), range.start.min(self.len)..range.end.min(self.len))
    }
}

fn damaged() -> Error {
    Error::input(
        "the zip archive is damaged or incomplete",
        "fetch it again; if it was split or joined to another, unzip it and scan the folder",
    )
}
