//! Nothing is passed over in silence, and damage by a ticket is not blamed on the signer.

use crate::logs::zip;
use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";
const QUOTED_PRINTABLE: &str = "MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n";

pub fn token() -> String {
    hs256(claims("helpcenter", json!({})))
}

/// Returns a good token whose signature passes a test.
pub fn token_where(is_wanted: impl Fn(&str) -> bool) -> String {
    let mut tokens =
        (0..).map(|number| hs256(claims("helpcenter", json!({"jti": format!("{number}")}))));
    tokens.find(|token| is_wanted(&token[token.len() - 42..token.len() - 2])).unwrap()
}

#[test]
fn what_cannot_be_read_is_named_and_decides_the_status() {
    let sandbox = Sandbox::new();
    sandbox.write("all/a.log", format!("2027-01-15T08:00:07Z {}\n", token()));
    for (name, bytes, words) in [
        ("t.pdf", &b"%PDF-1.7\n"[..], "copy the text"),
        ("s.png", b"\x89PNG\r\n\x1a\n", "an image"),
        ("l.gz", b"\x1f\xef\xbf\xbd\x08\0", "saved as text"),
        ("l.bz2", b"BZh51AY&SY", "bzcat"),
        ("l.lz4", b"\x04\x22\x4d\x18....", "lz4"),
    ] {
        sandbox.write(&format!("all/{name}"), bytes);
        sandbox.run(format!("scan all/{name}")).fails(2, words);
        sandbox.run(format!("lint @all/{name}")).fails(2, words);
    }
    let folder = sandbox.run(format!("scan all {HELP}")).ok();
    assert!(
        folder.out.lines().next().unwrap().contains("not read: 5")
            && folder.err.contains("all/s.png")
    );
    sandbox.run(format!("scan all {HELP} --strict")).exits(1);
    // A named file that cannot be read does not keep the next from being judged.
    assert!(
        sandbox.run(format!("scan all/t.pdf all/a.log {HELP}")).exits(2).out.contains("1 accepted")
    );

    std::fs::remove_file(sandbox.path("all/a.log")).unwrap();
    assert!(!sandbox.run("scan all").ok().out.contains("found no tokens"));
    sandbox.run("lint @all").fails(2, "was not read");
}

