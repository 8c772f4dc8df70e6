//! Fetching a JWKS the way a strict verifier would. This is jwtsmith's only use of the network.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

pub use ureq::Proxy;
use ureq::http::Uri;
use ureq::tls::{RootCerts, TlsConfig};

use crate::base::time::Span;
use crate::base::{limit, text};
use crate::error::{Error, ErrorKind, Result};
use crate::io;
use crate::report::{Code, Finding};

pub const TIMEOUT: Duration = Duration::from_secs(10);

/// A successful reply.
pub struct Reply {
    pub body: Vec<u8>,
    content_type: Option<String>,
    cache_control: String,
}

pub fn fetch(url: &str, proxy: Option<Proxy>, timeout: Duration) -> Result<Reply> {
    let uri: Uri = url.parse().map_err(|_| {
        Error::input("the JWKS URL is not a valid URL", "write it as https://HOST/PATH")
    })?;
    let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
    let is_loopback = host.eq_ignore_ascii_case("localhost")
        || host.parse().is_ok_and(|address: IpAddr| address.is_loopback());
    if !(uri.scheme_str() == Some("https") || (uri.scheme_str() == Some("http") && is_loopback)) {
        return Err(Error::input(
            format!("{} is not https, so anyone on the way could replace its keys", display(url)),
            "use https; plain http is taken only on localhost",
        ));
    }
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, which guards secrets; a JWKS is public"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(provider);
    let config = ureq::Agent::config_builder()
        .tls_config(tls.build())
        .proxy(proxy.filter(|_| !is_loopback))
        .timeout_global(Some(timeout))
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent(concat!("jwtsmith/", env!("CARGO_PKG_VERSION")))
        .accept("application/jwk-set+json, application/json");
    let response = config.build().new_agent().get(uri).call();
    response
        .map_err(|error| unreachable(&error, timeout))
        .and_then(|response| read(response, timeout))
        .map_err(|error| error.within(display(url)))
}

fn read(response: ureq::http::Response<ureq::Body>, timeout: Duration) -> Result<Reply> {
    let header = |name: &str| {
        let values: Vec<_> = response
            .headers()
            .get_all(name)
            .iter()
            .map(|value| String::from_utf8_lossy(value.as_bytes()))
            .collect();
        (!values.is_empty()).then(|| values.join(", "))
    };
    let status = response.status();
    if status.is_redirection() {
        let target = header("location").map_or("nowhere".into(), |location| display(&location));
        let problem = format!(
            "the server answered {status}, a redirect to {target}; many verifiers follow none"
        );
        return Err(Error::io(problem, "use the final URL, here and in the platform's settings"));
    }
    if !status.is_success() {
        return Err(Error::io(
            format!("the server answered {status}"),
            "check the URL, and that anyone may read it",
        ));
    }
    let (content_type, cache_control) =
        (header("content-type"), header("cache-control").unwrap_or_default());
    let body = io::read_stream(response.into_body().into_reader(), limit::SMALL_FILE).map_err(
        |error| match error.kind() {
            ErrorKind::Limit => error,
            _ => Error::io(
                format!("the reply broke off, or took over {} seconds", timeout.as_secs()),
                "check the server, and try again",
            ),
        },
    )?;
    Ok(Reply { body: body.to_vec(), content_type, cache_control })
}

fn unreachable(error: &ureq::Error, timeout: Duration) -> Error {
    let reason = text::brief(error.to_string().trim_start_matches("io: "));
    match error {
        ureq::Error::Timeout(_) => Error::io(
            format!("no reply within {} seconds", timeout.as_secs()),
            "check the server, and HTTPS_PROXY",
        ),
        _ if reason.contains("certificate") => Error::io(
            format!("the server's certificate is not trusted: {reason}"),
            "have the server send its whole chain; for a private CA, set SSL_CERT_FILE",
        ),
        _ => Error::io(
            format!("cannot connect: {reason}"),
            "check the host's name and port, and HTTPS_PROXY",
        ),
    }
}

/// A URL without its password and query, either of which may be a credential.
pub fn display(url: &str) -> String {
    let url = url.split(['?', '#']).next().unwrap_or_default();
    text::brief(&match url.split_once("://") {
        Some((scheme, rest)) => {
            format!("{scheme}://{}", rest.rsplit_once('@').map_or(rest, |(_, after)| after))
        }
        None => url.into(),
    })
}

impl Reply {
    /// What is wrong with the way the set is served.
    pub fn findings(&self, publish_wait: Span) -> Vec<Finding> {
        let mut findings = Vec::new();
        let media_type = self
            .content_type
            .as_deref()
            .and_then(|value| value.split(';').next())
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        if !["application/json", "application/jwk-set+json"].contains(&media_type.as_str()) {
            let served = if media_type.is_empty() {
                "with no content type".into()
            } else {
                format!("as {}", text::brief(&media_type))
            };
            let finding = Finding::warning(
                Code::JwksContentType,
                format!("the key set is served {served}"),
                "serve it as application/json",
            );
            findings.push(finding.expected("application/json").actual(media_type));
        }
        if let Some(lifetime) = self.cache_lifetime().filter(|lifetime| *lifetime > publish_wait) {
            let headline = format!(
                "Cache-Control lets verifiers keep the key set for {lifetime}, but the publish wait is {publish_wait}"
            );
            let fix = format!(
                "lower max-age to {}, or run `jwtsmith keyring set DIR --publish-wait {lifetime}`",
                publish_wait.0
            );
            findings.push(
                Finding::warning(Code::JwksCacheTooLong, headline, fix)
                    .expected(publish_wait.0)
                    .actual(lifetime.0),
            );
        }
        findings
    }

    /// The longest that any cache may serve this reply (RFC 9111 §5.2.2, RFC 5861 §3).
    fn cache_lifetime(&self) -> Option<Span> {
        let lower = self.cache_control.to_lowercase();
        let directives = || lower.split(',').map(str::trim);
        let seconds = |name: &str| {
            let values = directives()
                .filter_map(|directive| directive.strip_prefix(name)?.strip_prefix('='));
            values
                .filter_map(|value| value.trim_matches('"').parse::<u32>().ok())
                .max()
                .map(i64::from)
        };
        let fresh = seconds("max-age").max(seconds("s-maxage"))?;
        let uncached =
            directives().any(|directive| directive == "no-store" || directive == "no-cache");
        (!uncached).then(|| Span(fresh + seconds("stale-while-revalidate").unwrap_or(0)))
    }
}
