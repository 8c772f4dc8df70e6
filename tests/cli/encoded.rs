//! A token inside base64 is found, and what no reader can decode is counted.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::logs::judged_at;
use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";

fn token() -> String {
    hs256(claims("helpcenter", json!({})))
}

fn base64(text: impl AsRef<[u8]>) -> String {
    BASE64_STANDARD.encode(text)
}

fn wrapped(text: &str, width: usize, line_break: &str) -> String {
    let lines: Vec<_> = text.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
    lines.join(line_break)
}

fn summary(sandbox: &Sandbox, log: impl AsRef<[u8]>) -> Value {
    let done = sandbox.write("log", log).run(format!("scan log {HELP} --json")).finish();
    done.json_lines().pop().unwrap()["summary"].take()
}

#[test]
fn a_token_in_base64_has_the_time_of_its_record_in_each_layout() {
    let (sandbox, token) = (Sandbox::new(), token());
    for layout in [
        "TIME Authorization: Basic @\n",
        "TIME GET /callback/@?a=1\n",
        "{\"data\":\"@\",\"time\":\"TIME\"}\n",
        "[\n{\"data\":\"@\",\n\"time\":\"TIME\"}]\n",
        "time,data\nTIME,@\n",
        "<item>\n<time>TIME</time>\n<request><![CDATA[@]]></request>\n</item>\n",
    ] {
        for lead in ["u:", "us:", "usr:"] {
            let log = layout.replace("TIME", "2027-01-15T08:00:07Z");
            let log = log.replace('@', &base64(format!("{lead}{token} ")));
            assert_eq!(judged_at(sandbox.write("log", &log), "log"), [Some(7)], "{log}");
        }
    }
}

#[test]
fn a_token_is_found_wherever_the_base64_around_it_wraps() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (width, line_break) in [(76, "\r\n"), (64, "\n    "), (60, "\\n"), (76, "&#13;\n")] {
        let blobs = (0..60).map(|shift| {
            let blob = base64(format!("{} {token}", "~".repeat(shift)));
            let blob = wrapped(&blob, width, line_break);
            format!("data: {}.\n", blob.replace('+', "%2B"))
        });
        let summary = summary(&sandbox, blobs.collect::<String>());
        assert_eq!(
            [&summary["accepted"], &summary["shortened"]],
            [60, 0],
            "{line_break:?} {summary}"
        );
    }
}

#[test]
fn a_token_is_found_in_the_base64_of_utf16() {
    let (sandbox, token) = (Sandbox::new(), token());
    for lead in ["", "a ", "ab ", "abc "] {
        let blob = base64(&utf16(&format!("{lead}{token}"))[2..]);
        let har = json!({"log": {"entries": [{"response": {"content": {"text": blob}}}]}});
        for log in [format!("powershell -EncodedCommand {blob}"), har.to_string()] {
            assert_eq!(summary(&sandbox, &log)["accepted"], 1, "{log}");
        }
    }
}

#[test]
fn the_times_inside_base64_outrank_the_time_around_it() {
    let (sandbox, token) = (Sandbox::new(), token());
    let shipped = |text: String| format!("2027-01-15T08:00:07Z {}\n", base64(text));
    let line = shipped(format!("2027-01-15T09:00:00Z jwt={token}\n"));
    assert_eq!(judged_at(sandbox.write("log", line), "log"), [Some(3600)]);
    let note = shipped(format!("It was at 09:00.\n\nThe token: {token}"));
    assert_eq!(summary(&sandbox, note)["doubtful_times"], 1);
}

#[test]
fn a_token_that_base64_cuts_is_counted_and_not_rejected() {
    let (sandbox, blob) = (Sandbox::new(), base64(format!("user:{}", token())));
    for part in [&blob[..blob.len() - 20], &blob[24..], &blob[..36]] {
        let summary = summary(&sandbox, format!("Basic {part}\n"));
        assert_eq!([&summary["tokens"], &summary["shortened"]], [0, 1]);
    }
}

#[test]
fn no_token_is_lost_where_a_large_file_of_base64_is_divided() {
    let sandbox = Sandbox::new();
    let line = |jti: u32| hs256(claims("helpcenter", json!({"jti": jti.to_string()}))) + "\n";
    let blob = base64((0..12_000).map(line).collect::<String>());
    for width in [76, blob.len()] {
        let summary = summary(&sandbox, wrapped(&blob, width, "\n"));
        let count = |name: &str| summary[name].as_u64().unwrap();
        assert!(count("accepted") > 11_900 && count("rejected") == 0, "{summary}");
        assert!(count("accepted") + count("shortened") >= 12_000, "{summary}");
    }
}

#[test]
fn a_token_in_the_claims_of_another_is_not_reported() {
    let sandbox = Sandbox::new();
    let outer = hs256(claims("helpcenter", json!({"upstream": token()})));
    for text in [outer.clone(), wrapped(&outer, 72, "\n")] {
        let summary = summary(&sandbox, format!("jwt={text}\n"));
        assert_eq!([&summary["tokens"], &summary["shortened"]], [1, 0], "{text}");
    }
}

#[test]
fn a_token_in_base64_beside_another_is_reported() {
    let (sandbox, inner) = (Sandbox::new(), token());
    let outer = hs256(claims("helpcenter", json!({"upstream": inner})));
    let basic = b64(format!("user:{inner}"));
    for text in
        [format!("/verify/{outer}/{basic}"), wrapped(&outer, 72, "\n") + "\n\nBasic " + &basic]
    {
        assert_eq!(summary(&sandbox, &text)["tokens"], 2, "{text}");
    }
}

#[test]
fn lint_prefers_a_plain_token_and_accepts_none_that_is_only_encoded_again() {
    let (sandbox, token) = (Sandbox::new(), token());
    let secret = format!("kind: Secret\ndata:\n  token: {}\n", base64(&token));
    sandbox.lint(&secret, HELP).accepted().says("token-wrapped", "base64 once more");
    for alone in [base64(&token), b64(&token), wrapped(&base64(&token), 76, "\n")] {
        sandbox.lint(&alone, HELP).says("token-malformed", "base64 once more");
    }
    let other = base64(format!("user:{}", hs256(json!({}))));
    let ticket = format!("Bearer {token}\nCookie: session={other}\n");
    let done = sandbox.run(format!("lint {HELP} --at {NOW} --strict")).stdin(ticket).exits(1);
    assert!((done.out + &done.err).contains("a second token"));
}

#[test]
fn lint_looks_past_a_cut_preview_and_names_a_remnant_in_base64() {
    let (sandbox, token) = (Sandbox::new(), token());
    let body = base64(format!("It fails with {token}"));
    sandbox.lint(&json!({"snippet": token[..120], "data": body}).to_string(), HELP).accepted();
    let cut = json!({"data": body[..160]}).to_string();
    sandbox.run("lint").stdin(cut).fails(2, "base64 in the input holds part of one");
}
