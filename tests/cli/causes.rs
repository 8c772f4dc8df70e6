//! Each cause of a bad signature, in each direction.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::support::*;

fn good_claims() -> Value {
    claims("jupid", json!({"name": "Zoë/Müller"}))
}

#[test]
fn names_how_two_copies_of_a_secret_differ() {
    let (sandbox, secret) = (Sandbox::new(), random_secret());
    let hex = hex::encode(&secret.as_bytes()[..32]);
    let text = |template: &str| template.replace('@', &secret).into_bytes();
    // What the signer used, what jwtsmith is given, and the side that the fix points to.
    for (used, held, flags, cause, side) in [
        (text("@\n"), text("@"), "", "secret-whitespace", "your backend"),
        (text("\u{feff}@\r\n"), text("@"), "", "secret-whitespace", "your backend"),
        (text(" @"), text("@"), "", "secret-whitespace", "your backend"),
        (text("@\r"), text("@\n"), "", "secret-whitespace", "your backend"),
        (text("@"), text("@\r\n"), "", "secret-whitespace", "from HELD"),
        (text("@"), text("\u{feff}@"), "", "secret-whitespace", "from HELD"),
        (text("'@'"), text("@"), "", "secret-quotes", "your backend"),
        (text("\"@\"\r"), text("@"), "", "secret-quotes", "carriage return"),
        (text("@"), text("\"@\"\r"), "", "secret-quotes", "from HELD"),
        (
            BASE64_STANDARD.decode(&secret).unwrap(),
            text("@"),
            "",
            "secret-base64",
            "use the secret as text",
        ),
        (text("@"), text("@"), "--secret-encoding base64", "secret-base64", "decode the secret"),
        (BASE64_STANDARD.encode(&secret).into(), text("@"), "", "secret-base64", "decode its copy"),
        (
            hex::decode(&hex).unwrap(),
            hex.clone().into(),
            "",
            "secret-hex",
            "use the secret as text",
        ),
        (
            hex.clone().into(),
            hex.clone().into(),
            "--secret-encoding hex",
            "secret-hex",
            "decode the secret",
        ),
        (text("@"), text("@#rest#more"), "", "secret-cut", "single quotes"),
        (text("@-"), text("@$name-${OTHER}"), "", "secret-expanded", "single quotes"),
        (text("@abc"), text("@$1abc"), "", "secret-expanded", "single quotes"),
        (text(""), text("@"), "", "secret-placeholder", "set the variable"),
        (text("None"), text("@"), "", "secret-placeholder", "set the variable"),
        (text("${HELD}"), text("@"), "", "secret-placeholder", "read the variable"),
        (text("@x"), text("@"), "", "unknown", "Ruled out, each tried on its own: whitespace"),
    ] {
        let run = sandbox.run(format!("lint -p jupid --secret-env HELD --json --at {NOW} {flags}"));
        let report = run
            .env("HELD", String::from_utf8(held).unwrap())
            .stdin(signed_by(good_claims(), used))
            .report();
        report.caused_by(cause).says("signature-invalid", side);
        assert!(!report.0.to_string().contains(&secret[..8]));
    }
}

#[test]
fn a_files_name_is_a_placeholder_and_its_newline_is_whitespace() {
    let sandbox = Sandbox::new();
    sandbox.write("jwt.secret", format!("{}\n", *SECRET));
    let lint = |used: &str, flags: &str| {
        sandbox.lint(
            &signed_by(good_claims(), used),
            &format!("-p jupid --secret-file jwt.secret {flags}"),
        )
    };
    lint("jwt.secret", "").caused_by("secret-placeholder");
    lint(&sandbox.read("jwt.secret"), "").caused_by("secret-whitespace");
    lint(&sandbox.read("jwt.secret"), "--secret-encoding bytes").accepted();
}

#[test]
fn names_faults_in_the_signature_itself() {
    let (sandbox, good) = (Sandbox::new(), hs256(good_claims()));
    let (message, signature) = good.rsplit_once('.').unwrap();
    let hex = hex::encode(unb64(signature));
    let pretty = unsigned(header_of(&good), format!("{:#}", good_claims()));
    let php = signed_by(
        good_claims()
            .to_string()
            .replace('/', "\\/")
            .replace('ë', "\\u00eb")
            .replace('ü', "\\u00fc"),
        &*SECRET,
    );
    for (token, cause) in [
        (format!("{message}.{}", b64(&hex)), "signature-hex"),
        (format!("{message}.{hex}"), "signature-hex"),
        (hs256_with(json!({"alg": "HS512"}), good_claims(), &*SECRET), "alg-mislabeled"),
        (format!("{pretty}.{signature}"), "content-changed"),
        (format!("{message}.{}", php.rsplit('.').next().unwrap()), "content-changed"),
        (
            format!(
                "{}.{signature}",
                unsigned(header_of(&good), claims("jupid", json!({"sub": "other"})))
            ),
            "unknown",
        ),
    ] {
        sandbox.lint(&token, "--secret-env S").caused_by(cause);
    }
}

