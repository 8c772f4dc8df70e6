//! Invariants that must hold for any input. The fuzz targets and the property tests both call these
//! functions.

use std::io::{Cursor, Read};
use std::path::Path;

use crate::dotenv;
use crate::input::{self, BlockTokens, Opener, Piece, ticket};
use crate::json::{self, Json, Style};
use crate::key::{self, KeyFileContents};
use crate::text::{b64, encoding};
use crate::time::{self, ParsedTime, TimeSpec};
use crate::token::{Token, find, paste};
use crate::{Key, Linter, Policy, Verdict};

/// Checks that tokens are found in order, and that an extracted token is no longer than its input.
pub fn token_finder(bytes: &[u8]) {
    let mut previous_end = 0;
    for found in find::tokens(bytes) {
        assert!(previous_end <= found.range.start && found.range.end <= bytes.len());
        assert!(found.text.len() <= found.range.len());
        assert!(has_header(&found.text));
        previous_end = found.range.end;
    }
    let text = encoding::decode_lossy(bytes);
    if let Ok(pasted) = paste::extract(&text) {
        assert!(pasted.token.len() <= text.len());
    }
}

/// Returns whether a token's header can be read, or can be once its capital is repaired.
fn has_header(token: &str) -> bool {
    token.starts_with(find::CAPITALISED_START) || Token::read(token).header.is_some()
}

/// Checks that no token is accepted without the key, and that claims survive being written and
/// parsed again.
pub fn token_reader(bytes: &[u8]) {
    thread_local! {
        static LINTERS: Vec<Linter> = ["generic", "helpcenter", "livekit", "metabase-embed", "sigma", "voucher", "zoom-meeting"]
            .into_iter()
            .flat_map(|name| Linter::new(Policy::builtin(name)?).with_key(Key::generate(Policy::builtin(name)?.profile.key.algorithms[0].key_kind())?))
            .collect();
    }
    // Random bytes seldom survive base64, so they are also tried as a token's JSON.
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n').map(b64::encode);
    let encoded = format!(
        "{}.{}.{}",
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
        "A".repeat(43)
    );
    for text in [encoding::decode_lossy(bytes), encoded] {
        let token = Token::read(&text);
        if let Some(claims) = &token.claims {
            assert_eq!(
                json::parse(&claims.styled(Style::default())),
                Ok(Json::Object(claims.clone()))
            );
        }
        crate::lint::diff::compare(&token, &token);
        LINTERS.with(|linters| {
            for report in linters.iter().flat_map(|linter| linter.lint(&text, 1_800_000_000)) {
                assert_ne!(report.verdict(), Verdict::Accepted);
                assert!(json::to_line(&report).starts_with('{'));
            }
        });
    }
}

/// Checks that any key that parses can be written as PEM, and reads back as the same key.
pub fn key_reader(bytes: &[u8]) {
    for key in key::read(bytes, key::ReadOptions::default())
        .map(KeyFileContents::into_keys)
        .unwrap_or_default()
    {
        let forms = [
            key.public().and_then(|public| public.spki_pem().ok()),
            key.private().and_then(|private| Some(private.pkcs8_pem().ok()?.to_string())),
        ];
        for pem in forms.into_iter().flatten() {
            assert!(Key::parse(pem).is_ok_and(|again| again.same_key_as(&key)));
        }
        for alg in key.kind().algorithms().take(1) {
            assert!(!key.verify(alg, b"message", bytes));
            if let Ok(signature) = key.signer(alg).and_then(|signer| signer.sign(b"message")) {
                assert!(key.verify(alg, b"message", &signature));
            }
        }
    }
}

/// Checks that a dotenv value is always a substring of the file: nothing is expanded or unescaped.
pub fn dotenv_reader(bytes: &[u8]) {
    let text = encoding::decode_lossy(bytes);
    if let Ok(Some(value)) = dotenv::lookup(&text, "K") {
        assert!(text.replace("\r\n", "\n").replace('\r', "\n").contains(value.as_str()));
    }
}

/// Checks that every token found in a log has a readable header and a line number, whatever the
/// log's format.
pub fn log_reader(bytes: &[u8]) {
    for read_size in [7, usize::MAX] {
        for found in read_input(bytes, read_size).occurrences {
            assert!(found.line > 0 && has_header(&found.token));
            let zone = "Asia/Tehran".parse().ok();
            if let Some(logged) = found.logged {
                logged.time.resolve(Some(1_800_000_000), zone.as_ref());
                logged.other_instants(Some(1_800_000_000), zone.as_ref());
            }
        }
    }
}

/// Checks that any container can be read as a log and as a ticket.
pub fn container_reader(bytes: &[u8]) {
    read_input(bytes, usize::MAX);
    let _ = ticket::read(Path::new("-"), &|_| Ok(Box::new(Cursor::new(bytes.to_vec()))));
}

