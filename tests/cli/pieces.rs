//! A token that other text splits into pieces is put together, but never without evidence.

use crate::accounting::token_where;
use crate::logs::judged_at;
use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";
const TIME: &str = "2027-01-15T08:00:07Z";

fn token() -> String {
    hs256(claims("helpcenter", json!({})))
}

/// Returns the two records into which a container runtime splits a line at `offset` in its token.
fn split_record(token: &str, offset: usize) -> String {
    let (first, rest) = token.split_at(offset);
    format!("{TIME} stdout P jwt={first}\n{TIME} stdout F {rest} status=403\n")
}

#[test]
fn a_token_is_put_together_whatever_stands_between_its_rows() {
    let (sandbox, token) = (Sandbox::new(), token());
    for row_format in [
        "  7 | ROW+| forbidden\n",
        "│ AcmeCorp │ ROW │ rejected by the platform │\n",
        r#"{"type":"text","text":"ROW"},{"type":"hardBreak"},"#,
        "+ROW\n",
        "-ROW\n",
        "ROW↩\n",
        "> ROW=\n",
    ] {
        for width in [30, 64, 100] {
            let rows = token.as_bytes().chunks(width).map(|row| str::from_utf8(row).unwrap());
            let ticket: String = rows.map(|row| row_format.replace("ROW", row)).collect();
            sandbox.lint(&ticket, HELP).accepted();
            let scanned = sandbox.run(format!("scan {HELP} --json")).stdin(&ticket).ok();
            let summary = &scanned.json_lines().pop().unwrap()["summary"];
            assert_eq!([&summary["accepted"], &summary["shortened"]], [1, 0], "{ticket}");
        }
    }
}

#[test]
fn a_split_record_is_whole_wherever_it_was_split() {
    let (sandbox, token) = (Sandbox::new(), token());
    let offsets = 8..token.len();
    let log: String = offsets.clone().map(|offset| split_record(&token, offset)).collect();
    let scanned = sandbox.write("log", log).run(format!("scan log {HELP} --json")).finish();
    let summary = &scanned.json_lines().pop().unwrap()["summary"];
    assert_eq!([&summary["tokens"], &summary["rejected"]], [offsets.len(), 0]);
}

#[test]
fn only_the_key_completes_a_signature() {
    let (sandbox, token) = (Sandbox::new(), token());
    let log = split_record(&token, token.len() - 20);
    sandbox.lint(&log, HELP).accepted().says("token-wrapped", "the signature proves the repair");
    sandbox
        .lint(&log, "-p helpcenter")
        .caused_by("unknown")
        .says("token-wrapped", "may be damaged");
    sandbox.run("scan -p helpcenter").stdin(&log).exits(1);
    sandbox.run(format!("verify {HELP} --at {NOW}")).stdin(&log).exits(1);
}

#[test]
fn a_cut_token_is_not_completed_from_a_whole_copy_or_from_another_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    let other = hs256(claims("helpcenter", json!({"jti": "other"})));
    for cut in [60, token.len() - 43, token.len() - 20] {
        let line = |token: &str| format!("{TIME} jwt={token} status=403\n");
        for next in [line(&token), split_record(&token, cut), line(&other[other.len() - 20..])] {
            let log = line(&token[..cut]) + &next;
            let scanned = sandbox.run(format!("scan {HELP} --json")).stdin(&log).exits(1);
            assert_eq!(scanned.json_lines().pop().unwrap()["summary"]["rejected"], 1, "{log}");
        }
    }
}

#[test]
fn a_large_log_loses_no_token_wherever_a_terminal_wraps_its_lines() {
    let sandbox = Sandbox::new();
    let mut log = Vec::new();
    for number in 0..4000 {
        let token = hs256(claims("helpcenter", json!({"jti": number.to_string()})));
        let line = format!("{TIME} {} jwt={token} 403", "~".repeat(number % 53));
        line.as_bytes().chunks(80).for_each(|row| log.extend([row, b"\n"].concat()));
    }
    let scanned = sandbox.write("log", log).run(format!("scan log {HELP} --json")).finish();
    let summary = &scanned.json_lines().pop().unwrap()["summary"];
    assert_eq!([&summary["tokens"], &summary["accepted"], &summary["shortened"]], [4000, 4000, 0]);
}

#[test]
fn the_dots_of_psqls_wrapped_format_are_not_the_tokens() {
    let (sandbox, token) = (Sandbox::new(), token());
    let table = |width: usize| {
        let rows = token.as_bytes().chunks(width).map(|row| str::from_utf8(row).unwrap());
        format!(" 7 | {} |\n", rows.collect::<Vec<_>>().join(".| denied\n   |."))
    };
    sandbox.lint(&table(64), HELP).accepted();
    let log: String = (16..token.len()).map(table).collect();
    let scanned = sandbox.write("log", log).run(format!("scan log {HELP} --json")).finish();
    let summary = &scanned.json_lines().pop().unwrap()["summary"];
    assert_eq!([&summary["tokens"], &summary["rejected"]], [token.len() - 16, 0]);
}

#[test]
fn a_token_in_a_terminals_second_pane_does_not_take_the_time_of_the_first() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (first, rest) in [20, 70].map(|offset| token.split_at(offset)) {
        let panes = format!("{TIME} ready │2027-01-15T09:00:00Z jwt={first}\n      │{rest}\n");
        assert_eq!(judged_at(sandbox.write("log", panes), "log"), [None]);
    }
}

