//! Fetching a JWKS, from servers that each test starts on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

use crate::support::*;

const JSON: &str = "200 OK\r\nContent-Type: application/json; charset=utf-8";

fn key_set() -> String {
    json!({"keys": [jwk(&KEY_A, "a")]}).to_string()
}

/// Serves one connection, and returns the port.
fn listen(serve: impl FnOnce(TcpStream) -> std::io::Result<()> + Send + 'static) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || serve(listener.accept()?.0));
    port
}

fn read_request(stream: impl Read) -> Vec<String> {
    BufReader::new(stream)
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty())
        .collect()
}

fn reply(mut stream: impl Read + Write, head: &str, body: &str) -> std::io::Result<()> {
    read_request(&mut stream);
    write!(stream, "HTTP/1.1 {head}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| stream.flush())
}

pub fn serve(head: impl Into<String>, body: String) -> String {
    let head = head.into();
    format!("http://127.0.0.1:{}/jwks.json", listen(move |stream| reply(stream, &head, &body)))
}

fn verify(sandbox: &Sandbox, url: &str) -> Run {
    sandbox.run(format!("verify -p voucher --at iat --jwks {url}")).stdin(rs256(
        claims("voucher", json!({})),
        &KEY_A,
        Some("a"),
    ))
}

#[test]
fn a_failing_reply_is_named_and_gives_no_verdict() {
    let sandbox = Sandbox::new();
    verify(&sandbox, &serve(JSON, key_set())).ok();
    for (head, body, words) in [
        ("404 Not Found", key_set(), "404"),
        ("503 Service Unavailable", String::new(), "503"),
        (
            "301 Moved Permanently\r\nLocation: /keys?session=private",
            String::new(),
            "a redirect to /keys;",
        ),
        ("200 OK\r\nContent-Type: text/html", "<!doctype html>".into(), "HTML"),
        (JSON, jwk(&KEY_A, "a").to_string(), "one JWK"),
        (JSON, " ".repeat(1 << 20) + &key_set(), "1 MiB"),
    ] {
        verify(&sandbox, &serve(head, body)).fails(2, words);
    }
    verify(&sandbox, &format!("http://127.0.0.1:{}/", listen(|_| Ok(()))))
        .fails(2, "cannot connect");
    let proxy = serve(JSON, key_set());
    verify(&sandbox, "http://user:password@jwks.invalid/keys")
        .env("HTTP_PROXY", proxy)
        .fails(2, "http://jwks.invalid/keys is not https");
}

#[test]
fn a_reply_that_trickles_is_given_up_on() {
    let port = listen(|mut stream| {
        read_request(&stream);
        write!(stream, "HTTP/1.1 {JSON}\r\nContent-Length: 1000\r\n\r\n")?;
        (0..60).try_for_each(|_| {
            stream.write_all(b" ").map(|()| std::thread::sleep(Duration::from_millis(500)))
        })?;
        write!(stream, "{:940}", key_set())
    });
    verify(&Sandbox::new(), &format!("http://127.0.0.1:{port}/")).fails(2, "10 seconds");
}

#[test]
fn lint_reports_how_the_set_is_served() {
    let lint = |head: String, flags: &str| {
        Sandbox::new().run(format!("jwks lint --json {} {flags}", serve(head, key_set()))).report()
    };
    let cached = |directives: &str| format!("{JSON}\r\nCache-Control: {directives}");
    assert_eq!(
        lint("200 OK\r\nContent-Type: text/plain".into(), "").codes("warning"),
        ["jwks-content-type"]
    );
    for directives in
        ["public, max-age=601", "max-age=0, s-maxage=601", "max-age=600, stale-while-revalidate=1"]
    {
        assert_eq!(lint(cached(directives), "").finding("jwks-cache-too-long")["actual"], 601);
    }
    let dated = |header: &str| format!("{JSON}\r\nDate: Fri, 15 Jan 2027 08:00:00 GMT\r\n{header}");
    for (header, seconds) in [
        ("Expires: Fri, 15 Jan 2027 09:00:00 GMT", 3600_i64),
        ("Last-Modified: Thu, 14 Jan 2027 08:00:00 GMT", 8640),
        ("Cache-Control: max-age=99999999999999999999", 1000 * 365 * 86_400),
    ] {
        assert_eq!(lint(dated(header), "").finding("jwks-cache-too-long")["actual"], seconds);
    }
    for (directives, flags) in
        [("max-age=600", ""), ("no-store, max-age=9999", ""), ("max-age=3600", "--publish-wait 1h")]
    {
        assert!(lint(cached(directives), flags).findings().is_empty(), "{directives}");
    }
}

/// Only on these systems does `SSL_CERT_FILE` choose the roots.
#[cfg(all(unix, not(target_vendor = "apple")))]
#[test]
fn https_uses_the_systems_roots_and_proxy() {
    let sandbox = Sandbox::new();
    let [trusted, stranger] = [(); 2].map(|()| {
        rcgen::generate_simple_self_signed(["localhost".into(), "jwks.invalid".into()]).unwrap()
    });
    sandbox.write("roots.pem", trusted.cert.pem());
    let serve_tls = |identity: &rcgen::CertifiedKey<rcgen::KeyPair>, as_proxy: bool| {
        let key = rustls::pki_types::PrivateKeyDer::try_from(identity.signing_key.serialize_der())
            .unwrap();
        #[allow(deprecated, reason = "the same provider as the client's")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = rustls::ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![identity.cert.der().clone()], key)
            .unwrap();
        listen(move |mut stream| {
            if as_proxy {
                assert_eq!(read_request(&stream)[0], "CONNECT jwks.invalid:443 HTTP/1.1");
                stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
            }
            reply(
                rustls::StreamOwned::new(
                    rustls::ServerConnection::new(Arc::new(config)).unwrap(),
                    stream,
                ),
                JSON,
                &key_set(),
            )
        })
    };
    let verify = |url: String| verify(&sandbox, &url).env("SSL_CERT_FILE", "roots.pem");
    verify(format!("https://localhost:{}/", serve_tls(&trusted, false))).ok();
    verify(format!("https://localhost:{}/", serve_tls(&stranger, false))).fails(2, "not trusted");
    verify(format!("https://127.0.0.1:{}/", serve_tls(&trusted, false))).fails(2, "not trusted");
    verify("https://jwks.invalid/".into())
        .env("HTTPS_PROXY", format!("http://127.0.0.1:{}", serve_tls(&trusted, true)))
        .ok();
}

#[test]
fn a_tokens_own_key_is_never_trusted() {
    let header = json!({"alg": "RS256", "kid": "a", "jwk": jwk(&KEY_B, "a"), "jku": serve(JSON, json!({"keys": [jwk(&KEY_B, "a")]}).to_string())});
    let message = unsigned(header, claims("voucher", json!({})));
    let token = format!(
        "{message}.{}",
        b64(KEY_B.pkcs1v15_sign::<sha2::Sha256>(message.as_bytes()).unwrap())
    );
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.lint(&token, "").0["verdict"], "unverified");
    sandbox.write("set.json", key_set()).lint(&token, "--jwks set.json").caused_by("unknown");
}
