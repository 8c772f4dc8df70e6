//! Following a fix mends the fault, and a cause is claimed only where the evidence fits no other.

use crate::support::*;

#[test]
fn the_fix_for_a_secret_inside_a_file_works_as_printed() {
    let (sandbox, secret) = (Sandbox::new(), format!("{}?", &SECRET[..47]));
    let (token, encoded) = (
        signed_by("{}", &secret),
        base64::Engine::encode(&base64::prelude::BASE64_STANDARD, &secret),
    );
    for contents in [
        format!("A=1\nexport JWT_SECRET='{secret}'\n"),
        format!("kind: Secret\r\ndata:\r\n  other: YQ==\r\n  jwt-secret: {encoded}\r\n"),
        format!("auth:\n  secret: \"{secret}\"\n"),
    ] {
        let report = sandbox
            .write("my file", contents)
            .run("lint --json --secret-file")
            .arg("my file")
            .stdin(&token)
            .report();
        let fix = report.caused_by("secret-in-file").finding("signature-invalid")["fix"]
            .as_str()
            .unwrap();
        sandbox
            .shell(&format!("jwtsmith verify {}", &fix[fix.find("--").unwrap()..]))
            .stdin(&token)
            .ok();
    }
    sandbox.write("s.json", json!({"a": [{"jwt": secret}]}).to_string());
    sandbox
        .lint(&token, "--secret-file s.json")
        .says("signature-invalid", r#"jq -j '.["a"][0]["jwt"]' s.json"#);
}

#[test]
fn the_value_that_a_finding_expects_passes() {
    let sandbox = Sandbox::new();
    let ticks = (NOW + 62_135_596_800) * 10_000_000;
    for iat in [NOW * 1000, NOW * 1_000_000, NOW * 10_000_000, NOW * 1_000_000_000, ticks] {
        let report = sandbox.lint(&hs256(json!({"iat": iat})), "");
        assert_eq!(report.finding("time-in-milliseconds")["expected"], NOW);
        sandbox
            .lint(&hs256(json!({"iat": iat.to_string()})), "")
            .says("claim-type", &format!(": {NOW}"));
    }
    let digest = &mac("", "")[..20];
    for x5t in [hex::encode_upper(digest), b64(hex::encode(digest)), b64(digest) + "="] {
        let lint = |x5t: &Value| {
            sandbox.lint(
                &hs256_with(json!({"alg": "HS256", "x5t": x5t}), json!({"exp": NOW + 9}), ""),
                "",
            )
        };
        assert!(
            lint(&lint(&json!(x5t)).finding("header-invalid")["expected"]).findings().is_empty()
        );
    }
}

#[test]
fn the_zone_that_a_scan_suggests_clears_it() {
    let sandbox = Sandbox::new();
    for local in ["03:01:00", "13:34:00"] {
        sandbox.write(
            "log",
            format!("2027-01-15 {local} {}\n", hs256(claims("helpcenter", json!({})))),
        );
        let out = sandbox.run("scan log -p helpcenter --secret-env S").exits(1).out;
        assert!(!out.contains("signer"), "{out}");
        let zone = out.split("pass --zone ").nth(1).unwrap().split(',').next().unwrap();
        sandbox.run(format!("scan log -p helpcenter --secret-env S --zone {zone}")).ok();
    }
}

#[test]
fn names_the_ways_that_a_secret_becomes_other_bytes() {
    let (sandbox, bytes) = (Sandbox::new(), mac("", "a fixed key, so that it is not UTF-8"));
    let as_latin_1: String = bytes.iter().map(|&byte| char::from(byte)).collect();
    let in_hex = format!("-S {} --secret-encoding hex", hex::encode(&bytes));
    for (flags, theirs, cause) in [
        ("-S año", &b"a\xf1o"[..], "secret-charset"),
        ("-S año", "aÃ±o".as_bytes(), "secret-charset"),
        ("-S ab", b"a\0b\0", "secret-charset"),
        (&in_hex, String::from_utf8_lossy(&bytes).as_bytes(), "secret-charset"),
        (&in_hex, as_latin_1.as_bytes(), "secret-charset"),
        ("-S YW-Jj!ZGVmZ2", b"abcdef", "secret-base64"),
        ("-S ab", b"a-string-secret-at-least-256-bits-long", "secret-placeholder"),
    ] {
        sandbox.lint(&signed_by("{}", theirs), flags).caused_by(cause);
    }
}

#[test]
fn a_short_signature_is_called_cut_only_where_it_must_be() {
    let sandbox = Sandbox::new();
    let messages = (0..).map(|n| unsigned(json!({"alg": "ES256"}), json!({"n": n})));
    let (message, signature) = messages
        .map(|message| (ecdsa(&message).to_vec(), message))
        .find(|(raw, _)| raw[32] == 0)
        .map(|(raw, message)| (message, raw))
        .unwrap();
    let token = format!("{message}.{}", b64([&signature[..32], &signature[33..]].concat()));
    sandbox.write("ec.pem", ec_pem()).lint(&token, "--key ec.pem").caused_by("signature-padding");
    sandbox.lint(&token, "").caused_by("unknown");

    let token = hs256("{}");
    let (start, end) = token.split_at(token.len() - 20);
    sandbox
        .lint(&format!("https://a.example/?t={start}%20{end}"), "--secret-env S")
        .accepted()
        .says("token-wrapped", "");
    sandbox
        .lint(&format!("https://a.example/?t={start}%20{}", &end[1..]), "--secret-env S")
        .says("token-malformed", "a space");
    sandbox
        .lint(&format!("{start}{}", &end[4..]), "--secret-env S")
        .says("signature-invalid", "lost inside");
}

#[test]
fn what_is_no_token_is_named_and_gets_no_vendors_verdict() {
    let sandbox = Sandbox::new();
    for (input, what) in [
        (&*ec_pem(), "private key"),
        (
            "<!doctype html><a href=\"https://login.accounts.example.com/start\">Sign in</a>",
            "login page",
        ),
        ("tiket.txt", "name of a file"),
        ("Bearer $TOKEN", "not expanded"),
        ("Authorization: Bearer undefined", "missing value"),
        ("It fails. See status.example-company.com. Thanks", "nothing in this text"),
    ] {
        assert_eq!(
            sandbox.lint(input, "-p onpilot").says("token-malformed", what).0["reason"],
            json!(null)
        );
        assert!(sandbox.run("lint -p onpilot").stdin(input).exits(1).out.starts_with("no token"));
    }
}

#[test]
fn broken_json_and_spoiled_ids_are_named() {
    let sandbox = Sandbox::new();
    for (claims, words) in [
        (r#"{"iat":1,"iss":Iv1.abc}"#, r#""iss"; the quotes"#),
        (r#"{"iss":}"#, "value is missing"),
        (r#"{"a":1,}"#, "no comma"),
        ("{'a':1}", "double quotes"),
    ] {
        sandbox.lint(&hs256(claims), "").says("token-malformed", words);
    }
    for claims in [r#"{"iss":"$appId"}"#, r#"{"iss":"1.234567e+06"}"#, r#"{"app":1.234567e+06}"#] {
        sandbox.lint(&hs256(claims), "").finding("claim-placeholder");
    }
    assert!(sandbox.lint(&hs256(r#"{"exp":1.8000009e+09}"#), "").findings().is_empty());
}

#[test]
fn a_file_with_several_keys_never_yields_its_first() {
    let sandbox = Sandbox::new();
    let [a, b] = ["a", "b"].map(|name| rcgen::generate_simple_self_signed([name.into()]).unwrap());
    for contents in [
        a.cert.pem() + &b.cert.pem(),
        json!({"old": a.signing_key.serialize_pem(), "new": ec_pem()}).to_string(),
    ] {
        sandbox.write("keys", contents).run("key inspect keys").fails(2, "several");
    }
    sandbox
        .write("map", json!({"k1": a.cert.pem(), "k2": b.cert.pem()}).to_string())
        .write("b.pem", b.signing_key.serialize_pem());
    for flags in ["--key map", "--jwks map"] {
        sandbox.lint(&sandbox.mint("--key b.pem --kid k2"), flags).accepted();
    }
}

#[test]
fn key_inspect_says_what_it_repaired_or_what_it_was_given() {
    let (sandbox, key) = (Sandbox::new(), ec_pem());
    let repairs = |contents: &[u8]| {
        sandbox.write("key", contents).run("key inspect key --json").ok().json()["repairs"]
            .to_string()
    };
    assert_eq!(repairs(key.as_bytes()), "[]");
    for (contents, words) in [
        (key.replace('\n', "\\n").into_bytes(), "into a line break"),
        (key.replace('\n', " ").into(), "put back"),
        (key.replace("PRIVATE", "EC PRIVATE").into(), "another format"),
        (b64(&key).into(), "base64"),
        (utf16(&key), "UTF-16"),
        (json!({"private_key": key}).to_string().replace('A', "\\u0041").into(), "out of JSON"),
    ] {
        assert!(repairs(&contents).contains(words), "{words}");
    }
    sandbox.write(
        "key",
        format!(
            "<RSAKeyValue><Modulus>{}</Modulus><Exponent>AQAB</Exponent></RSAKeyValue>",
            jwk(&KEY_A, "")["n"].as_str().unwrap()
        ),
    );
    sandbox.lint(&rs256("{}", &KEY_A, None), "--key key").accepted();
    for (contents, words) in [
        ("${APP_KEY}", "variable"),
        ("SHA256:abc", "fingerprint"),
        ("kind: Secret\ndata: {}", "kubectl"),
        ("abc", "too short"),
    ] {
        let done = sandbox
            .write("key", contents)
            .run("mint -p voucher --sample --key key")
            .fails(2, words);
        assert!(!done.err.contains("--secret-file"));
    }
}