#[test]
fn what_is_embedded_in_a_ticket_is_named_as_its_member() {
    let sandbox = Sandbox::new();
    let encrypted =
        "Content-Transfer-Encoding: base64\nMIME-Version: 1.0\n\nMIAGCSqGSIb3DQEHA6CA\n";
    sandbox.write("in", encrypted).run("scan in").fails(2, "encrypted");
    let joined =
        format!("Content-Type: multipart/mixed; boundary=b\n\n--b\n\nHi\n--b--\n{encrypted}");
    sandbox.write("in", joined).run("scan in").fails(2, "joined in one file");
    for (ticket, what) in [
        ("MIME-Version: 1.0\n\n> Content-Transfer-Encoding: base64\n>\n> ZXlK\n", "a mail"),
        ("<p>See</p><img src=\"data:image/png;base64,iVBORw0K\">", "an image"),
        (r"{\rtf1 {\pict\pngblip 89504e47}}", "an image"),
        (r#"{"screenshot": "iVBORw0KGgoAAAANSUhEUg"}"#, "an image"),
        (r"body=b'\x1f\x8b\x08\x00'", "compressed data"),
        (r#"{"log":"=\u0000e\u0000y\u0000J\u0000h\u0000"}"#, "between its letters"),
        ("<p>&#101;&#121;&#74;&#104;</p>", "HTML entity"),
        ("value: 0x65794A68624763694F694A49557A4931", "hexadecimal"),
        ("0020  56 43 4a 39 2e 65 79 4a  7a 64 57 49", "hexadecimal"),
        ("See:\n-----BEGIN PGP MESSAGE-----\n", "an encrypted message"),
        (r#"{"mail": "Content-Transfer-Encoding: base64\r\n\r\nZXlK"}"#, "a mail"),
    ] {
        let done = sandbox.write("in", ticket).run("scan in").ok();
        assert!(done.out.contains("not read: 1") && done.err.contains(what), "{ticket}");
    }
}

#[test]
fn the_tokens_before_a_cut_are_reported_and_none_is_blamed_for_it() {
    let sandbox = Sandbox::new();
    let line = |number| hs256(claims("helpcenter", json!({"jti": format!("{number}")}))) + "\n";
    let log: String = (0..200).map(line).collect();
    for whole in [gzip(log.as_bytes()), zip(&[("a.log", log.as_bytes())])] {
        sandbox.write("cut", &whole[..whole.len() / 2]);
        let done = sandbox.run(format!("scan cut {HELP} --json")).exits(2);
        let summary = &done.json_lines().pop().unwrap()["summary"];
        assert!(summary["accepted"].as_u64() > Some(50) && summary["rejected"] == 0, "{summary}");
    }
}

#[test]
fn endless_nesting_and_a_large_har_body_are_counted() {
    let sandbox = Sandbox::new();
    let nested =
        format!("MIME-Version: 1.0\n{}x", "Content-Type: message/rfc822\n\n".repeat(20_000));
    sandbox.write("n.eml", &nested);
    sandbox.run("scan n.eml").fails(2, "nested");
    sandbox.run("lint @n.eml").fails(2, "nested");
    sandbox.run("verify @n.eml --secret-env S").exits(1);

    let entry = json!({"response": {"content": {"text": "AAAA".repeat(1 << 20) + "AAAA"}}});
    sandbox.write("a.har", json!({"log": {"entries": [entry]}}).to_string());
    assert!(sandbox.run("scan a.har --strict").exits(1).err.contains("entry 1"));
}

#[test]
fn a_long_json_line_that_is_cut_inside_a_token_is_counted() {
    let (sandbox, token) = (Sandbox::new(), token());
    let log =
        format!("{{\"a\":1}}\n{{\"a\":\"{}\",\"jwt\":\"{}", " ".repeat(3 << 20), &token[..80]);
    sandbox.write("log", log).run("scan log").fails(2, "truncated");
}

#[test]
fn a_file_that_stops_inside_a_record_is_truncated_and_its_token_is_not() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (start, between, end) in [
        ("{\"jwt\":\"", "\"}\n{\"jwt\":\"", "\"}"),
        ("time,text\n1,\"", "\"\n2,\"", "\""),
        ("<?xml version=\"1.0\"?>\n<log><e>", "</e>\n<e>", "</e></log>"),
    ] {
        for rest in ["a", &token[..80], &token[..token.len() - 5]] {
            let file = format!("{start}{token}{between}{rest}");
            let done = sandbox.write("in", &file).run(format!("scan in {HELP}")).exits(2);
            assert!(done.err.contains("is truncated"), "{file}");
            assert!(done.out.starts_with("1 token: 1 accepted"), "{file}\n{}", done.out);
        }
        sandbox
            .write("in", format!("{start}{token}{between}a{end}"))
            .run(format!("scan in {HELP}"))
            .ok();
    }
    sandbox.write("in", "[\n{\"a\": \"b\n").run("scan in").fails(2, "is truncated");
    sandbox.write("in", "time,text\n1,a 27\" screen").run("scan in").ok();
}

#[test]
fn a_har_body_is_read_however_its_base64_is_escaped() {
    use base64::Engine;
    let sandbox = Sandbox::new();
    let body = base64::prelude::BASE64_STANDARD.encode(format!("~~~???{}", token()));
    let (start, end) = body.split_at(76);
    for escaped in
        [format!(r"{start}\r\n{end}"), body.replace('+', r"\u002B").replace('Z', r"\u005a")]
    {
        let har = json!({"log": {"entries": [{"response": {"content": {"text": "@"}}}]}});
        sandbox.write("a.har", har.to_string().replace('@', &escaped));
        assert!(sandbox.run(format!("scan a.har {HELP}")).ok().out.contains("1 accepted"));
    }
}

#[test]
fn lint_reads_office_files_and_verify_decodes_nothing() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(17);
    let word = format!(
        "<w:p><w:r><w:t>{start}</w:t></w:r><w:r><w:t>{end}</w:t></w:r></w:p><w:p><w:t>Thanks</w:t></w:p>"
    );
    let excel = format!("<si><t>2027-01-15 09:00:00 x:</t></si><si><t>{token}</t></si>");
    let mail = format!(
        "To: a\nContent-Transfer-Encoding: base64\n\n{}\n",
        base64::Engine::encode(&base64::prelude::BASE64_STANDARD, &token)
    );
    for bytes in [
        zip(&[("word/document.xml", word.as_bytes())]),
        zip(&[("xl/sharedStrings.xml", excel.as_bytes())]),
        mail.into(),
    ] {
        sandbox.write("ticket", bytes);
        sandbox.run(format!("lint @ticket {HELP} --at {NOW} --json")).report().accepted();
        assert!(
            sandbox
                .run(format!("scan ticket {HELP}"))
                .ok()
                .out
                .contains("1 accepted; 1 had no logged time")
        );
        let report = sandbox.run(format!("verify @ticket {HELP} --at {NOW} --json")).report();
        assert_eq!(report.0["verdict"], "rejected");
    }
}

#[test]
fn lint_offers_and_takes_the_time_of_the_pasted_record() {
    let sandbox = Sandbox::new();
    let old = hs256(json!({"iat": 1_700_000_000, "exp": 1_700_000_300}));
    let line = format!("2023-11-14T22:13:30Z rejected Bearer {old}");
    sandbox
        .run("lint --json")
        .stdin(&line)
        .report()
        .says("expired", "2023-11-14T22:13:30Z; pass --at record");
    assert_eq!(sandbox.lint(&line, "--at record").0["at"], 1_700_000_010);
    sandbox.run("lint --at record").stdin(&old).fails(2, "needs a log record");
    let twice = format!("{line}\n{}", line.replace(":30Z", ":31Z"));
    sandbox.run("lint --at record").stdin(twice).fails(2, "2 log records");
}

#[test]
fn a_zone_name_has_its_summer_time() {
    let report = Sandbox::new()
        .run("lint --json --zone CET --at")
        .arg("2027-07-15 10:00:00")
        .stdin(token())
        .report();
    assert_eq!(report.0["at"], NOW + 181 * 86_400);
}

#[test]
fn a_repair_is_proved_by_the_key_and_only_a_doubt_without_it() {
    let (sandbox, plain) = (Sandbox::new(), token());
    let dashed = token_where(|signature| signature.matches("--").count() == 1);
    let scored =
        token_where(|signature| signature.matches('_').count() == 2 && !signature.contains("__"));
    let split = |mark: &str| {
        format!(
            "{}{mark}{}{mark}{}",
            &plain[..70],
            &plain[70..plain.len() - 9],
            &plain[plain.len() - 9..]
        )
    };
    let in_signature = |token: &str, change: &dyn Fn(&str) -> String| {
        let (signed, signature) = token.split_at(token.len() - 42);
        format!("{signed}{}", change(signature))
    };
    let tickets = ["<wbr>", "<br />", "&shy;", "\\r\\n", "\\u003cbr\\u003e", "-\n"]
        .map(split)
        .into_iter()
        .chain([
            dashed.replace("--", "—"),
            dashed.replace("--", "&ndash;"),
            scored.replace('_', r"\\_"),
            format!("_{plain}_"),
            format!("E{}", &plain[1..]),
            in_signature(&scored, &|it| it.replacen('_', "<em>", 1).replacen('_', "</em>", 1)),
            in_signature(&scored, &|it| it.replacen('_', "*", 2)),
            in_signature(&scored, &|it| it.replacen('_', "", 2)),
        ]);
    for damaged in tickets {
        let ticket = format!("It fails with {damaged} since today");
        let proved = sandbox.lint(&ticket, HELP);
        assert!(proved.accepted().0.to_string().contains("the copy was repaired"), "{ticket}");
        let doubted = sandbox.lint(&ticket, "-p helpcenter");
        assert!(doubted.0.to_string().contains("may be damaged"), "{ticket}");
        assert!(
            doubted.findings().iter().all(|it| it["cause"].is_null() || it["cause"] == "unknown")
        );
        assert_eq!(doubted.0["reason"], Value::Null, "{ticket}");
        sandbox.run(format!("verify {HELP} --at {NOW}")).stdin(&damaged).exits(1);
    }
    let log = format!("2027-01-15T08:00:07Z {}\n", dashed.replace("--", "—"));
    assert!(sandbox.run(format!("scan {HELP}")).stdin(log).ok().out.contains("1 accepted"));
}

#[test]
fn a_token_is_rejoined_across_line_numbers_and_a_tables_edges() {
    let (sandbox, token) = (Sandbox::new(), token());
    let rows = || token.as_bytes().chunks(70).map(|row| str::from_utf8(row).unwrap());
    for row_format in [
        "     7\tROW\n",
        "12: ROW\n",
        "00d0: ROW\n",
        " ROW!\n",
        "// ROW\n",
        "  \"ROW\" +\n",
        " 9 | ROW\n",
        "| ROW |\n",
    ] {
        let ticket: String = rows().map(|row| row_format.replace("ROW", row)).collect();
        sandbox.lint(&ticket, HELP).accepted();
        let scanned = sandbox.run(format!("scan {HELP}")).stdin(&ticket).ok();
        assert!(scanned.out.starts_with("1 token: 1 accepted"), "{ticket}");
    }
}

#[test]
fn part_of_a_token_has_one_fault_which_is_that_it_is_a_part() {
    let (sandbox, token) = (Sandbox::new(), token());
    let elided = format!("{}...{}", &token[..60], &token[token.len() - 20..]);
    let masked = token.replace(token.split('.').nth(1).unwrap(), "REDACTED");
    for (part, says) in [
        (&token[..60], "stops inside its payload"),
        (&elided, "an ellipsis"),
        (&format!("See {elided}"), "stops inside its payload"),
        (&masked, "masked"),
    ] {
        let report = sandbox.lint(part, HELP);
        report.says("token-malformed", says);
        assert_eq!(report.findings().iter().filter(|it| it["severity"] == "error").count(), 1);
    }
}

#[test]
fn markup_does_not_hide_the_signers_own_fault() {
    let wrong = signed_by(claims("helpcenter", json!({})), format!("{}\n", *SECRET));
    let ticket = format!("{}<wbr>{}", &wrong[..90], &wrong[90..]);
    Sandbox::new().lint(&ticket, HELP).caused_by("secret-whitespace");
}

#[test]
fn a_links_shortened_text_is_the_same_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    for shortened in
        [format!("{}...", &token[..60]), format!("{}…{}", &token[..60], &token[token.len() - 6..])]
    {
        let link = format!("[https://a.example/?jwt={shortened}](https://a.example/?jwt={token})");
        sandbox.lint(&link, HELP).accepted();
        assert!(
            sandbox
                .run(format!("scan {HELP}"))
                .stdin(link)
                .ok()
                .out
                .contains("1 token: 1 accepted")
        );
    }
}

