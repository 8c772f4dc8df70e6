//! Data that hides a token inside a text is named, wherever it stands and however it is written.

use std::io::Write;

use crate::accounting::token;
use crate::support::*;

fn zlib(bytes: &[u8], level: u32) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::new(level));
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Returns compressed data with no signature, as Brotli's is.
fn deflate(token_count: usize) -> Vec<u8> {
    let tokens: String =
        (0..token_count).map(|id| hs256(claims("helpcenter", json!({"jti": id})))).collect();
    zlib(tokens.as_bytes(), 6)[2..].to_vec()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn wrapped(text: &str) -> String {
    let lines: Vec<_> = text.as_bytes().chunks(76).map(String::from_utf8_lossy).collect();
    lines.join("\n")
}

#[test]
fn encoded_data_is_named_once_anywhere_in_any_layout() {
    let (sandbox, token) = (Sandbox::new(), token().into_bytes());
    let with_signature = |signature: &[u8]| b64([signature, &deflate(1)].concat());
    let quiet = "2027-01-15T08:00:07Z,GET /health,200\n".repeat(3000);
    for (data, what) in [
        (b64(gzip(&token)), "compressed data"),
        (format!("data%3D{}", b64(gzip(&token))), "compressed data"),
        (wrapped(&b64(gzip(&token))), "compressed data"),
        (format!("\\x{}", hex(&gzip(&token))), "compressed data"),
        (format!("0X{}", hex(&gzip(&token))), "compressed data"),
        (format!(".{}", b64(zlib(&token, 6))), "compressed data"),
        (b64(zlib(&token, 1)), "compressed data"),
        (b64(zlib(&token, 3)), "compressed data"),
        (with_signature(b"\xfd7zXZ\0"), "compressed data"),
        (with_signature(b"7z\xbc\xaf\x27\x1c"), "compressed data"),
        (with_signature(b"\x89PNG\r\n\x1a\n"), "an image"),
        (b64(deflate(60)), "looks like compressed"),
        (hex(&token), "in hexadecimal"),
        (hex(&token.iter().flat_map(|&byte| [byte, 0]).collect::<Vec<_>>()), "in hexadecimal"),
        (b64(format!("message={}", b64(&token))), "two layers"),
        (b64(format!("Subject: a\n\n{}", wrapped(&b64(gzip(&token))))), "compressed data"),
    ] {
        for log in [
            data.clone(),
            format!("{quiet}a={data}\n").repeat(2),
            format!("time,request,status\n{quiet}2027-01-15T08:00:07Z,\"{data}\",200\n"),
            serde_json::to_string_pretty(&json!(["start".repeat(9), quiet, data])).unwrap(),
        ] {
            let done = sandbox.write("in", &log).run("scan in").ok();
            assert!(
                done.out.contains("not read: 1") && done.err.contains(what),
                "{data} in {} bytes: {}",
                log.len(),
                done.err
            );
        }
    }
}

#[test]
fn ids_signatures_and_encoded_text_hide_nothing() {
    let sandbox = Sandbox::new();
    let mut log = format!("session=eJz{}\n", "_".repeat(300));
    log += &format!("signature={}\n", b64(&deflate(60)[..512]));
    log += &format!("certificate={}\n", b64([&b"\x30\x82"[..], &deflate(60)].concat()));
    log += &format!("note={}\n", b64("Grüße, 你好, привет. ".repeat(200)));
    assert_eq!(sandbox.write("in", log).run("scan in --strict").ok().out, "found no tokens\n");
}

#[test]
fn a_picture_in_a_claim_is_not_named() {
    let picture = format!("data:image/png;base64,{}", b64(deflate(3)));
    let token = hs256(claims("helpcenter", json!({"picture": picture})));
    let sandbox = Sandbox::new();
    for log in [format!("jwt={token}\n"), format!("{:#}", json!([{"jwt": token}]))] {
        assert_eq!(sandbox.write("in", log).run("scan in").ok().err.matches("embedded").count(), 0);
    }
}

#[test]
fn a_body_in_a_compression_with_no_signature_is_named() {
    let sandbox = Sandbox::new();
    let har = |body: &[u8]| {
        let response = json!({"content": {"text": b64(body), "encoding": "base64"}});
        json!({"log": {"entries": [{"response": response}]}}).to_string().into_bytes()
    };
    let dump = [&b"HTTP/1.1 200 OK\r\nContent-Encoding: deflate\r\n\r\n"[..], &deflate(2)].concat();
    for capture in [dump, har(&deflate(2))] {
        assert!(sandbox.write("in", capture).run("scan in").ok().out.contains("not read: 1"));
    }
    let font = har(&[&b"wOF2"[..], &deflate(2)].concat());
    assert!(sandbox.write("in", font).run("scan in").ok().out.starts_with("found no tokens"));
}

#[test]
fn a_pdf_after_other_text_is_named() {
    let reply = "HTTP/1.1 200 OK\r\n\r\n%PDF-1.3\nstream\nGapQh0E=F,0U~>endstream\n%%EOF\n";
    let done = Sandbox::new().write("in", reply).run("scan in --strict").exits(1);
    assert!(done.out.contains("not read: 1") && done.err.contains("a PDF is embedded"));
}

#[test]
fn a_token_that_is_spelled_out_is_judged_or_named() {
    let (sandbox, token) = (Sandbox::new(), token());
    let spelled = |spell: fn(u8) -> String| token.bytes().map(spell).collect::<String>();
    for (text, headline) in [
        (spelled(|byte| format!("{}\\x00", char::from(byte))), "incomplete"),
        (spelled(|byte| format!("{}^@", char::from(byte))), "incomplete"),
        (spelled(|byte| format!("{0}\x08{0}", char::from(byte))), "incomplete"),
        (spelled(|byte| format!("\\u{byte:04x}")), "incomplete"),
        (spelled(|byte| format!("%{byte:02X}")), "incomplete"),
        (json!({"type": "Buffer", "data": token.as_bytes()}).to_string(), "1 token"),
        (format!("[{}]", spelled(|byte| format!("{byte} ")).trim_end()), "1 token"),
    ] {
        let said = sandbox.write("in", format!("info: body {text}\n")).run("scan in").ok().out;
        assert!(said.starts_with(headline), "{text}: {said}");
    }
}

#[test]
fn bytes_are_judged_or_named_however_far_into_a_log_they_are() {
    let (sandbox, token) = (Sandbox::new(), token());
    let spelled = |bytes: &[u8], spell: fn(&u8) -> String| {
        bytes.iter().map(spell).collect::<String>().into_bytes()
    };
    let packed = gzip(token.as_bytes());
    let quiet = "2027-01-15T08:00:07Z INFO GET /health 200\n".repeat(3000).into_bytes();
    for (bytes, headline) in [
        (deflate(3), "incomplete"),
        (packed.escape_ascii().collect(), "incomplete"),
        (format!("{packed:?}").into(), "incomplete"),
        (spelled(token.as_bytes(), |byte| format!("{}\\u0000", char::from(*byte))), "incomplete"),
        (spelled(token.as_bytes(), |byte| format!("&#{byte};")), "incomplete"),
        (spelled(token.as_bytes(), |byte| format!("{byte:02x} ")), "incomplete"),
        (format!("{:#?}", token.as_bytes()).into(), "incomplete"),
        (format!("{:?}", token.as_bytes()).into(), "1 token"),
        (utf16(&token), "1 token"),
        (token.replace("eyJh", "\x1b[31mey\x1b[mJh").into(), "1 token"),
    ] {
        // Each indent moves the bytes against the places at which a large log is sampled.
        for indent in (0..128).step_by(32) {
            let label = format!("INFO{}body=", " ".repeat(indent + 1));
            let log = [&quiet, label.as_bytes(), &bytes, b"\n", &quiet].concat();
            let said = sandbox.write("in", log).run("scan in").ok().out;
            assert!(said.starts_with(headline), "{}: {said}", bytes.escape_ascii());
        }
    }
}

#[test]
fn a_mails_own_signature_hides_nothing() {
    let mail = format!(
        "MIME-Version: 1.0\nContent-Type: multipart/signed; boundary=b\n\n--b\n\nHi\n--b\n\
         Content-Type: application/pkcs7-signature\nContent-Transfer-Encoding: base64\n\n{}\n--b--\n",
        wrapped(&b64(deflate(9))).replace('-', "+").replace('_', "/")
    );
    assert_eq!(
        Sandbox::new().write("in", mail).run("scan in --strict").ok().out,
        "found no tokens\n"
    );
}

#[test]
fn a_log_that_was_misread_as_utf16_is_named() {
    for lead in ["jwt=", "a jwt ="] {
        let line = format!("{lead}{}", token());
        let units: Vec<u16> =
            line.as_bytes().as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair)).collect();
        let garbled = String::from_utf16_lossy(&units);
        let done = Sandbox::new().write("in", garbled).run("scan in --strict").exits(1);
        assert!(done.err.contains("misread as UTF-16"), "{}", done.err);
    }
}

#[test]
fn gzip_that_a_logger_decoded_as_text_is_named() {
    let quiet = "2027-01-15T08:00:07Z INFO ok\n".repeat(5000);
    for second_byte in ['\u{fffd}', 'ï', '‹', '?'] {
        let body = format!("\x1f{second_byte}\x08\0\0\0{}", "\u{fffd}a\x03".repeat(80));
        for lead in ["started\n", &quiet] {
            let log = format!("{lead}body: {body}\n");
            let done = Sandbox::new().write("in", log).run("scan in --strict").exits(1);
            assert!(done.err.contains("saved as text"), "{}", done.err);
        }
    }
}