#[test]
fn any_cut_is_truncation_and_nothing_else_with_or_without_the_key() {
    let (sandbox, good) = (Sandbox::new(), hs256(good_claims()));
    for cut in [1, 2, 3, 4, 21, 42, 43] {
        for key in ["", "--secret-env S"] {
            let report = sandbox.lint(&good[..good.len() - cut], key);
            // Without the key, these cannot always be told from underscores that Markdown took.
            if key.is_empty()
                && [2, 4].contains(&cut)
                && report.codes("warning") == ["token-wrapped"]
            {
                report.caused_by("unknown");
                continue;
            }
            assert_eq!(
                report.caused_by("signature-truncated").codes("error"),
                ["signature-invalid"]
            );
        }
    }
}

#[test]
fn rsa_tells_an_edit_a_cut_and_another_key_apart() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.pem", pem(&KEY_A))
        .write("set.json", json!({"keys": [jwk(&KEY_A, "a"), jwk(&KEY_B, "b")]}).to_string());
    let good = rs256(good_claims(), &KEY_A, None);
    let resigned = |header: Value, claims: Value| {
        format!("{}.{}", unsigned(header, claims), good.rsplit('.').next().unwrap())
    };
    let pss = unsigned(json!({"alg": "PS256"}), good_claims());
    let lint = |token: &str| sandbox.lint(token, "--key a.pem");
    lint(&resigned(header_of(&good), json!({"sub": "admin"}))).caused_by("content-changed");
    lint(&format!("{pss}.{}", b64(KEY_A.pkcs1v15_sign::<sha2::Sha256>(pss.as_bytes()).unwrap())))
        .caused_by("alg-mislabeled");
    lint(&good[..good.len() - 10]).caused_by("signature-truncated");
    lint(&rs256(good_claims(), &KEY_B, None)).caused_by("unknown");
    lint(&rs256(good_claims(), &WEAK_KEY, None))
        .caused_by("unknown")
        .says("signature-invalid", "1024-bit key");
    sandbox
        .lint(&rs256(good_claims(), &KEY_B, Some("a")), "--jwks set.json")
        .caused_by("other-key")
        .says("signature-invalid", "key \"b\"");
}

#[test]
fn ecdsa_left_in_der_is_proved_only_with_the_key() {
    let sandbox = Sandbox::new();
    sandbox.run("key generate --alg ES256 -o ec.pem").ok();
    let good = sandbox.mint("--key ec.pem");
    let (message, raw) = good.rsplit_once('.').unwrap();
    let token = format!(
        "{message}.{}",
        b64(p256::ecdsa::Signature::from_slice(&unb64(raw)).unwrap().to_der())
    );
    sandbox.lint(&token, "--key ec.pem").caused_by("signature-der");
    sandbox.lint(&token, "").caused_by("unknown");
}

#[test]
fn diff_ignores_only_what_differs_between_any_two_tokens() {
    let (sandbox, good) = (Sandbox::new(), hs256(good_claims()));
    let differences = |changes: Value| {
        let done = sandbox
            .run(format!("diff --json {good} {}", signed_by(with(good_claims(), changes), "other")))
            .finish();
        let found: Vec<String> = done.json()["differences"]
            .as_array()
            .unwrap()
            .iter()
            .map(|entry| format!("{} {}", entry["field"], entry["change"]).replace('"', ""))
            .collect();
        assert_eq!(done.status, Some(i32::from(!found.is_empty())));
        found
    };
    assert!(differences(json!({"jti": "j-2", "iat": NOW + 9, "exp": NOW + 309})).is_empty());
    assert_eq!(differences(json!({"exp": NOW + 301})), ["lifetime value"]);
    assert_eq!(
        differences(json!({"jti": DROP, "sub": 7, "payload": {"a": 1}})),
        ["jti missing", "payload.a added", "sub type"]
    );
    assert_eq!(
        differences(json!({"iat": NOW * 1000, "exp": NOW * 1000 + 300})),
        ["exp value", "iat value"]
    );
}