#[test]
fn a_code_fence_and_a_decimal_id_are_named() {
    let sandbox = Sandbox::new();
    sandbox.write("fenced", "```json\n{\"keys\": []}\n```\n");
    for command in [
        "jwks lint fenced",
        "key inspect fenced",
        "mint -S x --batch fenced",
        "mint --config fenced --partner a",
    ] {
        sandbox.run(command).fails(2, "Markdown code fence");
    }
    sandbox.write("users.csv", "sub,price\n1001.0,5.0\n");
    let warned = sandbox.run("mint --secret-env S --batch users.csv").ok().err;
    assert!(warned.contains("1001.0") && !warned.contains("5.0"), "{warned}");
}

#[test]
fn a_text_that_is_partly_something_else_loses_no_token() {
    let (sandbox, good) = (Sandbox::new(), format!("2027-01-15T08:00:07Z {}\n", token()));
    let bad = format!("2027-01-15T08:00:07Z {}\n", signed_by(json!({"iat": NOW}), "another"));
    let attachment = base64::Engine::encode(&base64::prelude::BASE64_STANDARD, &bad);
    let mail =
        format!("{good}\nMIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\n{attachment}\n");
    for log in [
        [good.as_bytes(), &utf16(&bad)].concat(),
        [&utf16(&good)[..], bad.as_bytes(), b"\n"].concat(),
        mail.into_bytes(),
    ] {
        let done = sandbox.write("log", log).run(format!("scan log {HELP}")).exits(1);
        assert!(done.out.contains("2 tokens"), "{}", done.out);
    }
    sandbox.write("log", [good.as_bytes(), &gzip(bad.as_bytes())].concat());
    assert!(sandbox.run(format!("scan log {HELP}")).exits(2).err.contains("gzip"));
    sandbox.write("cut.json", format!("[\n{{\"jwt\": \"{}\"}},\n{{\"jwt\": \"ey", token()));
    assert!(sandbox.run(format!("scan cut.json {HELP}")).exits(2).err.contains("is truncated"));
}

#[test]
fn lint_and_scan_read_a_wrapped_token_alike() {
    let (sandbox, token) = (Sandbox::new(), token());
    for separator in ["\n", "\n\n", "<br>", "<br>\n", "\\\n", "\n> ", "=\r\n"] {
        for width in [20, 64, 76] {
            let lines: Vec<_> =
                token.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
            let text = format!("This fails:\n{}\nThanks", lines.join(separator));
            for file in [text.clone(), format!("{:#}", json!({"body": text}))] {
                sandbox.write("ticket", &file);
                let scanned = sandbox.run(format!("scan ticket {HELP} --json")).finish();
                let verdicts: Vec<_> = scanned
                    .json_lines()
                    .iter()
                    .filter_map(|it| it.get("verdict").cloned())
                    .collect();
                assert_eq!(verdicts, ["accepted"], "{file}");
                let linted = sandbox.run(format!("lint @ticket {HELP} --at iat")).finish();
                assert!(linted.out.starts_with("accepted"), "{file}{}{}", linted.out, linted.err);
            }
        }
    }
}

#[test]
fn lint_reads_and_names_all_that_scan_does() {
    let sandbox = Sandbox::new();
    let lint =
        |file: &[u8]| sandbox.write("in", file).run(format!("lint @in {HELP} --at iat --strict"));
    let har = |body: &[u8]| {
        let text = base64::Engine::encode(&base64::prelude::BASE64_STANDARD, body);
        json!({"log": {"entries": [{"response": {"content": {"text": text}}}]}}).to_string()
    };
    lint(har(token().as_bytes()).as_bytes()).ok();
    lint(
        &[
            b"a log that is in UTF-8 at first, for some lines\n".repeat(9),
            utf16(&format!(" {}\n", token())),
        ]
        .concat(),
    )
    .ok();
    lint(har(&gzip(token().as_bytes())).as_bytes()).fails(2, "is compressed");
    let cut = format!("[\n{{\"jwt\": \"{}\"}},\n{{\"jwt\": ", token());
    assert!(lint(cut.as_bytes()).exits(1).err.contains("is truncated"));
}

#[test]
fn the_time_of_an_export_a_cookie_or_a_message_is_not_the_tokens() {
    let (sandbox, token, later) = (Sandbox::new(), token(), "2027-03-01T08:00:00Z");
    let other = hs256(claims("helpcenter", json!({"jti": "other"})));
    for file in [
        format!("{:#}", json!({"timestamp": later, "items": [{"jwt": token}, {"jwt": other}]})),
        format!(
            "{:#}",
            json!({"comments": [{"created_at": later, "body": format!("see {token}")}]})
        ),
        format!("Set-Cookie: jwt={token}; Expires=Mon, 01 Mar 2027 08:00:00 GMT\n"),
        format!("On 2027-03-01 08:00:00, Bob wrote:\n    {token}\n"),
    ] {
        let scanned = sandbox.write("in", &file).run(format!("scan in {HELP} --json")).ok();
        assert_eq!(scanned.json_lines()[0]["clock"], "iat", "{file}");
    }
}

#[test]
fn a_masked_signature_or_a_windows_dash_is_not_called_cut() {
    let (sandbox, token) = (Sandbox::new(), token_where(|signature| signature.contains("--")));
    let (signed, _) = token.rsplit_once('.').unwrap();
    for mask in ["REDACTED", "xxxxxxxxxxxx", "SIGNATURE_HERE", "SIGNATURE_REMOVED"] {
        let report = sandbox.lint(&format!("{signed}.{mask}"), HELP);
        report.caused_by("unknown").says("signature-invalid", "masked");
    }
    for mask in
        ["[REDACTED]", "****", "abcd•••", "<hidden>", "%5BFILTERED%5D", "[signature removed]"]
    {
        sandbox.write("in", format!("sent jwt={signed}.{mask} twice\n"));
        for command in ["lint @in --at iat", "scan in"] {
            for key in [HELP, ""] {
                let said = sandbox.run(format!("{command} {key}")).exits(1).out;
                let errors = said.matches("error[").count();
                assert!(said.contains("was masked in this copy") && errors == 1, "{mask}\n{said}");
            }
        }
    }
    sandbox.write("in", format!("***{token}***")).run(format!("lint @in {HELP} --at iat")).ok();
    sandbox.run(format!("verify @in {HELP} --at iat")).exits(1);
    sandbox
        .write("in", format!("{token}\u{200b}"))
        .run(format!("verify @in {HELP} --at iat"))
        .exits(1);
    let (before, after) = token.rsplit_once("--").unwrap();
    sandbox.write("in", [before.as_bytes(), b"\x97", after.as_bytes()].concat());
    sandbox.run(format!("lint @in {HELP} --at iat")).ok();
    sandbox.run(format!("scan in {HELP}")).ok();
}

