//! Scanning logs and HAR files.

use crate::support::*;

fn token(jti: &str) -> String {
    hs256(claims("helpcenter", json!({"jti": jti})))
}

/// The chosen members of each report, and the summary.
fn scan(log: impl AsRef<[u8]>, flags: &str, members: &[&str]) -> (Value, Value) {
    let done = Sandbox::new()
        .write("log", log)
        .run(format!("scan log -p helpcenter --secret-env S --json {flags}"))
        .finish();
    let mut reports = done.json_lines();
    let summary = reports.pop().unwrap()["summary"].take();
    assert_eq!(done.status, Some(i32::from(summary["rejected"] != 0)));
    (
        reports
            .iter()
            .map(|report| members.iter().map(|member| report[member].clone()).collect::<Value>())
            .collect(),
        summary,
    )
}

#[test]
fn each_token_is_judged_by_the_best_clock_however_the_log_is_stored() {
    let log = [
        format!("2027-01-15T08:00:05Z Bearer {0} again {0}", token("a")),
        "2027-01-15T09:00:00Z nothing here at www.example.com".into(),
        format!(
            "::1 - - [15/Jan/2027:09:20:00 +0100] \"GET /?jwt={} HTTP/1.1\"",
            token("b").replace('.', "%2E")
        ),
        json!({"jwt": token("c"), "time": (NOW + 7) * 1000}).to_string(),
        format!("2027-01-15 08:00:09 {}", token("d")),
        token("e"),
    ]
    .join("\r\n");
    let (first, second) = log.as_bytes().split_at(100);
    let invalid = [b"\xff\xc3 ", log.as_bytes()].concat();
    for stored in [
        log.clone().into(),
        log.replace("\r\n", "\r").into(),
        utf16(&log),
        gzip(&utf16(&log)),
        [gzip(first), gzip(second)].concat(),
        invalid,
    ] {
        let (reports, summary) = scan(stored, "", &["line", "clock", "at", "reason"]);
        let wanted = json!([
            [1, "line", NOW + 5, null],
            [3, "line", NOW + 1200, "jwt_expired"],
            [4, "line", NOW + 7, null],
            [5, "line-without-zone", NOW + 9, null],
            [6, "iat", NOW, null]
        ]);
        assert_eq!((reports, &summary["codes"]), (wanted, &json!({"expired": 1, "too-old": 1})));
    }
    assert_eq!(scan(&log, "--zone +01:00", &["at"]).0[3][0], NOW + 9 - 3600);
    assert_eq!(scan(&log, "--at iat", &[]).1["accepted"], 5);
    assert_eq!(scan(&log, &format!("--at {}", NOW + 999), &[]).1["rejected"], 5);
}

#[test]
fn only_another_accepted_token_uses_up_a_jti() {
    let forged = signed_by(claims("helpcenter", json!({"jti": "a"})), "forged");
    let log = [
        forged,
        token("a"),
        token("a"),
        hs256(claims("helpcenter", json!({"jti": "a", "name": "Other"}))),
    ]
    .join("\n");
    let (reports, _) = scan(log, "", &["reason", "findings"]);
    let outcomes: Vec<Value> = reports
        .as_array()
        .unwrap()
        .iter()
        .map(|report| json!([report[0], report[1][0]["severity"]]))
        .collect();
    assert_eq!(
        json!(outcomes),
        json!([
            ["jwt_invalid_signature", "error"],
            [null, null],
            [null, "warning"],
            ["jwt_replayed", "error"]
        ])
    );
}

#[test]
fn no_token_is_lost_or_split_in_very_long_lines() {
    for (separator, filler) in [(" ", "word "), ("%20", "x")] {
        let line: String = (0..40)
            .map(|index| {
                filler.repeat(77_777 / filler.len())
                    + separator
                    + &token(&index.to_string())
                    + separator
            })
            .collect();
        let (reports, _) =
            scan(format!("\n2027-01-15T08:00:05Z {line}"), "", &["line", "at", "verdict"]);
        assert_eq!(reports, json!(vec![json!([2, NOW + 5, "accepted"]); 40]));
    }
}

#[test]
fn lines_are_counted_across_pieces_and_start_over_in_each_file() {
    let filler =
        |line: usize| if line == 20_001 { "long ".repeat(600_000) } else { "x".repeat(60) };
    let places: Vec<usize> = (1..=40_000).filter(|line| line % 997 == 0).collect();
    let log = |file: &str| -> String {
        let text = |line| match places.contains(&line) {
            true => token(&format!("{file}{line}")),
            false => filler(line),
        };
        (1..=40_000).map(|line| text(line) + "\n").collect()
    };
    let sandbox = Sandbox::new();
    sandbox.write("a", log("a")).write("empty", "").write("b", utf16(&log("b")));
    let mut reports = sandbox.run("scan a empty b --secret-env S --json").ok().json_lines();
    reports.pop();
    let found: Vec<Value> =
        reports.iter().map(|report| json!([report["source"], report["line"]])).collect();
    let wanted = ["a", "b"].map(|file| places.iter().map(move |line| json!([file, line])));
    assert_eq!(found, wanted.into_iter().flatten().collect::<Vec<_>>());
}

