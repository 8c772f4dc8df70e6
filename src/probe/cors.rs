//! Which pages a browser would let read the reply, by the Fetch standard's CORS check.

use super::credentials::is_set_by_browser;
use crate::http::{Reply, Request};
use crate::lint::Origin;
use crate::report::{Code, Finding};

/// Only ever a header's value. The name is reserved, so nobody's list can hold it by right.
const FOREIGN: &str = "https://jwtsmith-probe.invalid";
const ALLOW_ORIGIN: &str = "access-control-allow-origin";

pub fn is_same_origin(request: &Request, page: &Origin) -> bool {
    request.url.parse().as_ref() == Ok(page)
}

pub fn from_page(request: &Request, page: Option<&Origin>) -> Request {
    page.map_or(request.clone(), |page| request.clone().with_header("Origin", &page.to_string()))
}

pub fn from_foreign_page(request: &Request) -> Request {
    request
        .clone()
        .with_header("Origin", FOREIGN)
        .with_header("Sec-Fetch-Site", "cross-site")
        .without_header("Referer")
}

fn allows_credentials(reply: &Reply) -> bool {
    reply.header("access-control-allow-credentials").as_deref() == Some("true")
}

pub fn check_foreign(reply: &Reply) -> Option<Finding> {
    let is_readable =
        reply.header(ALLOW_ORIGIN).as_deref() == Some(FOREIGN) && allows_credentials(reply);
    let headline = "the endpoint lets any origin read its reply with credentials";
    let finding = Finding::error(Code::EndpointCors, headline, "compare Origin with a list of your own, and never repeat it unchecked")
        .detail("Any site that a signed-in user visits can take their token, unless the cookie's SameSite stops it.".to_owned());
    is_readable.then(|| finding.by_own_rule())
}

pub fn check_page(request: &Request, reply: &Reply, page: &Origin) -> Option<Finding> {
    unreadable(request, reply, page)
        .map(|(why, fix)| refusal(page, &format!("the reply {why}"), fix))
}

/// Why a browser would keep a reply from the page, and the fix.
fn unreadable(request: &Request, reply: &Reply, page: &Origin) -> Option<(&'static str, String)> {
    let has_cookie = request.header("cookie").is_some();
    let name_it = format!("send Access-Control-Allow-Origin: {page}");
    match reply.header(ALLOW_ORIGIN).as_deref() {
        None => Some(("has no Access-Control-Allow-Origin", name_it)),
        Some("*") if has_cookie => {
            Some(("allows *, which does not count for a request with cookies", name_it))
        }
        Some(allowed) if allowed != "*" && allowed != page.to_string() => {
            Some(("allows another origin, or several", name_it))
        }
        _ if has_cookie && !allows_credentials(reply) => Some((
            "does not allow credentials",
            "send Access-Control-Allow-Credentials: true".into(),
        )),
        _ => None,
    }
}

/// The names, in lower case, of the headers that a page may send only with leave.
fn unusual_headers(request: &Request) -> Vec<String> {
    let is_usual = |name: &str, value: &str| match name {
        "accept" | "accept-language" | "content-language" => true,
        "content-type" => {
            ["text/plain", "multipart/form-data", "application/x-www-form-urlencoded"]
                .iter()
                .any(|usual| value.starts_with(usual))
        }
        _ => name == "cookie" || is_set_by_browser(name),
    };
    let headers = request.headers.iter().map(|(name, value)| (name.to_lowercase(), value));
    headers.filter(|(name, value)| !is_usual(name, value)).map(|(name, _)| name).collect()
}

fn has_usual_method(request: &Request) -> bool {
    ["GET", "HEAD", "POST"].contains(&&*request.method)
}

/// The request that a browser sends first, if it would send one.
pub fn preflight(request: &Request, page: &Origin) -> Option<Request> {
    let names = unusual_headers(request);
    let preflight = Request { method: "OPTIONS".into(), ..Request::get(&request.url) }
        .with_header("Origin", &page.to_string())
        .with_header("Access-Control-Request-Method", &request.method);
    match names.is_empty() {
        true => (!has_usual_method(request)).then_some(preflight),
        false => Some(preflight.with_header("Access-Control-Request-Headers", &names.join(","))),
    }
}

pub fn check_preflight(request: &Request, reply: &Reply, page: &Origin) -> Option<Finding> {
    let lists = |header: &str, wanted: &str| {
        let takes_star = request.header("cookie").is_none() && wanted != "authorization";
        let listed = reply.header(header).unwrap_or_default();
        listed
            .split(',')
            .map(str::trim)
            .any(|item| item.eq_ignore_ascii_case(wanted) || (item == "*" && takes_star))
    };
    let unlisted = unusual_headers(request)
        .into_iter()
        .find(|name| !lists("access-control-allow-headers", name));
    let (why, fix) = if !reply.status.is_success() {
        (format!("is {}", reply.status), "answer OPTIONS with 204, before the sign-in check".into())
    } else if let Some((why, fix)) = unreadable(request, reply, page) {
        (why.into(), fix)
    } else if !has_usual_method(request) && !lists("access-control-allow-methods", &request.method)
    {
        ("does not allow the method".into(), "add it to Access-Control-Allow-Methods".into())
    } else {
        (
            format!("does not allow the header {}", unlisted?),
            "add it to Access-Control-Allow-Headers".into(),
        )
    };
    Some(refusal(page, &format!("the reply to the preflight request {why}"), fix))
}

fn refusal(page: &Origin, why: &str, fix: String) -> Finding {
    Finding::error(
        Code::EndpointCors,
        format!("a page at {page} cannot read the token: {why}"),
        fix,
    )
    .by_own_rule()
}
