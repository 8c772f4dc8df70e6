//! Each token is judged at its record's time, whatever the log's layout or container.

use std::io::Write;

use crate::support::*;

fn token() -> String {
    hs256(claims("helpcenter", json!({})))
}

/// The seconds after issue at which each token was judged, or `None` where it had no time.
pub fn judged_at(sandbox: &Sandbox, source: &str) -> Vec<Option<i64>> {
    let mut reports = sandbox.run(format!("scan {source} --json")).finish().json_lines();
    reports.pop();
    reports
        .iter()
        .map(|report| report["at"].as_i64().filter(|_| report["clock"] != "iat").map(|at| at - NOW))
        .collect()
}

/// The fixture holds logs between lines of `--- WANTED`, with TOKEN for a token from 08:00:00.
#[test]
fn each_layout_gives_its_records_time() {
    let sandbox = Sandbox::new();
    for case in include_str!("../fixtures/logs.txt").split("\n--- ").skip(1) {
        let (wanted, log) = case.split_once('\n').unwrap();
        let wanted: Vec<Option<i64>> =
            wanted.split(' ').map(|seconds| seconds.parse().ok()).collect();
        let log = log.replace("TOKEN", &token()).replace("OTHER", &hs256(json!({"iat": NOW})));
        for stored in [log.clone(), log.replace('\n', "\r\n") + "\r\n"] {
            assert_eq!(judged_at(sandbox.write("log", stored), "log"), wanted, "{case}");
        }
    }
}

/// The token was good at `EARLY`, and had expired at `LATE`, which is when it was used.
#[test]
fn no_layout_accepts_a_token_at_a_borrowed_time_without_saying_so() {
    const LAYOUTS: [&str; 23] = [
        r#"{"logged":"LATE","job":{"timestamp":"EARLY","data":{"jwt":"TOKEN"}}}"#,
        r#"{"received":"LATE","job":{"timestamp":"EARLY","jwt":"TOKEN"}}"#,
        r#"{"time":"EARLY","request":{"time":"LATE","jwt":"TOKEN"}}"#,
        r#"{"time":"EARLY","request":{"jwt":"TOKEN","info":{"when":"LATE"}}}"#,
        "{\n\"requests\": {\"a\": {\n\"at\": \"LATE\",\n\"jwt\": \"TOKEN\"}},\n\"time\": \"EARLY\"}",
        r#"{"log":"EARLY start\nLATE jwt=TOKEN"}"#,
        r#"["EARLY start\nLATE jwt=TOKEN"]"#,
        "time: EARLY\nrequest:\n  time: LATE\n  jwt: TOKEN",
        "time: EARLY\nrequests:\n  one:\n    jwt: TOKEN\n    at: LATE",
        r#"<log time="EARLY"><e><time>LATE</time><m>TOKEN</m></e></log>"#,
        r#"<log time="EARLY"><e when="LATE">TOKEN</e></log>"#,
        "<suite timestamp=\"EARLY\"><out>start\nLATE TOKEN\n</out></suite>",
        "time,text\nEARLY,\"start\nLATE,TOKEN",
        "time,when,jwt\nEARLY,LATE,TOKEN",
        "EARLY start\n  LATE TOKEN",
        "LATE body:\n{\"time\":\"EARLY\",\"jwt\":\"TOKEN\"}",
        "[LATE INF] body {\"time\":\"EARLY\",\"jwt\":\"TOKEN\"}",
        "CreateTime: LATE\t{\"time\":\"EARLY\",\"jwt\":\"TOKEN\"}",
        r#"{"time":"EARLY","jwt":"TOKEN","usedAt":"LATE"}"#,
        "LATE query\nINSERT INTO uses VALUES ('EARLY','TOKEN');",
        "EARLY start:\nretry ts=LATE TOKEN",
        "EARLY start\n  jwt: TOKEN\n  time: LATE",
        "EARLY batch\n  - user 7, time=LATE\n    TOKEN",
    ];
    let (sandbox, token) = (Sandbox::new(), token());
    for layout in LAYOUTS {
        for late in
            ["2027-01-15T09:00:00Z", "2027-01-15 09:00", "09:00:00", "9:00 AM", "1800003600"]
        {
            let log = layout.replace("EARLY", "2027-01-15T08:00:07Z").replace("LATE", late);
            sandbox.write("log", log.replace("TOKEN", &token) + "\n");
            let lines = sandbox.run("scan log --json").finish().json_lines();
            let counts =
                ["rejected", "untimed", "doubtful_times"].map(|it| &lines[1]["summary"][it]);
            assert!(counts.iter().any(|count| **count == 1), "{log}");
        }
    }
}