/// Returns a token whose segments are all padded, as base64 that was not made for URLs has them.
fn padded_token() -> String {
    let names = ["A", "An", "Ann"].map(|name| hs256(claims("helpcenter", json!({"name": name}))));
    let needs_padding = |token: &&String| token.split('.').nth(1).unwrap().len() % 4 == 2;
    let (signed, _) = names.iter().find(needs_padding).unwrap().rsplit_once('.').unwrap();
    let signed = format!("{signed}==");
    format!("{signed}.{}=", b64(mac(&signed, &*SECRET)))
}

fn rows(token: &str, first_width: usize, width: usize) -> Vec<&str> {
    let (first, rest) = token.split_at(first_width);
    let rest = rest.as_bytes().chunks(width).map(|row| str::from_utf8(row).unwrap());
    [first].into_iter().chain(rest).collect()
}

#[test]
fn a_signers_padding_is_kept_wherever_the_rows_end() {
    let sandbox = Sandbox::new();
    for token in [token() + "=", padded_token()] {
        for line_break in ["\n", " | 403 |\n| | "] {
            let wrapped = |first| rows(&token, first, 72).join(line_break) + "\n\n";
            // Padding that stands alone after other text cannot be told from that text.
            let is_attached = |rows: &String| !rows.contains(" =") && !rows.contains(" .");
            let tickets: Vec<String> = (12..84).map(wrapped).filter(is_attached).collect();
            for ticket in &tickets {
                sandbox.lint(ticket, HELP).says("token-encoding", "padding");
            }
            let log = tickets.concat();
            let scanned = sandbox.run(format!("scan {HELP} --json")).stdin(&log).exits(1);
            let summary = &scanned.json_lines().pop().unwrap()["summary"];
            assert_eq!(summary["codes"], json!({"token-encoding": tickets.len()}));
        }
    }
}

#[test]
fn a_soft_line_break_is_no_padding_wherever_it_falls() {
    let (sandbox, token) = (Sandbox::new(), token());
    let tickets = (1..76).map(|first| rows(&token, first, 75).join("=\n") + "=\n thanks\n\n");
    for ticket in tickets {
        sandbox.lint(&ticket, HELP).accepted();
        let scanned = sandbox.run(format!("scan {HELP}")).stdin(&ticket).ok();
        assert!(scanned.out.starts_with("1 token: 1 accepted"), "{ticket}");
    }
}

#[test]
fn padding_that_is_escaped_or_highlighted_is_still_padding() {
    let (sandbox, token) = (Sandbox::new(), token());
    let rewritten = token.replace('-', "-2D").replace('_', "-5F");
    for ticket in [
        format!(r"request=https://a.example/sso?jwt\={token}\= src=192.0.2.1"),
        format!("<p>{token}&equals;</p>"),
        format!("<p>{token}&amp;#x3D;</p>"),
        format!(r#"{{"html": "{token}\u0026#61;"}}"#),
        format!(r#"{{"log": "{{\"jwt\":\"{token}\\u003d\"}}\n"}}"#),
        format!(r#"<pre>TOKEN<span class="o">=</span>{token}<span class="o">=</span></pre>"#),
        format!("jwt=\x1b[01;31m\x1b[K{token}\x1b[m\x1b[K= status=403\n"),
        format!(r#"curl ^"https://a.example/?jwt={token}^%^3D^""#),
        format!(r#"curl "https://a.example/?jwt={token}"%"3D""#),
        format!("https://urldefense.proofpoint.com/v2/url?u=a.example_-3Fjwt-3D{rewritten}-3D&d=D"),
    ] {
        sandbox.lint(&ticket, HELP).says("token-encoding", "padding");
        assert!(
            sandbox.run(format!("scan {HELP}")).stdin(&ticket).exits(1).out.contains("padding")
        );
    }
}

#[test]
fn the_key_proves_that_a_space_was_a_plus_of_standard_base64() {
    let sandbox = Sandbox::new();
    let token = token_where(|signature| signature.contains('-'));
    let (signed, signature) = token.rsplit_once('.').unwrap();
    let decoded = signature.replace('-', " ").replace('_', "/");
    let log = format!("{TIME} jwt={signed}.{decoded} status=403\n");
    sandbox.lint(&log, HELP).says("token-wrapped", "a + had become").finding("token-encoding");
    let said = sandbox.run(format!("scan {HELP}")).stdin(&log).exits(1).out;
    assert!(said.contains("token-encoding") && !said.contains("signature-invalid"), "{said}");
}

#[test]
fn padding_in_pasted_quoted_printable_is_still_padding() {
    let sandbox = Sandbox::new();
    let wrapped = |token: &str| rows(token, 50, 75).join("=\n");
    let (payload, signature) =
        padded_token().split_once("==").map(|(a, b)| (wrapped(a), b.replace('=', "=3D"))).unwrap();
    for ticket in [wrapped(&token()) + "=\n=3D\n", format!("{payload}=3D=3D{signature}\n")] {
        sandbox.lint(&ticket, HELP).says("token-encoding", "padding");
        let said = sandbox.run(format!("scan {HELP}")).stdin(&ticket).exits(1).out;
        assert!(said.contains("padding") && !said.contains("signature-invalid"), "{said}");
    }
}