/// Checks that taking text for a mail loses none of the whole tokens that a plain search finds.
pub fn mail_reader(bytes: &[u8]) {
    let mail = [b"MIME-Version: 1.0\n", bytes].concat();
    let found = read_input(&mail, usize::MAX).occurrences;
    for token in find::tokens(&mail).filter(|token| token.alg.is_some() && token.is_complete()) {
        let start = paste::without_cut_marks(&token.text);
        let mut readings = found
            .iter()
            .flat_map(|it| it.repairs.iter().map(|repair| &repair.token).chain([&it.token]));
        assert!(readings.any(|reading| reading.starts_with(start)), "{}", token.text);
    }
    container_reader(&mail);
}

/// Returns all that the reader finds in `bytes`, when it gets at most `read_size` bytes at a time.
pub(crate) fn read_input(bytes: &[u8], read_size: usize) -> BlockTokens {
    struct Trickle(Cursor<Vec<u8>>, usize);
    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let size = buffer.len().min(self.1);
            self.0.read(&mut buffer[..size])
        }
    }
    let open: Opener<'_> = &|_| Ok(Box::new(Trickle(Cursor::new(bytes.into()), read_size)));
    let mut all = BlockTokens::default();
    for piece in input::pieces(&[Path::new("-")], open).take(10_000) {
        match piece {
            Piece::Chunk(chunk) => {
                for found in chunk.search() {
                    all.occurrences.extend(found.occurrences);
                    all.unread.extend(found.unread.into_iter().chain(found.unread_members));
                }
            }
            Piece::Unread(unread) => all.unread.push(unread.error),
        }
    }
    all
}

/// Checks that any time that parses and resolves can be formatted, and then parses to the same
/// instant.
pub fn time_reader(bytes: &[u8]) {
    let text = encoding::decode_lossy(bytes);
    for time in [ParsedTime::value(bytes), ParsedTime::typed(&text)].into_iter().flatten() {
        let Some(at) =
            time.resolve(Some(1_800_000_000), None).filter(|at| (0..1 << 35).contains(at))
        else {
            continue;
        };
        assert_eq!(time::format(at).parse(), Ok(TimeSpec::Absolute(at)));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use crate::alg::{Curve, KeyKind};
    use crate::{Key, Minter, Policy};

    /// Generates valid samples with a few bytes overwritten, and sometimes with the end cut off.
    fn damaged(samples: Vec<String>) -> impl Strategy<Value = Vec<u8>> {
        let edits = prop::collection::vec(
            (
                any::<prop::sample::Index>(),
                prop_oneof![any::<u8>(), prop::sample::select(&b"\"{}.=%\\ \n-0e"[..])],
            ),
            0..4,
        );
        (prop::sample::select(samples), edits, prop::option::of(any::<prop::sample::Index>()))
            .prop_map(|(sample, edits, cut)| {
                let mut bytes = sample.into_bytes();
                edits.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
                bytes.truncate(cut.map_or(bytes.len(), |cut| cut.index(bytes.len())));
                bytes
            })
    }

    fn samples() -> Vec<String> {
        let minter = Minter::new(
            Policy::builtin("generic").unwrap(),
            Key::generate(KeyKind::Secret).unwrap(),
        )
        .unwrap();
        let token =
            minter.mint(&serde_json::json!({"sub": "é", "aud": ["a"]}), 1_800_000_000).unwrap();
        let mut samples = vec![
            format!("curl -H 'Authorization: Bearer {}\n{}' x", &token[..70], token[70..].replace('.', "%2E")),
            format!("2027-01-15 08:00:00,1 x\n  a {token}\n{{\"t\":1800000000,\"a\":[{{\"b\":\"{token}\"}}]}}\n"),
            format!("{{\"log\":{{\"entries\":[{{\"time\":5,\"response\":{{\"text\":\"{}\"}}}}]}}}}", crate::text::b64::encode(&token)),
            format!("time,message\n\"Jan 15, 2027 @ 08:00:00\",\"a\n{token}\"\n"),
            format!("MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n{}=\n{}", &token[..70], &token[70..]),
            "Fri 1/15/2027 8:00:00.5 PM GMT+01:00".into(),
            token,
            "{\"alg\":\"HS256\",\"kid\":1}\n{\"iat\":1e400,\"exp\":-9223372036854775808,\"nbf\":0.5,\"video\":{\"room\":[]}}".into(),
            "A='x\nK=1\n'\nexport K = \"a # b\" # c\r\n".into(),
        ];
        for kind in [KeyKind::Rsa, KeyKind::Ec(Curve::P521), KeyKind::Ed25519] {
            let key = Key::generate(kind).unwrap();
            let private = key.private().unwrap();
            samples.extend([
                private.pkcs8_pem().unwrap().to_string(),
                private.public().spki_pem().unwrap(),
                crate::json::to_line(&private.jwk().unwrap()),
            ]);
        }
        samples
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

        #[test]
        fn no_input_panics_or_is_accepted(bytes in damaged(samples())) {
            for check in [super::token_finder, super::token_reader, super::key_reader, super::dotenv_reader, super::log_reader, super::container_reader, super::mail_reader, super::time_reader] {
                check(&bytes);
            }
        }
    }
}
