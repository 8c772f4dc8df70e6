//! Recognising a file's format by its first bytes.

/// How many bytes [`Format::of`] needs. A tar archive's first header is this long.
pub const HEAD_BYTES: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Gzip,
    Zstd,
    Zip,
    Tar,
    /// A format that hides its text, and that jwtsmith cannot open. Searched as it is, it would
    /// seem to hold no tokens.
    Unsupported {
        what: &'static str,
        remedy: &'static str,
    },
    /// Text, or binary data in which text would show as it is.
    Plain,
}

const IMAGE: &str = "an image or a video";

impl Format {
    pub fn is_image(self) -> bool {
        matches!(self, Self::Unsupported { what: IMAGE, .. })
    }

    pub fn of(head: &[u8]) -> Self {
        const UNPACK: &str = "unpack it first";
        let unsupported = |what, remedy| Self::Unsupported { what, remedy };
        let has = |offset: usize, magic: &[u8]| {
            head.get(offset..).is_some_and(|rest| rest.starts_with(magic))
        };
        match head {
            _ if is_tar(head) => Self::Tar,
            [0x1f, 0x8b, ..] => Self::Gzip,
            _ if is_gzip_saved_as_text(head) => unsupported(
                "gzip data that was damaged by being saved as text",
                "get the file again, as it is; PowerShell's > and some editors do this",
            ),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Zstd,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            _ if head.trim_ascii_start().starts_with(b"%PDF-") => {
                unsupported("a PDF", "open it, copy the text, and pass that")
            }
            _ if is_image(head) => {
                unsupported(IMAGE, "ask for the token as text; a picture of one cannot be read")
            }
            _ if has(0, b"\xd0\xcf\x11\xe0") => unsupported(
                "an Excel workbook, Word file or Outlook message in the old binary format, or one with a password",
                "save it as csv, docx or eml",
            ),
            _ if has(0, b"\xfd7zXZ") || has(0, b"\x5d\0\0") => {
                unsupported("compressed with xz or lzma", "pipe it through xzcat")
            }
            _ if has(0, b"BZh") && has(4, b"1AY&SY") => {
                unsupported("compressed with bzip2", "pipe it through bzcat")
            }
            [0x04, 0x22, 0x4d, 0x18, ..] | [0x02, 0x21, 0x4c, 0x18, ..] => {
                unsupported("compressed with lz4", "pipe it through lz4cat")
            }
            [0x78, 0x01 | 0x9c | 0xda, ..] => {
                unsupported("compressed with zlib", "pipe it through pigz -dz")
            }
            _ if OTHER_COMPRESSIONS.iter().any(|magic| has(0, magic)) => {
                unsupported("compressed in a way that jwtsmith does not read", UNPACK)
            }
            _ if has(0, b"7z\xbc\xaf\x27\x1c") => unsupported("a 7z archive", UNPACK),
            _ if has(0, b"Rar!\x1a\x07") => unsupported("a RAR archive", UNPACK),
            _ if OTHER_ARCHIVES.iter().any(|magic| has(0, magic)) => {
                unsupported("an archive or a package that jwtsmith does not read", UNPACK)
            }
            _ if has(0, b"LPKSHHRH") => {
                unsupported("a systemd journal", "pipe in `journalctl --file FILE -o json --all`")
            }
            _ if has(0, b"ElfFile\0") => unsupported("a Windows event log", "export it as XML"),
            _ if has(0, b"PAR1\x15") || has(0, b"Obj\x01") || has(0, b"ARROW1\0") => {
                unsupported("a Parquet, Avro or Arrow file", "export it as JSON or csv")
            }
            _ if has(0, b"version https://git-lfs.github.com/spec/") => {
                unsupported("only a Git LFS pointer to a file", "run `git lfs pull` first")
            }
            _ if ENCRYPTED.iter().any(|magic| has(0, magic)) || is_encrypted_mail(head) => {
                unsupported("encrypted", "decrypt it first")
            }
            _ if has(0, b"\xff\xfe\0\0") || has(0, b"\0\0\xfe\xff") => {
                unsupported("in UTF-32", "save it as UTF-8")
            }
            _ => Self::Plain,
        }
    }
}

/// The signatures of compress, lzip, lzop, and Snappy in its two framings.
const OTHER_COMPRESSIONS: [&[u8]; 5] =
    [b"\x1f\x9d", b"LZIP\x01", b"\x89LZO\0", b"\xff\x06\0\0sNaPpY", b"\x82SNAPPY\0"];
/// The signatures of cab, ar and deb, rpm, SquashFS, cpio, and Outlook's pst and winmail.dat.
const OTHER_ARCHIVES: [&[u8]; 7] = [
    b"MSCF\0",
    b"!<arch>\n",
    b"\xed\xab\xee\xdb",
    b"hsqs",
    b"0707010",
    b"!BDN",
    b"\x78\x9f\x3e\x22",
];
const ENCRYPTED: [&[u8]; 4] =
    [b"age-encryption.org/", b"-----BEGIN AGE ENCRYPTED", b"-----BEGIN PGP MESSAGE", b"Salted__"];

/// Recognises gzip's first three bytes, of which the second is not ASCII and so was re-encoded.
fn is_gzip_saved_as_text(head: &[u8]) -> bool {
    let text = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head);
    matches!(
        text,
        [0x1f, _, 8, ..]
            | [0x1f, _, _, 8, ..]
            | [0x1f, _, _, _, 8, ..]
            | [0xff, 0xfe, 0x1f, 0, _, _, 8, 0, ..]
    )
}

/// Recognises S/MIME's encrypted content, which is a DER sequence that starts with one of two OIDs:
/// enveloped-data (RFC 5652) or authenticated-enveloped-data (RFC 5083).
fn is_encrypted_mail(head: &[u8]) -> bool {
    const OIDS: [&[u8]; 2] =
        [b"\x2a\x86\x48\x86\xf7\x0d\x01\x07\x03", b"\x2a\x86\x48\x86\xf7\x0d\x01\x09\x10\x01\x17"];
    let start = &head[..head.len().min(20)];
    head.starts_with(b"\x30") && OIDS.iter().any(|oid| memchr::memmem::find(start, oid).is_some())
}

fn is_image(head: &[u8]) -> bool {
    const STARTS: [&[u8]; 7] = [
        b"\x89PNG",
        b"\xff\xd8\xff",
        b"GIF87a",
        b"GIF89a",
        b"II*\0",
        b"MM\0*",
        b"\x1a\x45\xdf\xa3",
    ];
    STARTS.iter().any(|magic| head.starts_with(magic))
        || matches!(head, [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..])
        || matches!(head, [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..])
        // Windows' metafiles, as Word keeps a pasted picture.
        || (head.starts_with(b"\x01\0\0\0") && head.get(40..44) == Some(b" EMF"))
        || head.starts_with(b"\xd7\xcd\xc6\x9a")
        // HEIC, AVIF and MP4.
        || matches!(head, [0, 0, _, _, b'f', b't', b'y', b'p', ..])
}

/// Goes by the first header's checksum, because the oldest tar format has no signature.
fn is_tar(head: &[u8]) -> bool {
    let Some(block) = head.get(..HEAD_BYTES) else { return false };
    let mut header = tar::Header::from_byte_slice(block).clone();
    let Ok(stated) = header.cksum() else { return false };
    header.set_cksum();
    block.contains(&0) && header.cksum().is_ok_and(|computed| computed == stated)
}