#[test]
fn a_second_time_is_no_doubt_unless_it_would_change_the_verdict() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (inner, doubtful) in [("08:02:00", 0), ("07:00:00", 0), ("08:05:00", 0), ("08:20:00", 1)] {
        let request = json!({"at": format!("2027-01-15T{inner}Z"), "jwt": token});
        let record = json!({"time": NOW + 7, "request": request, "padding": "x".repeat(900)});
        // The larger file has records that cross the ends of blocks.
        for count in [1, 3000] {
            sandbox.write("log", serde_json::to_string_pretty(&vec![&record; count]).unwrap());
            let summary = sandbox.run("scan log --json").ok().json_lines().pop().unwrap();
            assert_eq!(summary["summary"]["doubtful_times"], doubtful * count, "{inner}");
        }
    }
}

#[test]
fn a_record_keeps_its_time_across_the_ends_of_blocks() {
    let (sandbox, token, padding) = (Sandbox::new(), token(), "x".repeat(900));
    let traceback =
        format!("2027-01-15 08:00:07 ERROR\n  {padding}\n  {padding}\nValueError: {token}\n");
    let printed = format!(
        "request {{\n  jwt: '{token}',\n  a: '{padding}',\n  time: 2027-01-15T08:00:07Z\n}}\n"
    );
    let item = json!({"jwt": token, "a": padding, "time": NOW + 7}).to_string();
    let yaml = format!("---\nmessage: {token}\na: {padding}\ntimestamp: 2027-01-15T08:00:07Z\n");
    let xml =
        format!("<r>\n<m>{token}</m>\n<a>{padding}</a>\n<time>2027-01-15T08:00:07Z</time>\n</r>\n");
    for log in [
        yaml.repeat(1500),
        xml.repeat(1500),
        traceback.repeat(1500),
        printed.repeat(1500),
        format!("{{\"events\":[{}]}}\n", vec![item; 1500].join(",")),
    ] {
        assert_eq!(judged_at(sandbox.write("log", log), "log"), [Some(7); 1500]);
    }
}

#[test]
fn a_block_of_thousands_of_tokens_loses_no_line_and_repeats_no_token() {
    let (sandbox, token) = (Sandbox::new(), token());
    let record = format!("2027-01-15 08:00:07 {token}\n  {token}\n  Bearer undefined\n");
    let mut reports =
        sandbox.write("log", record.repeat(5000)).run("scan log --json").ok().json_lines();
    assert_eq!(reports.pop().unwrap()["summary"]["placeholders"], 5000);
    let lines = reports.iter().map(|report| report["line"].as_u64().unwrap());
    assert!(lines.eq((0..5000).map(|record| 1 + 3 * record)));
}

#[test]
fn a_token_with_two_faults_of_one_kind_counts_once() {
    let (sandbox, token) = (Sandbox::new(), token());
    let said =
        sandbox.write("log", format!("jwt={} x\n", &token[..61])).run("scan log").exits(1).out;
    assert!(said.contains("\n1 token\n") && said.contains("first at: log:1\n"), "{said}");
}

