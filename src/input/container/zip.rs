//! Reading a zip archive's members, each as an independent stream that can move to another thread.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::sync::Arc;

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::links::{MAX_PATH_BYTES, MemberPaths};
use super::{Content, Part, Parts};
use crate::error::{Error, Result};
use crate::io::unreadable;
use crate::limit::Limit;
use crate::stream::Stream;

#[derive(Clone)]
pub(super) enum Archive {
    File(PathBuf),
    Memory(SharedBytes),
}

#[derive(Clone)]
pub(super) struct SharedBytes(Arc<Vec<u8>>);

impl AsRef<[u8]> for SharedBytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

trait Seekable: BufRead + Seek + Send {}
impl<T: BufRead + Seek + Send> Seekable for T {}

type Index = ZipArchive<Box<dyn Seekable>>;
type NamedMember = (Vec<u8>, Stored);

/// Where a member's bytes are, and how they are stored.
struct Stored {
    start: u64,
    size: u64,
    is_encrypted: bool,
    /// `None` for a compression method that jwtsmith lacks.
    is_deflated: Option<bool>,
    crc32: Option<u32>,
}

impl Archive {
    /// Reads an archive into memory, because its index is at its end. If the stream breaks off,
    /// the index is missing, and [`Self::parts`] reports that.
    pub fn buffer(stream: Stream<'static>, limit: Limit) -> Result<Self> {
        let mut bytes = Vec::new();
        let _ = stream.take(limit.bytes as u64 + 1).read_to_end(&mut bytes);
        limit.check(bytes.len())?;
        Ok(Self::Memory(SharedBytes(bytes.into())))
    }

    /// Returns each file in the archive. Every one gets its own handle on the archive, because the
    /// `zip` crate's readers borrow it.
    pub fn parts(self) -> Result<Parts> {
        let Ok(mut index) = ZipArchive::new(self.open()?) else { return self.salvage() };
        // In a truncated archive, the index that the crate finds may belong to a stored member.
        if index.offset() != 0 {
            return self.salvage();
        }
        let Some(shadowed) = self.shadowed_members(&mut index)? else { return self.salvage() };
        let archive = self.clone();
        let shadowed =
            shadowed.into_iter().map(move |(name, stored)| archive.part(&name, Some(stored)));
        let mut paths = MemberPaths::default();
        index.file_names().for_each(|name| paths.add(&name.unwrap_or_default()));
        let indexed = (0..index.len()).filter_map(move |number| {
            let Ok(member) = index.by_index_raw(number) else {
                return Some(Part::new(Some(format!("member {}", number + 1)), Err(damaged())));
            };
            if member.is_dir() && member.size() == 0 {
                return None;
            }
            let stored = member.data_start().map(|start| Stored {
                start,
                size: member.compressed_size(),
                is_encrypted: member.encrypted(),
                is_deflated: match member.compression() {
                    CompressionMethod::STORE => Some(false),
                    CompressionMethod::DEFLATE => Some(true),
                    _ => None,
                },
                crc32: Some(member.crc32()),
            });
            if member.is_symlink()
                && let Some(target) = stored.as_ref().and_then(|stored| self.link_target(stored))
            {
                return paths.dangling(&String::from_utf8_lossy(member.name_raw()), &target);
            }
            Some(self.part(member.name_raw(), stored))
        });
        Ok(Box::new(shadowed.chain(indexed)))
    }

    /// Returns the members that the crate has left out of `index`, because a later one has the same
    /// name. Only a walk through the file finds them, and it is `None` if that finds too few or too many.
    fn shadowed_members(&self, index: &mut Index) -> Result<Option<Vec<NamedMember>>> {
        let listed = count_index_entries(self.open()?, index.central_directory_start());
        let missing = listed.saturating_sub(index.len());
        if missing == 0 {
            return Ok(Some(Vec::new()));
        }
        let known: HashSet<u64> = (0..index.len())
            .filter_map(|number| index.by_index_raw(number).ok()?.data_start())
            .collect();
        let others = self.walk()?.filter(|(_, stored)| !known.contains(&stored.start));
        let shadowed: Vec<_> = others.take(missing + 1).collect();
        Ok((shadowed.len() == missing).then_some(shadowed))
    }

    /// Yields the members by the headers that precede their bytes, without the index.
    fn walk(&self) -> Result<impl Iterator<Item = NamedMember> + use<>> {
        let mut source = self.open()?;
        Ok(std::iter::from_fn(move || next_local_header(&mut source).ok()))
    }

    /// Returns the members that can be found without the index, as in a download that was cut
    /// short, and then the error that says so.
    fn salvage(self) -> Result<Parts> {
        let members = self.walk()?.map(move |(name, stored)| self.part(&name, Some(stored)));
        Ok(Box::new(members.chain([Part::failure(damaged())])))
    }

