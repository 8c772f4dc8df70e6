//! Tokens planted in random nestings of every container are each reported, or lie in something
//! that is counted as unread.

use std::io::{Cursor, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::fuzz::read_input;
use crate::text::b64;

/// Some bytes, the tokens planted in them, and whether any part of them is beyond the reader.
struct Planted {
    bytes: Vec<u8>,
    tokens: Vec<String>,
    is_damaged: bool,
}

fn new_token(rng: &mut StdRng) -> String {
    let claims = format!(r#"{{"sub":"{}"}}"#, rng.random::<u64>());
    [b64::encode(r#"{"alg":"HS256"}"#), b64::encode(claims), b64::encode(rng.random::<[u8; 32]>())]
        .join(".")
}

fn leaf(rng: &mut StdRng) -> Planted {
    let token = new_token(rng);
    let (start, end) = token.split_at(rng.random_range(1..token.len()));
    let mail = |encoding: &str, body: String| {
        format!("To: a@b\nMIME-Version: 1.0\n{encoding}\n\n{body}\n").into_bytes()
    };
    let bytes = match rng.random_range(0..9) {
        0 => format!("2027-01-15T08:00:00Z Bearer {token}\n").into_bytes(),
        1 => format!("Received: GET /?jwt={token}\nMIME-Version: 1.0\n").into_bytes(),
        2 => format!("\u{feff}{token}\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => mail("Content-Transfer-Encoding: quoted-printable", format!("jwt=3D{start}=\n{end}")),
        4 => mail("Content-Type: text/html", format!("<p>{start}<wbr>{end}</p>")),
        5 => zip(&[(
            "word/document.xml",
            format!("<w:p><w:t>{start}</w:t><w:t>{end}</w:t></w:p>").as_bytes(),
        )]),
        6 => format!(
            r#"{{"log":{{"entries":[{{"response":{{"text":"{}"}}}}]}}}}"#,
            BASE64_STANDARD.encode(&token)
        )
        .into_bytes(),
        7 => format!("Basic {}\n", BASE64_STANDARD.encode(format!("user:{token}"))).into_bytes(),
        _ => [&[0, 1, 0xff, 0][..], token.as_bytes(), &[0]].concat(),
    };
    Planted { bytes, tokens: vec![token], is_damaged: false }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name.repeat(30), *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

fn mail_with(members: &[(&str, &[u8])], media_type: &str) -> Vec<u8> {
    let mut mail = "From: a@b\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n".to_owned();
    for (name, bytes) in members {
        mail += &format!(
            "--b\r\nContent-Type: {media_type}; name={name}\r\nContent-Transfer-Encoding: base64\r\n\r\n"
        );
        bytes.chunks(57).for_each(|line| mail += &(BASE64_STANDARD.encode(line) + "\r\n"));
    }
    (mail + "--b--\r\n").into_bytes()
}

fn nest(rng: &mut StdRng, depth: usize) -> Planted {
    if depth == 0 {
        return leaf(rng);
    }
    let Planted { bytes: inner, mut tokens, mut is_damaged } = nest(rng, depth - 1);
    let kind = rng.random_range(0..20);
    let sibling = leaf(rng);
    let members = [("first", &inner[..]), ("second", &sibling.bytes[..])];
    let mut bytes = match kind {
        0..4 => gzip(&inner),
        4..6 => ruzstd::encoding::compress_to_vec(
            &inner[..],
            ruzstd::encoding::CompressionLevel::Fastest,
        ),
        6 => [b"%PDF-1.4\n", &gzip(&inner)[..]].concat(),
        7..11 => zip(&members),
        11..15 => tar(&members),
        _ => mail_with(
            &members,
            ["text/plain", "application/octet-stream", "message/rfc822"][kind % 3],
        ),
    };
    if kind >= 7 {
        tokens.extend(sibling.tokens);
    }
    is_damaged |= kind == 6;
    if rng.random_bool(0.08) {
        // Less than this is too short to be told from text. A mail shows a cut only inside a part.
        let shortest =
            [20, 20, 600, 170][[4, 11, 15, 20].iter().position(|end| kind < *end).unwrap()];
        bytes.truncate(rng.random_range(shortest..bytes.len()));
        is_damaged = true;
    }
    Planted { bytes, tokens, is_damaged }
}

#[test]
fn every_planted_token_is_reported_or_counted_as_unread() {
    let (mut whole, mut incomplete) = (0, 0);
    for seed in 0..600 {
        let mut rng = StdRng::seed_from_u64(seed);
        let depth = rng.random_range(0..13);
        let planted = nest(&mut rng, depth);
        let found = read_input(&planted.bytes, [100, usize::MAX][seed as usize % 2]);
        let readings = found
            .occurrences
            .iter()
            .map(|it| it.repairs.first().map_or(&it.token, |repair| &repair.token));
        let mut reported: Vec<&String> = readings.collect();
        let mut wanted: Vec<&String> = planted.tokens.iter().collect();
        reported.sort();
        wanted.sort();
        if found.unread.is_empty() {
            assert_eq!(reported, wanted, "seed {seed}");
            whole += 1;
        } else {
            assert!(planted.is_damaged || depth >= 9, "seed {seed}: {:?}", found.unread);
            incomplete += 1;
        }
    }
    assert!(whole > 150 && incomplete > 150, "{whole} {incomplete}");
}