#[test]
fn a_replay_in_a_log_that_runs_backwards_says_so() {
    let sandbox = Sandbox::new();
    let [first, second] =
        ["A", "B"].map(|name| hs256(claims("helpcenter", json!({"name": name, "jti": "j"}))));
    for (times, has_caveat) in [(["08:02:00", "08:00:01"], true), (["08:00:01", "08:02:00"], false)]
    {
        sandbox.write(
            "log",
            format!("2027-01-15T{}Z {first}\n2027-01-15T{}Z {second}\n", times[0], times[1]),
        );
        let said = sandbox.run("scan log -p helpcenter --secret-env S").exits(1).out;
        assert_eq!(said.contains("not in order of time"), has_caveat, "{said}");
    }
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn folders_archives_and_mail_are_opened() {
    let (sandbox, token) = (Sandbox::new(), token());
    let log = format!("2027-01-15T08:00:07Z {token}\n").into_bytes();
    let zstd =
        ruzstd::encoding::compress_to_vec(&log[..], ruzstd::encoding::CompressionLevel::Fastest);
    let attachment =
        base64::Engine::encode(&base64::prelude::BASE64_STANDARD, zip(&[("in.log", &log)]));
    let mail = format!(
        "MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: quoted-printable\n\njwt=3D{}=\n{}\n--b\nContent-Type: text/html\n\n<p>{token}</p>\n--b\nContent-Type: application/zip; name=a.zip\nContent-Transfer-Encoding: base64\n\n{attachment}\n--b--\n",
        &token[..60],
        &token[60..]
    );
    sandbox
        .write("all/a.zst", [&zstd[..], &zstd].concat())
        .write("all/b/c.zip", zip(&[("d.gz", &gzip(&log))]));
    sandbox.write("all/e.eml", &mail).write("all/f.gz", &gzip(&log)[..30]);
    assert_eq!(judged_at(&sandbox, "all"), [Some(7), Some(7), Some(7), None, Some(7)]);
    let done = sandbox.run("scan all").ok();
    assert!(
        done.err.contains("all/f.gz")
            && done.out.contains("not read: 1 file")
            && done.out.contains("1 had no logged time")
    );
    sandbox.lint(&mail.replace(&attachment, ""), "--secret-env S").accepted();
}

#[test]
fn a_token_in_a_har_response_is_judged_on_arrival_and_not_used_up() {
    let (sandbox, token) = (Sandbox::new(), token());
    let fetch = json!({"startedDateTime": "2027-01-15T07:59:59.950Z", "time": 1120.5, "response": {"content": {"text": b64(&token), "encoding": "base64"}}});
    let sent = json!({"startedDateTime": "2027-01-15T08:00:02Z", "request": {"headers": [{"name": "a", "value": token}]}});
    sandbox.write("a.har", json!({"log": {"entries": [fetch, sent]}}).to_string());
    assert_eq!(judged_at(&sandbox, "a.har"), [Some(1), Some(2)]);
    let done = sandbox.run("scan a.har -p helpcenter --strict").ok();
    assert!(!done.out.contains("replayed"));
    assert!(
        sandbox
            .run("scan")
            .stdin(r#"{"log":{"entries":[]}}"#)
            .ok()
            .out
            .contains("strip Authorization")
    );
}

#[test]
fn a_har_request_is_judged_when_it_left_the_browser() {
    let sandbox = Sandbox::new();
    let timings =
        json!({"blocked": 400_000.5, "dns": -1, "ssl": 900, "connect": 2000, "wait": 9000});
    let entry = json!({"startedDateTime": "2027-01-15T08:00:02Z", "request": {"url": token()}, "timings": timings});
    sandbox.write("a.har", json!({"log": {"entries": [entry]}}).to_string());
    assert_eq!(judged_at(&sandbox, "a.har"), [Some(404)]);
}

#[test]
fn a_websocket_frame_is_read_at_its_own_time_or_is_counted() {
    let (sandbox, token) = (Sandbox::new(), token());
    let frame = |kind: &str, after: i64, data: &[u8]| {
        format!(
            r#"{{"type":"{kind}","time":{}.25,"opcode":2,"data":"{}"}}"#,
            NOW + after,
            b64(data)
        )
    };
    let packed = [b"\x0a\xc8\x01", token.as_bytes(), b"\x12\x00"].concat();
    let frames =
        [frame("receive", 3, &packed), frame("send", 9, &packed), frame("send", 9, &gzip(&packed))];
    let entry = format!(
        r#"{{"startedDateTime":"2027-01-15T08:00:02Z","_webSocketMessages":[{}]}}"#,
        frames.join(",")
    );
    sandbox.write("a.har", format!(r#"{{"log":{{"entries":[{entry}]}}}}"#));
    assert_eq!(judged_at(&sandbox, "a.har"), [Some(3), Some(9)]);
    let done = sandbox.run("scan a.har -p helpcenter").ok();
    assert!(done.err.contains("a WebSocket frame of entry 1") && !done.out.contains("replayed"));
}

#[test]
fn the_summary_counts_missing_tokens_and_hints_at_the_platform() {
    let done = Sandbox::new()
        .run("scan")
        .stdin(format!("Bearer undefined\nbearer%20null&\nBearer nullable\n{}", token()))
        .ok();
    assert!(
        done.out.contains("nothing in its place, 2 times, first at ")
            && done.err.contains("-p helpcenter")
    );
}

#[test]
fn at_takes_a_time_as_a_log_has_it() {
    let sandbox = Sandbox::new();
    for at in ["1800000007000", "Jan 15 03:00:07", "15/01/2027 08:00:07 UTC", "2027-01-15 03:00:07"]
    {
        let report =
            sandbox.run("lint --json --zone America/New_York --at").arg(at).stdin(token()).report();
        assert_eq!(report.0["at"], NOW + 7, "{at}");
    }
    sandbox.run("lint --at").arg("05/06/2027 08:00:00").stdin(token()).fails(2, "unclear");
}

/// The token is good at 08:00:07 and at 08:00:09, and has expired at 09:00:00.
#[test]
fn a_line_that_nothing_leads_in_to_may_be_as_late_as_the_next_record() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (record, is_led_in_to) in [
        (
            "ERROR db timeout\nTraceback (most recent call last):\n  File \"a.py\"\nValueError: TOKEN",
            false,
        ),
        ("ERROR db timeout:\njava.io.IOException: bad\n\tat A.b(A.java:1) TOKEN", false),
        ("INFO server started\n  jwt: TOKEN", false),
        ("INFO issued TOKEN\n  Authorization: Bearer TOKEN\n  Cookie: jwt=TOKEN", false),
        ("INFO headers:\n  Host: a\n  Authorization: Bearer TOKEN", true),
        ("GET /a HTTP/1.1\nAuthorization: Bearer TOKEN", true),
    ] {
        for (next, is_soon) in [
            ("2027-01-15 08:00:09 INFO ok\n", true),
            ("2027-01-15 09:00:00 INFO ok\n", false),
            ("", false),
        ] {
            let log = format!("2027-01-15 08:00:07 {}\n{next}", record.replace("TOKEN", &token));
            let lines = sandbox.write("log", &log).run("scan log --json").ok().json_lines();
            let doubtful = u8::from(!is_led_in_to && !is_soon);
            assert_eq!(lines[1]["summary"]["doubtful_times"], doubtful, "{log}");
        }
    }
}

#[test]
fn lint_puts_a_doubt_about_the_records_time_in_its_first_line() {
    let sandbox = Sandbox::new();
    sandbox.write("log", format!("2027-01-15T08:00:07Z started\n  jwt: {}\n", token()));
    let said = sandbox.run("lint @log --at record").ok().out;
    assert!(said.lines().next().unwrap().ends_with("checked at the wrong time"), "{said}");
}

#[test]
fn a_tables_column_of_offsets_puts_the_time_in_doubt() {
    for (name, value, doubtful) in
        [("offset_ms", 3_600_000, 1), ("Elapsed (s)", 3600, 1), ("elapsed_ms", 9, 0)]
    {
        let table = format!("time,{name},token\n2027-01-15T08:00:07Z,{value},{}\n", token());
        let lines = Sandbox::new().write("in", table).run("scan in --json").ok().json_lines();
        assert_eq!(lines[1]["summary"]["doubtful_times"], doubtful, "{name}");
    }
}