    fn part(&self, name: &[u8], stored: Option<Stored>) -> Part {
        let content = stored.ok_or_else(damaged).and_then(|stored| self.open_member(&stored));
        let part =
            Part::new(Some(String::from_utf8_lossy(name).into()), content.map(Content::Stream));
        match self {
            Self::File(_) => part,
            Self::Memory(bytes) => Part { container_bytes: bytes.0.len(), ..part },
        }
    }

    /// A link's content is the path that it leads to.
    fn link_target(&self, stored: &Stored) -> Option<String> {
        io::read_to_string(self.open_member(stored).ok()?.take(MAX_PATH_BYTES as u64 + 1)).ok()
    }

    fn open_member(&self, stored: &Stored) -> Result<Stream<'static>> {
        if stored.is_encrypted {
            return Err(Error::input("it is encrypted", "unzip it with its password"));
        }
        let mut source = self.open()?;
        source.seek(SeekFrom::Start(stored.start)).map_err(|error| unreadable(&error))?;
        let raw = source.take(stored.size);
        let bytes: Stream<'static> = match stored.is_deflated {
            Some(false) => Box::new(raw),
            Some(true) => Box::new(DeflateDecoder::new(raw)),
            None => {
                return Err(Error::input(
                    "it is compressed in a way that jwtsmith does not read",
                    "unzip it",
                ));
            }
        };
        Ok(match stored.crc32 {
            Some(sum) => Box::new(CrcChecked { bytes: CrcReader::new(bytes), sum }),
            None => bytes,
        })
    }

    fn open(&self) -> Result<Box<dyn Seekable>> {
        Ok(match self {
            Self::File(path) => {
                Box::new(BufReader::new(File::open(path).map_err(|error| unreadable(&error))?))
            }
            Self::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }
}

fn u16_at(header: &[u8], offset: usize) -> u16 {
    u16::from_le_bytes([header[offset], header[offset + 1]])
}

fn u32_at(header: &[u8], offset: usize) -> u32 {
    u32::from(u16_at(header, offset)) | u32::from(u16_at(header, offset + 2)) << 16
}

/// Counts the entries of the index that begins at `start` (PKWARE's APPNOTE §4.3.12).
fn count_index_entries(mut source: Box<dyn Seekable>, start: u64) -> usize {
    let (mut count, mut header, mut at) = (0, [0; 46], start);
    while source.seek(SeekFrom::Start(at)).and_then(|_| source.read_exact(&mut header)).is_ok()
        && header.starts_with(b"PK\x01\x02")
    {
        let variable_fields = [28, 30, 32].map(|offset| u64::from(u16_at(&header, offset)));
        at += header.len() as u64 + variable_fields.iter().sum::<u64>();
        count += 1;
    }
    count
}

/// Finds the next member by the header that precedes its bytes (APPNOTE §4.3.7), and returns its
/// name and its place.
fn next_local_header(source: &mut Box<dyn Seekable>) -> io::Result<NamedMember> {
    const SIGNATURE: u32 = u32::from_be_bytes(*b"PK\x03\x04");
    let (mut last_four, mut byte) = (0, [0]);
    while last_four != SIGNATURE {
        source.read_exact(&mut byte)?;
        last_four = last_four << 8 | u32::from(byte[0]);
    }
    let mut header = [0; 26];
    source.read_exact(&mut header)?;
    let mut name = vec![0; u16_at(&header, 22).into()];
    source.read_exact(&mut name)?;
    let start = source.seek(SeekFrom::Current(u16_at(&header, 24).into()))?;

    let (flags, method, size) = (u16_at(&header, 2), u16_at(&header, 4), u32_at(&header, 14));
    // A streaming writer puts the size after the bytes. Deflate knows its own end without it.
    let has_size = flags & 8 == 0 && size != u32::MAX;
    let is_deflated = match method {
        0 if has_size => Some(false),
        8 => Some(true),
        _ => None,
    };
    if has_size {
        source.seek(SeekFrom::Current(size.into()))?;
    }
    let (size, crc32) =
        if has_size { (size.into(), Some(u32_at(&header, 10))) } else { (u64::MAX, None) };
    Ok((name, Stored { start, size, is_encrypted: flags & 1 != 0, is_deflated, crc32 }))
}

/// A reader that fails at the end of a member whose CRC-32 is wrong.
struct CrcChecked {
    bytes: CrcReader<Stream<'static>>,
    sum: u32,
}

impl Read for CrcChecked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.bytes.read(buffer)? {
            0 if !buffer.is_empty() && self.bytes.crc().sum() != self.sum => {
                Err(io::Error::new(io::ErrorKind::InvalidData, "its checksum is wrong"))
            }
            count => Ok(count),
        }
    }
}

fn damaged() -> Error {
    Error::input("the zip archive is damaged or incomplete", "fetch it again")
}
