//! Listing a zip archive by its index, the central directory, so that every byte of it is accounted for.

use std::ops::Range;

use rawzip::{MAX_CENTRAL_DIRECTORY_RECORD_SIZE, ZipLocator};

use super::Archive;
use super::member::{Member, Packing};

/// A streaming writer puts this much after each member: its checksum and sizes (APPNOTE §4.3.9).
const MAX_DESCRIPTOR_BYTES: u64 = 24;

/// Returns the members in the order of their bytes. Any bytes that the index does not explain count as
/// members too, such as a file that `cat` put after the archive. Returns `None` if the index is
/// missing or damaged.
pub(super) fn members(archive: &Archive) -> Option<Vec<Member>> {
    let mut buffer = vec![0; MAX_CENTRAL_DIRECTORY_RECORD_SIZE];
    let index = ZipLocator::new()
        .max_search_space(archive.len)
        .locate_in_reader(&archive.source, &mut buffer, archive.len)
        .ok()?;
    // Each member is listed with the offset of its header.
    let (mut listed, mut entries) = (Vec::new(), index.entries(&mut buffer));
    while let Some(entry) = entries.next_entry().ok()? {
        let header = entry.local_header_offset();
        let (range, packing) = match index.get_entry(entry.wayfinder()) {
            Ok(found) => {
                let (start, end) = found.compressed_data_range();
                (start..end, Packing::new(entry.compression_method(), entry.flags().is_encrypted()))
            }
            Err(_) => (header..header, Packing::Lost),
        };
        let name = String::from_utf8_lossy(entry.file_path().as_ref()).into();
        let (crc32, is_link) = (Some(entry.crc32()), entry.mode().is_symlink());
        listed.push((header, Member { name, range, packing, crc32, is_link }));
    }
    listed.sort_by_key(|(header, _)| *header);
    // In a truncated archive, the last index may be that of a stored member.
    let first_header = listed.first().map_or(index.directory_offset(), |(header, _)| *header);
    if first_header > MAX_DESCRIPTOR_BYTES || (listed.len() as u64) < index.entries_hint() {
        return None;
    }

    let (mut members, mut end) = (Vec::new(), 0);
    for (header, member) in listed {
        members.extend(unexplained("(between members)", end..header));
        end = member.range.end.max(end);
        members.push(member);
    }
    let comment = index.comment().position()..index.end_offset();
    members.extend(unexplained("(between members)", end..index.directory_offset()));
    members.extend(unexplained("(comment)", comment));
    members.extend(unexplained("(after the end)", index.end_offset()..archive.len));
    Some(members)
}

/// Returns a member that stands for these bytes, unless they are too few to matter.
fn unexplained(name: &str, range: Range<u64>) -> Option<Member> {
    (range.end.saturating_sub(range.start) > MAX_DESCRIPTOR_BYTES).then(|| Member {
        name: name.into(),
        range,
        packing: Packing::Stored,
        crc32: None,
        is_link: false,
    })
}