#[test]
fn colour_highlights_rtf_and_byte_arrays_hide_no_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    let marked = |at: usize, mark: &str| format!("jwt={}{mark}{}\n", &token[..at], &token[at..]);
    for file in [
        marked(3, "\x1b[m\x1b[K"),
        marked(60, "\x1b[01;31m"),
        format!("\x1b[é {token}\n"),
        marked(token.len() - 9, "\x1b[01;31m"),
        marked(token.find('.').unwrap(), "@/kibana-highlighted-field@"),
        format!("{{\\rtf1 {}}}", marked(20, r"}{\insrsid123 ")),
        format!("{{\\rtf1 {}}}", marked(token.len() - 9, r"}{\rtlch\fcs1 \insrsid123 ")),
        format!(
            "<a href=\"?jwt={0}\">{0}</a><br>{1}",
            &token[..token.len() - 9],
            &token[token.len() - 9..]
        ),
        format!("hxxps://a[.]example/?jwt={}\n", token.replace('.', "[.]")),
        format!("{}\n", json!({"MESSAGE": format!("\x1b[31mjwt={token}").as_bytes()})),
    ] {
        let scanned = sandbox.write("in", &file).run(format!("scan in {HELP}")).finish().out;
        assert!(scanned.starts_with("1 token: 1 accepted"), "{file}\n{scanned}");
        let report = sandbox.run(format!("lint @in {HELP} --at iat --json")).finish().out;
        assert!(report.contains(r#""signature": "valid""#), "{file}\n{report}");
    }
}

#[test]
fn a_record_inside_another_does_not_borrow_the_outer_time() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (outer, own) = ("2027-03-01T09:07:00Z", "2027-01-15T08:00:07Z");
    for (file, clock) in [
        (format!("id,created_at,text\n1,{outer},\"See:\n{own} jwt={token}\n\"\n"), "line"),
        (
            format!("{}\n", json!({"user_created_at": outer, "requested_at": own, "jwt": token})),
            "line",
        ),
        (format!("INSERT INTO log VALUES ('{outer}',NULL),('{own}','{token}');\n"), "iat"),
        (
            format!("{own} ValidTo (UTC): '{outer}', Current time (UTC): '{outer}'. {token}\n"),
            "line",
        ),
        (format!("2027-01-15 05:00:07.123 -03 [12] LOG: {token}\n"), "line"),
        (format!("The Token has expired on {outer}. token={token}\n"), "iat"),
        (format!("WARNING:auth:rejected {token} (last login {outer})\n"), "iat"),
        (format!("[08:00:07.123] INFO: trial ends {outer} token {token}\n"), "iat"),
        (format!("08:00:07.123 WARN {}\n", json!({"created_at": outer, "jwt": token})), "iat"),
        (format!("start\n{outer} 50%\r{own} jwt={token}\n"), "line"),
        (format!("\0\x03{outer}ok\x01\x045{own}jwt={token}\n"), "iat"),
        (format!("[{outer}] Bob: {own} jwt={token}\n"), "iat"),
        (format!("app-{outer}.log:12:{own} jwt={token}\n"), "iat"),
    ] {
        let scanned = sandbox.write("in", &file).run(format!("scan in {HELP} --json")).ok();
        assert_eq!(scanned.json_lines()[0]["clock"], clock, "{file}");
    }
}