#[test]
fn a_damaged_file_ends_the_scan_before_stdin_is_read() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.gz", &gzip(token("a").as_bytes())[..40]);
    assert_eq!(sandbox.status_with_open_stdin("scan cut.gz -", ""), Some(2));
}

#[test]
fn an_oversized_token_is_skipped_and_counted() {
    let huge = |size: usize| hs256(json!({"a": "x".repeat(size)}));
    let (reports, summary) =
        scan([huge(300_000), huge(3_000_000), token("a")].join("\n"), "", &["line"]);
    assert_eq!((reports, &summary["skipped"]), (json!([[3]]), &json!(2)));
}

#[test]
fn a_har_entry_has_one_time_wherever_it_is_written() {
    let entry = |time: &str, jti: &str| {
        let request = json!({"url": format!("https://h.example/?jwt={}", token(jti)), "headers": [{"value": format!("Bearer {}", token(jti))}]});
        json!({"request": request, "response": {"text": "}]\"{ \"startedDateTime\" \\", "pad": "x".repeat(700_000)}, "startedDateTime": time})
    };
    let entries =
        [entry("2027-01-15T09:00:01.250+01:00", "a"), entry("2027-01-15T08:30:00.000Z", "b")];
    let har = json!({"log": {"creator": {"name": "browser"}, "entries": entries, "pages": [{"startedDateTime": "2020-01-01T00:00:00Z"}]}});
    for text in [har.to_string(), format!("{har:#}")] {
        assert_eq!(
            scan(text, "", &["entry", "clock", "at"]).0,
            json!([[1, "har", NOW + 1], [2, "har", NOW + 1800]])
        );
    }
}

#[test]
fn no_signature_is_printed() {
    // Short enough that no message cuts it.
    let (inner, sandbox) = (hs256_with(json!({"alg": "HS256"}), "{}", &*SECRET), Sandbox::new());
    let outer =
        hs256(claims("helpcenter", json!({"role": inner, "lang": inner.replace('.', "%2E")})));
    let diff = format!("diff {} -", hs256("{}"));
    for command in
        ["scan -p helpcenter --json", "scan -p helpcenter", "lint -p helpcenter", "decode", &diff]
    {
        let out = sandbox.run(command).stdin(&outer).finish().out;
        assert!(out.contains(".e30.[signature removed]"), "{command}: {out}");
        for token in [&inner, &outer] {
            assert!(!out.contains(&token.rsplit('.').next().unwrap()[..8]), "{command}");
        }
    }
}

#[test]
fn says_when_there_is_nothing_or_the_input_is_damaged() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("scan").stdin("a quiet day\n").ok().out, "found no tokens\n");
    let whole = gzip(
        (0..2000).map(|index| token(&index.to_string()) + "\n").collect::<String>().as_bytes(),
    );
    let cut = sandbox.run("scan").stdin(&whole[..whole.len() / 2]).exits(2);
    assert!(cut.err.contains("damaged or incomplete") && cut.out.contains("not read: 1"));
    sandbox.write("log", token("a")).run("scan log absent.log --json").fails(2, "absent.log");
}

#[test]
fn auto_chooses_for_each_token() {
    let log =
        ["clad", "onpilot", "generic"].map(|profile| hs256(claims(profile, json!({})))).join("\n");
    let summary = Sandbox::new()
        .run("scan -p auto --secret-env S --json")
        .stdin(log)
        .ok()
        .json_lines()
        .pop()
        .unwrap();
    assert_eq!(
        json!([summary["summary"]["profiles"], summary["summary"]["accepted"]]),
        json!([{"clad": 1, "onpilot": 1, "generic": 1}, 3])
    );
}

#[test]
fn a_fault_in_a_header_is_reported_for_every_token_that_shares_it() {
    let padded = |jti| {
        let header = b64(r#"{"alg":"HS256","typ":"JWT" }"#);
        let message =
            format!("{header}==.{}", b64(claims("helpcenter", json!({"jti": jti})).to_string()));
        format!("2027-01-15T08:00:05Z {message}.{}\n", b64(mac(&message, &*SECRET)))
    };
    let (_, summary) = scan(["a", "b", "c"].map(padded).concat(), "", &[]);
    assert_eq!(summary["rejected"], 3);
}

#[test]
fn a_file_may_be_named_as_lint_names_it() {
    let sandbox = Sandbox::new();
    sandbox.write("log", token("a"));
    assert!(sandbox.run("scan @log").ok().out.starts_with("1 token"));
    sandbox.write("@log", "another file");
    assert_eq!(sandbox.run("scan @log").ok().out.trim(), "found no tokens");
}

#[test]
fn a_padded_repeat_is_not_another_token_with_the_same_jti() {
    let log = format!("2027-01-15T08:00:05Z {0}\n2027-01-15T08:00:06Z {0}=\n", token("a"));
    let said =
        Sandbox::new().write("log", log).run("scan log -p helpcenter --secret-env S").exits(1);
    assert!(said.out.contains("the same token appeared earlier"), "{}", said.out);
}
