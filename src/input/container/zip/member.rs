//! Unpacking one member of a zip archive.

use std::io::{self, Read};
use std::ops::Range;

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use rawzip::CompressionMethod;

use super::{Archive, damaged};
use crate::error::{Error, Result};
use crate::stream::Stream;

pub(super) struct Member {
    pub name: String,
    /// Where its packed bytes are in the archive.
    pub range: Range<u64>,
    pub packing: Packing,
    pub crc32: Option<u32>,
    pub is_link: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Packing {
    Stored,
    Deflated,
    OtherCompression,
    Encrypted,
    /// The damage to the archive hides where its bytes begin or end.
    Lost,
}

impl Packing {
    pub fn new(method: CompressionMethod, is_encrypted: bool) -> Self {
        match method {
            _ if is_encrypted => Self::Encrypted,
            CompressionMethod::STORE => Self::Stored,
            CompressionMethod::DEFLATE => Self::Deflated,
            _ => Self::OtherCompression,
        }
    }
}

impl Member {
    pub fn open(&self, archive: &Archive) -> Result<Stream<'static>> {
        let packed = archive.bytes(self.range.clone());
        let bytes: Stream<'static> = match self.packing {
            Packing::Stored => Box::new(packed),
            Packing::Deflated => Box::new(DeflateDecoder::new(packed)),
            Packing::OtherCompression => {
                let problem = "it is compressed in a way that jwtsmith does not read";
                return Err(Error::input(problem, "unzip it"));
            }
            Packing::Encrypted => return Err(encrypted()),
            Packing::Lost => return Err(damaged()),
        };
        Ok(match self.crc32 {
            Some(sum) => Box::new(CrcChecked { bytes: CrcReader::new(bytes), sum }),
            None => bytes,
        })
    }
}

pub(super) fn encrypted() -> Error {
    Error::input("it is encrypted", "unzip it with its password")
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