#[test]
fn a_time_that_may_date_something_else_is_listed_as_not_checked() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (own, other) = ("2027-01-15T08:00:07Z", "2027-03-01T09:07:00Z");
    for (file, is_doubtful) in [
        (format!("The portal rejected a token at {own}: {token}\n"), true),
        (format!("user=7 created_at={own} jwt={token}\n"), true),
        (format!("id,created_at,jwt\n1,{own},{token}\n"), true),
        (format!(r#"{{"created_at":"{own}","jwt":"{token}"}}"#), true),
        (format!(r#"{{"time":"{own}","timestamp":"{other}","jwt":"{token}"}}"#), true),
        (format!("time={own} timestamp={other} jwt={token}\n"), true),
        (format!("| 7 | {own} | {token} |\n"), true),
        (format!("session_start,jwt\n{own},{token}\n"), true),
        (format!("Date: {other}\nFailed at: {own}\nToken: {token}\n"), true),
        (format!(" {own} | {token}\n"), true),
        (format!(r#"{{"time":"{own}","results":[{{"url":"/"}},{{"url":"/{token}"}}]}}"#), true),
        (
            format!(r#"<suite timestamp="{own}"><case/><case><out>{token}</out></case></suite>"#),
            true,
        ),
        (format!(r#"{{"time":"{own}","results":[{{"url":"/{token}"}}]}}"#), true),
        (format!(r#"<run time="{own}"><all><item><jwt>{token}</jwt></item></all></run>"#), true),
        (format!("time: {own}\nsteps:\n- name: a\n  jwt: {token}\n"), true),
        (format!(r#"{{"time":"{own}","step":{{"offset_ms":3600000,"jwt":"{token}"}}}}"#), true),
        (format!(r#"{{"time":"{own}","step":{{"offset_ms":900,"jwt":"{token}"}}}}"#), false),
        (format!("{own} trace\n  step 2 at +1h {token}\n"), true),
        (format!("2027-01-15 08:00:07 used={} {token}\n", NOW + 3607), true),
        (format!("WARNING:root:403 for {{'jwt': '{token}', 'timestamp': '{own}'}}\n"), true),
        (format!(r#"warn: 403 job={{"timestamp":"{own}","jwt":"{token}"}}"#), true),
        (format!(r#"web-1  | {{"timestamp":"{own}","jwt":"{token}"}}"#), false),
        (format!(r#"app.log:7:{{"timestamp":"{own}","jwt":"{token}"}}"#), false),
        (format!("level=warn headers={{a b}} time={own} jwt={token}\n"), false),
        (format!("Fri Jan 15 2027 08:00:07 GMT+0000 {token}\n"), false),
        (format!("{own} _{token}_\n"), false),
        (format!("https {own} app/lb/1 {token}\n"), false),
        (format!("TimeGenerated [UTC],jwt\n{own},{token}\n"), false),
        (
            format!(r#"{{"timestamp":"{own}","ingestionTime":{},"jwt":"{token}"}}"#, NOW + 900),
            false,
        ),
        (
            format!(
                "08:20:00.123 INFO body:\n{{\n  \"time\": \"{own}\",\n  \"jwt\": \"{token}\"\n}}\n"
            ),
            true,
        ),
        (format!("{own} | INFO | {token}\n"), false),
        (format!("{own} created_at={other} jwt={token}\n"), false),
        (format!("id,time,jwt\n1,{own},{token}\n"), false),
        (format!(r#"{{"time":"{own}","ts":{},"jwt":"{token}"}}"#, NOW + 9), false),
    ] {
        let said = sandbox.write("in", &file).run(format!("scan in {HELP}")).ok().out;
        assert!(said.starts_with("1 token: 1 accepted") && !said.contains("no logged"), "{said}");
        let caveat = "1 accepted; 1 may have been checked at the wrong time";
        assert_eq!(said.contains(caveat), is_doubtful, "{file}\n{said}");
        for said in [said, sandbox.run(format!("lint @in {HELP} --at record")).ok().out] {
            assert_eq!(said.contains("may date something else"), is_doubtful, "{file}\n{said}");
        }
    }
}

#[test]
fn a_token_that_is_cut_inside_its_header_is_counted() {
    let (sandbox, token) = (Sandbox::new(), token());
    let start = &token[..20];
    for cut in [
        format!("{}[REDACTED]", &token[..=token.find('.').unwrap()]),
        format!("{start}..."),
        format!("{start}…{}", &token[token.len() - 8..]),
        start.into(),
    ] {
        let line = format!("2027-01-15T08:00:07Z 403 Bearer {cut} ip=::1\n");
        let said = sandbox.write("in", &line).run("scan in").ok().out;
        assert!(
            said.starts_with("incomplete:")
                && said.contains("1 masked, shortened or damaged token"),
            "{said}"
        );
        assert!(sandbox.run("lint @in").exits(1).out.contains("only the first characters"));
        sandbox.write("in", format!("{line}2027-01-15T08:00:07Z {token}\n"));
        assert!(
            sandbox.run(format!("scan in {HELP} --strict")).exits(1).out.contains("1 accepted;")
        );
    }
    let trace = format!("2027-01-15T08:00:07Z {token}\nStack trace:\n#0 f('{start}...')\n");
    for whole in
        [trace, format!("[{start}...](/?jwt={token})"), format!("{start}\n{}", &token[20..])]
    {
        let summary = sandbox.write("in", &whole).run("scan in --json").ok().json_lines().pop();
        assert_eq!(summary.unwrap()["summary"]["shortened"], 0, "{whole}");
    }
    let long_log = format!("{}{start}\n{}\n", "a line\n".repeat(30_000), &token[20..]);
    let said = sandbox.write("in", long_log).run(format!("scan in {HELP}")).ok().out;
    assert!(said.starts_with("1 token: 1 accepted") && !said.contains("damaged token"), "{said}");
}

#[test]
fn a_link_that_proofpoint_rewrote_gives_its_token() {
    let (sandbox, token) = (Sandbox::new(), token_where(|it| it.contains('_') && it.contains('-')));
    let escaped = token.replace('-', "-2D").replace('_', "-5F");
    for link in [
        format!("https://urldefense.com/v3/__https://a.example/?jwt={token}__;!!abc$"),
        format!(
            "https://urldefense.proofpoint.com/v2/url?u=https-3A__a.example_-3Fjwt-3D{escaped}-26a-3Db&d=Dw"
        ),
    ] {
        assert!(
            sandbox
                .write("in", link)
                .run(format!("scan in {HELP}"))
                .ok()
                .out
                .contains("1 accepted")
        );
        sandbox.run(format!("lint @in {HELP} --at iat")).ok();
        sandbox.run(format!("verify @in {HELP} --at iat")).exits(1);
    }
}

#[test]
fn scan_and_lint_warn_of_what_was_sent_with_the_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (sent, warning) in [
        ("Bearer b'@'", "Python"),
        ("Bearer \"@\"", "quotes"),
        ("Bearer Bearer @", "twice"),
        ("Bearer@", "no space"),
        ("/?jwt=@?lang=en", "with &"),
        ("/?jwt=b%27@%27", "Python"),
        ("/?jwt=$@", "other characters"),
        ("/?jwt=b'@'", "Python"),
        ("Bearer {@}", "other characters"),
        ("GET /?jwt=@%26lang%3Den HTTP/1.1", "other characters"),
        ("GET /?jwt==@ HTTP/1.1", "other characters"),
        ("-H 'Authorization: Bearer @;'", "other characters"),
        (r#"{"authorization":"Bearer @,@"}"#, "other characters"),
        ("Bearer undefined@", "other characters"),
        ("-H 'Authorization: Bearer @~'", "other characters"),
        (r#"{"authorization":"Bearer @*"}"#, "other characters"),
        ("\nAuthorization: Bearer @~", "other characters"),
        ("\n> authorization: Bearer @}\r\n> Accept: */*", "other characters"),
        ("-H 'authorization: Bearer @;'", "other characters"),
        ("Authorization: Bearer JWT @", "other characters"),
        (r#"{"jwt":"$@"}"#, "other characters"),
        (r#"{"jwt":"@%0A"}"#, "other characters"),
        (r#"{"authorization":"Bearer [@]"}"#, "other characters"),
        ("/?jwt=Optional[@]", "other characters"),
        ("/?jwt=@!&lang=en", "other characters"),
        ("jwt=@.Zk3vQ9pLm2Xw7RtY5uHn8BcD", "only three segments"),
        ("Authorization: Bearer+@", "no space"),
        ("Bearer Optional(\"@\")", "other characters"),
        ("Bearer ('@',)", "other characters"),
        (r#"Bearer ^\^"@^\^""#, "quotes"),
        ("Authorization: JWT @", "does not have Bearer"),
        ("map[Authorization:[@]]", "does not have Bearer"),
        (r#"{"Authorization":["@"]}"#, "does not have Bearer"),
        (r#"{"Authorization"=>"@"}"#, "does not have Bearer"),
        ("[Authorization] => @", "does not have Bearer"),
        ("{Authorization=@, Host=x}", "does not have Bearer"),
        ("'authorization', '@'", "does not have Bearer"),
        ("bad header authorization: @", "does not have Bearer"),
        ("DEBUG authorization: @", "does not have Bearer"),
        ("Authorization: Bearer: @", "does not have Bearer"),
        (r#""authorization"="@""#, "does not have Bearer"),
        ("Bearer @, Bearer @", "other characters"),
        (r#"Bearer {"ok": true, "jwt": "@"}"#, "holds JSON"),
        ("/#jwt=%7B%22jwt%22%3A%22@%22%7D", "holds JSON"),
        ("-H 'authorization: @'", "does not have Bearer"),
        (r#"{"name": "Authorization", "value": "@"}"#, "does not have Bearer"),
        ("/?jwt=@/ HTTP/1.1", "other characters"),
        (r#"{"jwt":"@\n"}"#, "line break"),
        ("issued @, got Bearer \"@\"", "quotes"),
        ("/?jwt=@%0A HTTP/1.1", "line break"),
        (r#"{"authorization":"Bearer @\n"}"#, "line break"),
        (r#"{"text": "{\"jwt\": \"@\\n\"}"}"#, "line break"),
        (r#"{"text": "{\"jwt\": \"b'@'\"}"}"#, "Python"),
        (r#"{"text": "{\"jwt\": \"\\\"@\\\"\"}"}"#, "quotes"),
        (r#"{"text": "{\"jwt\": \"\\ufeff@\"}"}"#, "invisible character beside"),
        (r#"{"jwt": "Bearer @"}"#, "other characters"),
        (r#"403 "Bearer @\xE2\x80\x8B""#, "invisible character beside"),
        (r#"403 "Bearer \xEF\xBB\xBF@""#, "invisible character beside"),
        (r#"403 "Bearer @\x5Cn""#, "line break"),
        ("{\"auth\":\"Bearer @\u{a0}\"}", "invisible character beside"),
        ("> Authorization: Bearer @\u{200b}\r\n> Accept: */*", "invisible character beside"),
        ("> Authorization: Bearer @\\n\r\n> Accept: */*", "line break"),
        ("Authorization: Bearer%20@", "no space"),
        (r"{'Authorization': 'Bearer @\n'}", "line break"),
        (r"{ jwt: '@\n' }", "line break"),
        (r"Invalid header value b'Bearer @\n'", "line break"),
        ("<p>Bearer b&#x27;@&#x27;</p>", "Python"),
        (r"-H $'Authorization: Bearer b\'@\''", "Python"),
        (r#"7,"Bearer ""@""",403"#, "quotes"),
        ("<p>Authorization: Bearer &quot;@&quot;</p>", "quotes"),
        ("GET /?jwt=@+ HTTP/1.1", "other characters"),
    ] {
        sandbox.write("in", format!("2027-01-15T08:00:07Z {}\n", sent.replace('@', &token)));
        assert!(sandbox.run(format!("scan in {HELP} --strict")).exits(1).out.contains(warning));
        assert!(sandbox.run(format!("lint @in {HELP} --at iat")).ok().out.contains(warning));
    }
    sandbox.write("in", format!("Authorization: {token}"));
    for platform in ["", "-p cube"] {
        assert!(
            !sandbox
                .run(format!("lint @in {platform}"))
                .finish()
                .out
                .contains("does not have Bearer")
        );
    }
}

#[test]
fn a_loggers_own_quotes_and_escapes_draw_no_warning() {
    let (sandbox, token) = (Sandbox::new(), token());
    for logged in [
        r#"{"text": "{\"jwt\": \"@\"}\n"}"#,
        r#"{"token": "Bearer @"}"#,
        r#"{"jwt": ["@"]}"#,
        "{'jwt': b'@', 'authorization': 'Bearer @'}",
        r#"{"message": "it's a bad token: '@'\n"}"#,
        r#"{"jwt": "", "a": "@\n"}"#,
        r#"{"jwt": "\u001b[1m@\u001b[0m"}"#,
        r#"{"message": "Bearer @ was let in\n"}"#,
        r"Authorization: Bearer @\r\n",
        "This is what we use for authorization: @",
    ] {
        sandbox.write("in", format!("2027-01-15T08:00:07Z {}\n", logged.replace('@', &token)));
        sandbox.run(format!("scan in {HELP} --strict")).ok();
    }
}

#[test]
fn the_summary_counts_warnings_in_its_first_line_and_keeps_unrelated_ones_apart() {
    let line = |sent: &str| {
        let token = hs256(claims("helpcenter", json!({"jti": sent})));
        format!("2027-01-15T08:00:07Z {sent}{token}\n")
    };
    let log = ["Bearer ", "Bearer Bearer ", "Bearer b'"].map(line).concat();
    let said = Sandbox::new().run(format!("scan {HELP}")).stdin(log).ok().out;
    assert!(said.starts_with("3 tokens: 3 accepted; 2 passed with a warning\n"), "{said}");
    assert!(said.contains("twice") && said.contains("Python"), "{said}");
}

#[test]
fn a_request_with_no_token_fails_a_strict_scan() {
    let sandbox = Sandbox::new();
    sandbox.write("in", "2027-01-15T08:00:07Z Authorization: Bearer [object Promise]\n");
    sandbox.run("scan in").ok();
    sandbox.run("scan in --strict").exits(1);
    sandbox.write("in", "GET /chat?identity_token=undefined\n").run("scan in --strict").exits(1);
}

#[test]
fn a_wrapped_token_in_a_log_is_judged_whole_without_a_valid_signature() {
    let (sandbox, token) = (Sandbox::new(), token());
    for line_break in ["\n", "\n# ", " │\n│ "] {
        let lines: Vec<_> = token.as_bytes().chunks(76).map(String::from_utf8_lossy).collect();
        sandbox.write("in", format!("2027-01-15T08:00:07Z jwt={}\n", lines.join(line_break)));
        assert!(sandbox.run("scan in").ok().out.contains("1 unverified"), "{line_break}");
        let said = sandbox.run(format!("scan in -S {}", "w".repeat(40))).exits(1).out;
        assert!(said.contains("signature-invalid") && !said.contains("token-malformed"), "{said}");
        sandbox.run(format!("lint @in {HELP} --at iat")).ok();
    }
    let (start, end) = token.split_at(token.len() - 30);
    assert!(
        sandbox
            .write("in", format!("{start}\n{end}\n"))
            .run("scan in")
            .ok()
            .out
            .contains("1 unverified")
    );
    // These ten characters would complete the signature, but are the next record's date.
    sandbox.write("in", format!("{}\n2027-01-15 08:00:07 INFO\n", &token[..token.len() - 10]));
    assert!(sandbox.run("scan in").exits(1).out.contains("signature-truncated"));
}

#[test]
fn a_request_whose_token_is_hidden_is_not_passed_over() {
    let (sandbox, token) = (Sandbox::new(), token());
    let line = |value: &str| format!("2027-01-15T08:00:07Z Bearer {value}\n");
    for hidden in ["[REDACTED]", "REDACTED", "***", "eyJhbG***", "eyJ..."] {
        let said = sandbox.write("in", line(hidden)).run("scan in --strict").exits(1).out;
        assert!(said.contains("1 masked, shortened or damaged token"), "{said}");
        assert!(sandbox.run("lint @in --at record").exits(1).out.contains("there is no token"));
    }
    for (log, placeholders, shortened) in [
        (r#"{"req":{"headers":{"authorization":"[Redacted]"}}}"#, 0, 1),
        (r#"{"headers":{"Authorization":["REDACTED"]}}"#, 0, 1),
        ("GET /sso?jwt=[FILTERED] 403", 0, 1),
        (r#"{"headers":[{"name":"Authorization","value":"REDACTED"}]}"#, 0, 1),
        (r#"{"headers":[["Authorization","[Filtered]"]]}"#, 0, 1),
        ("HTTP_AUTHORIZATION = '********'", 0, 1),
        ("Authorization: ██", 0, 1),
        ("GET /sso?a=1&jwt=undefined 403", 1, 0),
        ("/a?ACCESS_TOKEN=undefined /a?Jwt=undefined Authorization: BEARER undefined", 3, 0),
        ("> Authorization: Bearer $T\n`Bearer ${t}` -H \"Authorization: Bearer ${T}\"", 1, 0),
        ("/?jwt=%7B%22error%22%3A1%7D /?jwt=%3C!DOCTYPE /?jwt=Array", 3, 0),
        (r#"/?next=%2F%3Fjwt%3Dundefined {"key":"jwt","value":{"stringValue":"undefined"}}"#, 2, 0),
        ("Authorization: null\n{\"authorization\":null}", 1, 0),
        ("/?jwt=eyJhbGciOiJIUzI1NiIs&a=1\n<jwt>eyJhbGciOiJIUzI1NiIs</jwt>", 0, 2),
        ("[jwt] => ****\n[Authorization] => [REDACTED]", 0, 2),
        ("/sso?jwt=5f4dcc3b5aa765d61d8327deb882cf99 jwt=...Ab3dE Bearer eyjhbgcioij.eyj.a", 0, 3),
        ("<jwt>****</jwt>***", 0, 1),
        ("GET /sso?jwt=eyJzdWIiOiJ1LTciLCJuIjoxfQ HTTP/1.1", 0, 1),
        ("Bearer System.Threading.Tasks.Task`1[System.String]\nBearer <coroutine object", 2, 0),
        (r#"/sso?jwt={"alg":"HS256"}.{"sub":"u"}"#, 1, 0),
        ("Bearer ewAiAGEAbABnACIAOgAi.ewAi.x /sso?jwt=9AHv7aCitqtiSBdt9+1K0o/XHD== 403", 0, 2),
        (&format!("eyJhbGci{0}...\neyJraWQi{0}\n", "MIIC".repeat(80)), 0, 1),
        (&token[34..], 0, 1),
        ("time,jwt,note\n1,[REDACTED],\n2,,***\n3,Bearer undefined,\n4,undefined,", 2, 1),
        (r#"{"token"=>"[FILTERED]", "csrf_token"=>"[FILTERED]"} Bearer <snip>"#, 0, 2),
        ("jwt=undefined /sso?jwt=%5Bobject%20Object%5D /sso?token=null /sso?jwt=&a=1", 4, 0),
        ("Authorization: Bearer Promise { <pending> }\nBearer Unauthorized\n", 2, 0),
        ("Authorization: Bearer \n{\"authorization\":\"Bearer\"}", 2, 0),
        ("Authorization: Bearer&nbsp;x Unexpected token: undefined", 0, 0),
        (r#"{"text":"h={Authorization:\"Bearer \"+t}"}"#, 0, 0),
        ("\"name\": \"Authorization\",\n              \"value\": \"Bearer\"", 1, 0),
        ("WWW-Authenticate: Bearer\n{'Authorization': 'Bearer ' + token} add ?jwt=\n", 0, 0),
        ("access_token=pk.eyJ1IjoiYSIsImEiOiJiIn0.AbCdEfGhIjKlMnOpQrStUv", 0, 0),
        (r#"{"jwt":null,"organization":"[Redacted]","msg":"jwt ***"}"#, 0, 0),
    ] {
        let lines = sandbox.write("in", log).run("scan in --json").ok().json_lines();
        let summary = &lines[0]["summary"];
        assert!(
            summary["placeholders"] == placeholders && summary["shortened"] == shortened,
            "{log}"
        );
    }
    for other in ["[REDACTED]", "undefined", &token[..120]] {
        sandbox.write("in", line(&token) + &line(other));
        let linted = sandbox.run(format!("lint @in {HELP} --at record --strict")).exits(1);
        assert!(linted.err.contains("may be the one that failed"), "{other}");
    }
}

#[test]
fn a_token_whose_header_is_damaged_is_counted_and_located() {
    let (sandbox, token) = (Sandbox::new(), token());
    let other = hs256(claims("helpcenter", json!({"name": "Other"})));
    for damaged in [format!("x{}", &other[1..]), other[9..].into(), other.replacen("OiJ", "", 1)] {
        let filler = "a,b\n".repeat(30_000);
        for (file, line) in [
            (format!("{token}\n{damaged}\n"), 2),
            (format!("{token}\n{filler}{damaged}\n"), 30_002),
            (format!("time,jwt\n{},{token}\n{filler}1,{damaged}\n", NOW + 7), 30_003),
            (format!("[\n\"{token}\",\n{}\"{damaged}\"]", "123,\n".repeat(30_000)), 30_003),
        ] {
            let said =
                sandbox.write("in", file).run(format!("scan in {HELP} --strict")).exits(1).out;
            assert!(said.contains("1 masked, shortened or damaged token"), "{said}");
            assert!(said.contains(&format!(" is at in:{line}.")), "{said}");
        }
        sandbox.write("in", format!("This works: {token}\nThis fails: {damaged}\n"));
        let linted = sandbox.run(format!("lint @in {HELP} --json")).finish();
        assert!(linted.err.contains("a second token"));
        assert_eq!(linted.json()["not_checked"][0]["check"], "input");
    }
}

#[test]
fn a_good_token_in_a_ticket_does_not_hide_what_is_left_of_another() {
    let (sandbox, token) = (Sandbox::new(), token());
    let other = hs256(claims("helpcenter", json!({"jti": "j-2"})));
    for (second, is_other) in [
        (token[..token.len() - 10].into(), true),
        (format!("{token}abc"), true),
        (format!("{} (page 2) {}", &other[..60], &other[70..]), true),
        (format!("{}...{}", &other[..20], &other[other.len() - 12..]), true),
        ("Bearer [REDACTED]".into(), true),
        (format!("{}\n> {}", &token[..60], &token[60..]), false),
    ] {
        for head in ["", "From: a@example.com\nSubject: Help\nMIME-Version: 1.0\n\n"] {
            sandbox.write("in", format!("{head}We made {token}\n\nand then\n\nit sent {second}\n"));
            let status = i32::from(is_other);
            let linted = sandbox.run(format!("lint @in {HELP} --at iat --strict")).exits(status);
            assert!(
                !is_other
                    || linted.err.contains("a second token")
                    || linted.out.contains("rejected"),
                "{second}"
            );
        }
    }
}

#[test]
fn a_copy_that_may_have_been_cut_on_its_way_is_counted() {
    let (sandbox, token) = (Sandbox::new(), token());
    let cut = &token[..token.len() - 1];
    for (copy, shortened) in [(cut.to_owned(), 1), (format!("{cut}..."), 0)] {
        sandbox.write("in", format!("2027-01-15T08:00:07Z issued={token} received={copy}\n"));
        let lines = sandbox.run(format!("scan in {HELP} --json")).ok().json_lines();
        assert!(lines.len() == 2 && lines[1]["summary"]["shortened"] == shortened, "{copy}");
    }
}

#[test]
fn a_cut_or_masked_copy_is_no_replay_and_no_other_fault() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(token.len() - 20);
    for copy in [format!("{start}..."), format!("{start}****{}", &end[4..])] {
        sandbox.write("in", format!("2027-01-15T08:00:07Z {token}\n2027-01-15T08:00:07Z {copy}\n"));
        let said = sandbox.run(format!("scan in {HELP}")).exits(1).out;
        assert!(!said.contains("replayed") && !said.contains("Markdown"), "{said}");
    }
    let rsa_header = "eyJhbGciOiJSUzI1NiJ9";
    for kept in [92, 242] {
        let report = sandbox.lint(&format!("{rsa_header}.e30.{}", &"Ab1".repeat(99)[..kept]), "");
        report.caused_by("signature-truncated");
    }
}

#[test]
fn a_partly_masked_or_rewritten_signature_is_not_blamed_on_the_key() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(token.len() - 20);
    let masked = format!("{start}XXXXXXXXXX{}", &end[10..]);
    sandbox.lint(&masked, HELP).says("signature-invalid", "masked");
    sandbox.lint(&masked, "").says("signature-invalid", "masked");
    sandbox.lint(&format!("{start}-2D-{end}"), HELP).says("signature-invalid", "has 35 bytes");
}

#[test]
fn a_mail_whose_body_cannot_be_read_still_shows_its_plain_tokens() {
    let sandbox = Sandbox::new();
    sandbox.write("in", format!("MIME-Version: 1.0\n\n%PDF-1.7\njwt={}\n", token()));
    assert!(sandbox.run(format!("scan in {HELP}")).exits(2).out.contains("1 accepted"));
}

#[test]
fn a_token_after_an_archive_in_a_mails_body_is_found() {
    let (sandbox, archive) = (Sandbox::new(), zip(&[("a", b"nothing")]));
    sandbox
        .write("in", [b"MIME-Version: 1.0\n\n", &archive[..], b"\n", token().as_bytes()].concat());
    let first = sandbox.run(format!("scan in {HELP} --json")).ok().json_lines().remove(0);
    assert_eq!(first["verdict"], "accepted");
}

#[test]
fn a_damaged_copy_in_a_mails_body_does_not_hide_the_token_in_its_header() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(90);
    let head = format!("MIME-Version: 1.0\nX-Token: {token}\n\n{start}");
    sandbox.write("in", [head.as_bytes(), b"\xda", end.as_bytes()].concat());
    assert!(sandbox.run(format!("scan in {HELP}")).finish().out.contains("1 accepted"));
}

#[test]
fn a_cut_token_in_a_mails_log_line_is_a_failure_of_its_own() {
    let (sandbox, token) = (Sandbox::new(), token());
    let cut = &token[..token.len() - 12];
    let log = format!("2027-01-15T08:00:07Z {token}\n2027-01-15T08:00:09Z {cut} 403\n");
    sandbox.write("in", format!("MIME-Version: 1.0\n\n{log}"));
    assert!(
        sandbox.run(format!("scan in {HELP}")).exits(1).out.starts_with("2 tokens: 1 rejected")
    );
}

#[test]
fn a_token_that_cannot_be_repaired_is_no_copy_of_one_that_broke_at_the_same_place() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(100);
    sandbox.write("in", format!("<p>{start}<wbr>{end}</p>\n<p>{start}<wbr>{}</p>\n", &end[9..]));
    let said = sandbox.run(format!("scan in {HELP} --strict")).exits(1).out;
    assert!(said.contains("1 accepted") && said.contains("1 masked, shortened"), "{said}");
}

#[test]
fn a_token_whose_dots_were_replaced_is_counted() {
    let (sandbox, token) = (Sandbox::new(), token());
    for dot in ["", "'.b'", "_", "~", ":", "。", "(dot)", "&amp;amp;#46;", "%C2%B7"] {
        let log = format!("2027-01-15T08:00:07Z 403 {}\n", token.replace('.', dot));
        let said = sandbox.write("in", log).run("scan in --strict").exits(1).out;
        assert!(said.contains("1 masked, shortened or damaged token"), "{dot}: {said}");
        assert!(!sandbox.run("lint @in").exits(1).out.contains("first characters"), "{dot}");
    }
}

#[test]
fn a_mails_parts_share_a_token_only_at_the_same_time() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (fresh, stale) =
        (format!("2027-01-15T08:00:07Z {token}"), format!("2027-01-15T09:00:00Z {token}"));
    let basic = format!("Authorization: Basic {}", b64(format!("user:{token}")));
    for (first, second, headline) in [
        (&fresh, &fresh, "1 token: 1 accepted"),
        (&fresh, &token, "1 token: 1 accepted"),
        (&basic, &basic, "1 token: 1 accepted"),
        (&fresh, &stale, "2 tokens: 1 rejected"),
        (&token, &stale, "2 tokens: 1 rejected"),
        (&fresh, &stale[..stale.len() - 43].into(), "2 tokens: 1 rejected"),
    ] {
        let mail = format!(
            "MIME-Version: 1.0\nContent-Type: multipart/alternative; boundary=b\n\n\
             --b\nContent-Type: text/plain\n\n{first}\n\
             --b\nContent-Type: text/html\n\n<pre>\n{second}\n</pre>\n--b--\n"
        );
        let said = sandbox.write("in", &mail).run(format!("scan in {HELP}")).finish().out;
        assert!(said.starts_with(headline), "{mail}{said}");
    }
}

#[test]
fn padding_is_the_signers_fault_whatever_follows_it() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(70);
    for ticket in [
        format!("Authorization: Bearer {token}=\nAccept: */*\n"),
        format!("It fails with {token}= Thanks"),
        format!("{start}\n{end}=\n\nThanks"),
        format!("GET /sso?jwt={token}%3D HTTP/1.1"),
        format!("{QUOTED_PRINTABLE}jwt=3D{start}=\n{end}=3D Thanks"),
    ] {
        sandbox.lint(&ticket, HELP).says("token-encoding", "padding");
        sandbox.run(format!("scan {HELP}")).stdin(&ticket).exits(1);
    }
    sandbox.lint(&format!("{token} = the token"), HELP).accepted();
}

#[test]
fn a_soft_line_break_after_a_token_is_no_padding() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (start, end) = token.split_at(70);
    for body in [format!("{token}=\n Thanks\n"), format!("{start}=\n{end}=\n Thanks\n")] {
        sandbox.lint(&format!("jwt=3D{body}"), HELP).accepted();
        let mail = format!("{QUOTED_PRINTABLE}{body}");
        sandbox.lint(&mail, HELP).accepted();
        assert!(sandbox.run(format!("scan {HELP}")).stdin(mail).ok().out.starts_with("1 token:"));
    }
}

#[test]
fn errors_in_a_misread_copy_are_not_laid_on_the_signer_without_a_doubt() {
    let (sandbox, good) = (Sandbox::new(), token());
    let signature = good.rsplit('.').next().unwrap();
    let garbled = claims("helpcenter", json!({})).to_string().replace("\"email\"", "\"emaiI\"");
    let misread = format!("{}.{signature}", unsigned(header_of(&good), &garbled));
    let doubts = |token: &str, command: &str| {
        sandbox
            .run(format!("{command} {HELP} --at {NOW}"))
            .arg(token)
            .exits(1)
            .out
            .contains("screenshot")
    };
    assert!(doubts(&misread, "lint"));
    // A valid signature proves the copy, and a wrong key alone leaves nothing else to doubt.
    assert!(!doubts(&hs256(&garbled), "lint"));
    assert!(!doubts(&signed_by(claims_of(&good), random_secret()), "lint"));
    assert!(!doubts(&misread, "verify"));
}

#[test]
fn an_algorithm_that_does_not_exist_may_have_been_misread() {
    for (alg, is_doubted) in [("HS9u6", true), ("eS256", true), ("hs256", false), ("RS256", false)]
    {
        let token = hs256_with(json!({"alg": alg}), claims("helpcenter", json!({})), &*SECRET);
        let said = Sandbox::new().run(format!("lint {HELP} --at {NOW}")).arg(token).exits(1).out;
        assert_eq!(said.contains("screenshot"), is_doubted, "{said}");
    }
}

#[test]
fn a_symbol_in_a_signature_is_not_taken_for_a_cut() {
    let (sandbox, good) = (Sandbox::new(), token_where(|it| it[..20].contains('l')));
    let (signed, signature) = good.rsplit_once('.').unwrap();
    let misread = format!("token: {signed}.{}", signature.replacen('l', "|", 1));
    sandbox.lint(&misread, HELP).accepted().says("token-wrapped", "misread");
    sandbox.lint(&misread, "-p helpcenter").caused_by("unknown");
    let with_strays = ["é", " ", "~"].map(|stray| signature.replacen('l', stray, 1));
    for signature in with_strays.into_iter().chain([format!("b'{signature}'")]) {
        let text = format!("token: {signed}.{signature}\n");
        sandbox.lint(&text, HELP).caused_by("unknown").says("token-wrapped", "go on after");
        let said = sandbox.write("log", text).run(format!("scan log {HELP}")).exits(1).out;
        assert!(!said.contains("cut short"), "{said}");
    }
}

#[test]
fn a_signature_in_both_alphabets_is_the_signers_fault_and_no_cut() {
    let sandbox = Sandbox::new();
    let good = token_where(|it| it[..10].contains('-') && it[10..].contains('_'));
    let (signed, signature) = good.rsplit_once('.').unwrap();
    let mixed = format!("{signed}.{}", signature.replace('_', "/"));
    let line = format!("2027-01-15T08:00:07Z GET /?jwt={mixed} HTTP/1.1 403\n");
    assert_eq!(sandbox.lint(&line, HELP).codes("error"), ["token-encoding"]);
    let said = sandbox.write("log", line).run(format!("scan log {HELP}")).exits(1).out;
    assert!(said.contains("plain base64") && !said.contains("cut short"), "{said}");
}

#[test]
fn emphasis_may_open_before_the_words_that_lead_to_a_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    for mark in ["_", "__"] {
        let ticket = format!("We send {mark}Authorization: Bearer {token}{mark} and get a 403.");
        sandbox.lint(&ticket, HELP).accepted();
        let padded = ticket.replace(&token, &format!("{token}="));
        assert_eq!(sandbox.lint(&padded, HELP).codes("error"), ["token-encoding"]);
    }
    sandbox.lint(&format!("We send Bearer {token}_ daily."), HELP).caused_by("signature-trailing");
}

#[test]
fn a_shells_escaped_space_after_bearer_is_a_space() {
    let command = format!(r"curl -H Authorization:\ Bearer\ {}", token());
    Sandbox::new().run(format!("lint {HELP} --at iat --strict")).stdin(command).ok();
}

#[test]
fn an_unclear_zone_needs_a_zone_that_fits_it() {
    let sandbox = Sandbox::new();
    sandbox.write("in", format!("2027-01-15 02:00:07 CST jwt={}\n", token()));
    for flag in ["", "--zone Europe/Berlin", "--zone UTC"] {
        let said = sandbox.run(format!("scan in {flag}")).ok().out;
        assert!(said.contains("its zone is unclear, first at in:1"), "{said}");
    }
    for flag in ["--zone US/Central", "--zone=-06:00", &format!("--at {NOW}")] {
        let said = sandbox.run(format!("scan in {flag}")).ok().out;
        assert!(said.starts_with("1 token: 1 unverified\n\n"), "{said}");
    }
}

#[test]
fn a_region_in_the_line_outranks_the_given_zone() {
    let sandbox = Sandbox::new();
    for time in [
        "[15-Jan-2027 09:00:07 Europe/Berlin]",
        "2027-01-15 03:00:07 America/New_York",
        "2027-01-15 05:00:07 (America/Argentina/Buenos_Aires)",
        "2027-01-15 19:00:07 Australia/Sydney",
        "2027-01-15 00:00:07 Canada/Pacific",
        "2027-01-15 22:00:07 Pacific/Kiritimati",
    ] {
        sandbox.write("in", format!("{time} jwt={}\n", token()));
        for flag in ["", "--zone Asia/Tokyo"] {
            let said = sandbox.run(format!("scan in --json {flag}")).ok().out;
            assert!(said.contains(&format!("\"at\":{}", NOW + 7)), "{time}: {said}");
        }
    }
}
