//! Reading a tar archive's members as they stream past.
//!
//! The `tar` crate's entries borrow the archive, so they cannot move to a worker. A thread owns the
//! archive instead, and sends each member's bytes through a channel.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use tar::EntryType;

use super::links::Links;
use super::{Content, Part};
use crate::error::Error;
use crate::stream::Stream;

const READ_BYTES: usize = 128 << 10;
/// The crate reads a member's long name and attributes into memory, however large they claim to be.
const MAX_HEADER_BYTES: usize = 1 << 20;
const BLOCK_BYTES: usize = 512;

pub(super) fn parts(stream: Stream<'static>) -> impl Iterator<Item = Part> + Send {
    let (parts, received) = sync_channel(0);
    thread::spawn(move || {
        if send_members(stream, &parts).is_err() {
            let damaged =
                Error::input("the rest of the tar archive is missing or damaged", "fetch it again");
            let _ = parts.send(Part::failure(damaged));
        }
    });
    received.into_iter()
}

fn send_members(stream: Stream<'static>, parts: &SyncSender<Part>) -> io::Result<()> {
    let header_allowance = Cell::new(MAX_HEADER_BYTES);
    let mut archive =
        tar::Archive::new(Watched { stream, allowance: &header_allowance, trailing_zeros: 0 });
    // This reads on past an end marker, to a second archive or to the compression's checksum.
    archive.set_ignore_zeros(true);
    let mut links = Links::default();
    // If the receiver has gone, sending the next member notices that.
    let report = |dangling: Vec<Part>| dangling.into_iter().for_each(|part| drop(parts.send(part)));
    for entry in archive.entries()? {
        let mut entry = entry?;
        header_allowance.set(usize::MAX);
        let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let target = entry.link_name_bytes().unwrap_or_default();
        let target = String::from_utf8_lossy(&target).into_owned();
        match entry.header().entry_type() {
            EntryType::Symlink => report(links.add_symbolic(&name, &target)),
            EntryType::Link => report(links.check_hard(&name, &target).into_iter().collect()),
            _ => {}
        }
        links.add_member(&name);
        if entry.size() > 0 && !entry.header().entry_type().is_pax_global_extensions() {
            let (bytes, received) = sync_channel(2);
            let member = MemberReader { received, ready: Cursor::default() };
            if parts.send(Part::new(Some(name), Ok(Content::Stream(Box::new(member))))).is_err() {
                return Ok(());
            }
            let size = entry.size();
            send_bytes(&mut entry, size, &bytes).inspect_err(|_| {
                let _ = bytes.send(Err(io::ErrorKind::UnexpectedEof.into()));
            })?;
        }
        header_allowance.set(MAX_HEADER_BYTES);
    }
    report(links.take_dangling());
    // An archive that was cut between two members shows it only by lacking its end marker.
    if archive.into_inner().trailing_zeros < BLOCK_BYTES {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}

/// Sends a member's bytes. If the receiver stops listening, they are still read, to reach the next.
fn send_bytes(
    member: &mut impl Read,
    mut size: u64,
    out: &SyncSender<io::Result<Vec<u8>>>,
) -> io::Result<()> {
    while size > 0 {
        let mut buffer = vec![0; size.min(READ_BYTES as u64) as usize];
        match member.read(&mut buffer)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => buffer.truncate(count),
        }
        size -= buffer.len() as u64;
        let _ = out.send(Ok(buffer));
    }
    Ok(())
}

/// The archive's bytes, with a limit on the size of a header and a count of the zeros at the end.
struct Watched<'a> {
    stream: Stream<'static>,
    /// How many more bytes may be read, not counting the zeros that pad an archive's end.
    allowance: &'a Cell<usize>,
    trailing_zeros: usize,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let zeros = buffer[..count].iter().rev().take_while(|&&byte| byte == 0).count();
        self.trailing_zeros = if zeros == count { self.trailing_zeros + zeros } else { zeros };
        // The crate reads padding one block at a time, and a long name in larger pieces.
        if zeros < count || count > BLOCK_BYTES {
            let left = self.allowance.get().checked_sub(count);
            self.allowance.set(left.ok_or(io::ErrorKind::InvalidData)?);
        }
        Ok(count)
    }
}

struct MemberReader {
    received: Receiver<io::Result<Vec<u8>>>,
    ready: Cursor<Vec<u8>>,
}

impl Read for MemberReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let Ok(bytes) = self.received.recv() else { return Ok(0) };
            self.ready = Cursor::new(bytes?);
        }
        self.ready.read(buffer)
    }
}
