//! Finding a zip archive's members without its index, by the header that precedes each one's bytes
//! (PKWARE's APPNOTE §4.3.7).

use std::io::{self, BufReader, Read};

use rawzip::RangeReader;

use super::member::{Member, Packing};
use super::{Archive, Source};

pub(super) fn members(archive: &Archive) -> impl Iterator<Item = Member> + use<> {
    let mut rest = BufReader::new(archive.bytes(0..archive.len));
    std::iter::from_fn(move || next_member(&mut rest).ok())
}

fn next_member(rest: &mut BufReader<RangeReader<Source>>) -> io::Result<Member> {
    const SIGNATURE: u32 = u32::from_be_bytes(*b"PK\x03\x04");
    let (mut last_four, mut byte) = (0, [0]);
    while last_four != SIGNATURE {
        rest.read_exact(&mut byte)?;
        last_four = last_four << 8 | u32::from(byte[0]);
    }
    let mut header = [0; 26];
    rest.read_exact(&mut header)?;
    let (flags, method) = (u16_at(&header, 2), u16_at(&header, 4));
    let (crc32, size) = (u32_at(&header, 10), u32_at(&header, 14));
    let (name_len, extra_len) = (u16_at(&header, 22), u16_at(&header, 24));
    let mut name = vec![0; name_len.into()];
    rest.read_exact(&mut name)?;
    skip(rest, extra_len.into())?;
    let start = rest.get_ref().position() - rest.buffer().len() as u64;

    let (name, is_encrypted) = (String::from_utf8_lossy(&name).into(), flags & 1 != 0);
    let packing = Packing::new(method.into(), is_encrypted);
    let has_size = flags & 8 == 0 && size != u32::MAX;
    if has_size {
        skip(rest, size.into())?;
        let range = start..start + u64::from(size);
        return Ok(Member { name, range, packing, crc32: Some(crc32), is_link: false });
    }
    // A streaming writer puts the size after the bytes. Only deflate knows its own end without it.
    let packing = if packing == Packing::Stored { Packing::Lost } else { packing };
    Ok(Member { name, range: start..u64::MAX, packing, crc32: None, is_link: false })
}

fn skip(source: &mut impl Read, count: u64) -> io::Result<u64> {
    io::copy(&mut source.take(count), &mut io::sink())
}

fn u16_at(header: &[u8], offset: usize) -> u16 {
    u16::from_le_bytes([header[offset], header[offset + 1]])
}

fn u32_at(header: &[u8], offset: usize) -> u32 {
    u32::from(u16_at(header, offset)) | u32::from(u16_at(header, offset + 2)) << 16
}
