//! Who can get a token from the endpoint, and for whom.

use super::credentials;
use super::parameters::{self, Parameter};
use crate::http::Request;
use crate::http::url::path_segments;
use crate::json::{Json, Object};
use crate::policy::Policy;
use crate::profile::Holder;
use crate::report::{Code, Finding, Report, Severity};
use crate::text::{self, redact};

const FIX: &str =
    "return 401 unless the user is signed in, and take the user only from the session";
/// The claims that name a token's user, as [`text::fold_name`] writes them.
const USER_CLAIMS: [&str; 9] =
    ["sub", "email", "id", "uid", "userid", "username", "identity", "externalid", "externaluserid"];
/// The claims that say what a user may access, written in the same way.
const SCOPE_CLAIMS: [&str; 9] = [
    "role",
    "company",
    "companyid",
    "tenant",
    "tenantid",
    "orgid",
    "organizationid",
    "accountid",
    "teamid",
];

/// Returns the finding for an endpoint that gave a token to the `anonymous` request. It is an error
/// only if credentials were taken out of that request, and nothing like one is left.
pub fn open_endpoint(anonymous: &Request, had_credentials: bool) -> Finding {
    let doubt = match credentials::doubtful_part(anonymous) {
        Some(part) => Some(format!("But {part} might be a credential. If the endpoint does not sign users in with it, anyone can get a token.")),
        None if had_credentials => None,
        None => Some("No credentials were supplied, so this may be a mock endpoint, or a route for visitors who are not signed in.".into()),
    };
    let headline = "the endpoint gave a token to a request with no credentials";
    let finding =
        Finding::new(Severity::error_if(doubt.is_none()), Code::EndpointOpen, headline, FIX);
    finding.detail(doubt).by_own_rule()
}

/// Warns if the token's user, or what that user may access, is a value that the request sent. The
/// endpoint may then sign whatever the caller names.
pub fn check_user_is_not_chosen(
    request: &Request,
    claims: &Object<'_>,
    policy: &Policy,
) -> Option<Finding> {
    let sent = chosen_by_caller(request);
    // A value that is fixed for the whole account is no secret, and pages often send it along.
    let is_fixed = |name: &str| {
        policy.profile.claims.get(name).is_some_and(|rule| rule.account || rule.value.is_some())
    };
    let scopes = claims_named(claims, &SCOPE_CLAIMS).filter(|(name, _)| !is_fixed(name));
    let users = claims_named(claims, &USER_CLAIMS).map(|claim| (claim, "sign in as any user"));
    let mut candidates = users.chain(scopes.map(|claim| (claim, "choose its value")));
    candidates.find_map(|((claim, value), risk)| {
        let parameter = sent.iter().find(|parameter| parameter.value == value)?;
        let source = match parameter.place {
            "path" => "a part of the request's path".into(),
            place => format!("{} in the request's {place}", redact::word(&parameter.name)),
        };
        let headline = format!("the token's {claim} equals {source}, so a caller may be able to {risk}");
        let fix = format!("take {claim} only from the session, or check that the session's user may have that value");
        Some(Finding::warning(Code::EndpointOpen, headline, fix).at(claim))
    })
}

/// Returns every value that a caller can choose: the parameters, and also the segments of the path,
/// the cookies, and the headers that are not the browser's own.
fn chosen_by_caller(request: &Request) -> Vec<Parameter> {
    let parameter = |name: &str, value: &str, place| {
        let escaped = format!("={}", value.trim().replace('+', "%2B").replace('&', "%26"));
        let decoded = form_urlencoded::parse(escaped.as_bytes()).map(|(_, value)| value).collect();
        Parameter { name: name.trim().into(), value: decoded, place }
    };
    let mut values = parameters::all(request);
    let segments = path_segments(parameters::split_query(&request.url).0);
    values.extend(segments.map(|segment| parameter("", segment, "path")));
    for (name, value) in request.headers.iter().filter(|(name, _)| credentials::is_credential(name))
    {
        if name.eq_ignore_ascii_case("cookie") {
            let cookies = value.split(';').filter_map(|cookie| cookie.split_once('='));
            values.extend(cookies.map(|(name, value)| parameter(name, value, "cookies")));
        } else {
            values.push(parameter(name, value, "headers"));
        }
    }
    values
}

/// Warns if the same credentials got tokens for two different users.
pub fn check_same_user(first: &Report, second: &Report) -> Option<Finding> {
    let second = second.claims.as_ref()?;
    let (claim, _) = claims_named(first.claims.as_ref()?, &USER_CLAIMS)
        .find(|user| !claims_named(second, &USER_CLAIMS).any(|other| other == *user))?;
    let headline =
        format!("two requests with the same credentials got tokens with a different {claim}");
    let fix = "use the user's permanent ID, and keep no user in a variable that requests share";
    Some(Finding::warning(Code::ClaimMismatch, headline, fix).at(claim))
}

/// Returns the name and text of each claim that has one of `names`, and holds a string or a number.
fn claims_named<'a>(
    claims: &'a Object<'_>,
    names: &'a [&str],
) -> impl Iterator<Item = (&'a str, String)> {
    let named = claims.iter().filter(|(name, _)| names.contains(&&*text::fold_name(name)));
    named.filter_map(|(name, value)| match value {
        Json::String(text) if !text.is_empty() => Some((name, text.to_string())),
        Json::Number(_) => Some((name, value.compact())),
        _ => None,
    })
}

/// Reports a token that only the partner's server may hold.
pub fn check_holder(policy: &Policy, report: &Report) -> Option<Finding> {
    let token_policy = policy.for_token(report.header.as_ref()?, report.claims.as_ref()?);
    if token_policy.as_deref().unwrap_or(policy).profile.held_by != Some(Holder::Server) {
        return None;
    }
    let title = policy.title();
    let finding = Finding::error(
        Code::EndpointLeak,
        format!("the endpoint hands out a token for {title} that only your server may hold"),
        format!(
            "remove the endpoint, and call {title} from your server; never send this token to a browser"
        ),
    );
    Some(
        finding
            .detail("Whoever has the token can act as your whole account.".to_owned())
            .by_own_rule(),
    )
}
