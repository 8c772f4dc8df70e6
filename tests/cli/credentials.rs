//! Credentials as the vendors hand them out, and the values that profiles derive from them.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use pkcs8::der::pem::decode_vec;
use sha2::{Digest, Sha256};

use crate::support::*;

const ROBOT: &str = "robot@demo.iam.gserviceaccount.com";
const ENTRA: &str = "-p entra-client-assertion --sample";

pub fn google_file() -> String {
    json!({"private_key_id": "ab12", "private_key": pem(&KEY_A), "client_email": ROBOT}).to_string()
}

pub fn box_file(key: &str, passphrase: &str) -> String {
    let auth = json!({"publicKeyID": "key-1", "privateKey": key, "passphrase": passphrase});
    let app = json!({"clientID": "client 1&", "clientSecret": *SECRET, "appAuth": auth});
    json!({"boxAppSettings": app, "enterpriseID": "42"}).to_string()
}

fn der_of(pem: &str) -> Vec<u8> {
    decode_vec(pem.as_bytes()).unwrap().1
}

pub fn fingerprint_of_key_a() -> String {
    let spki = rcgen::PublicKeyData::subject_public_key_info(
        &rcgen::KeyPair::from_pem(&pem(&KEY_A)).unwrap(),
    );
    BASE64_STANDARD.encode(Sha256::digest(spki))
}

pub fn expired_certificate() -> Report {
    let sandbox = Sandbox::new();
    sandbox.run("key generate --alg ES256 -o key.pem --cert-out cert.pem").ok();
    let token = sandbox.mint("--key key.pem --cert cert.pem");
    sandbox.lint(&token, "--cert cert.pem --at 2200-01-01")
}

#[test]
fn a_google_file_fills_and_enforces_its_fields() {
    let sandbox = Sandbox::new();
    sandbox.write("account.json", google_file()).write("a.pem", pem(&KEY_A));
    let flags = "-p google-service-account --key account.json";
    let token = sandbox.mint(&format!("{flags} -P scope=s"));
    assert_eq!(
        (&header_of(&token)["kid"], &claims_of(&token)["iss"]),
        (&json!("ab12"), &json!(ROBOT))
    );
    sandbox.run(format!("mint {flags} -P scope=s --iss other")).fails(1, "issuer-mismatch");
    sandbox.lint(&rs256(claims_of(&token), &KEY_A, None), flags).accepted();
    let stale = sandbox.lint(&rs256(claims_of(&token), &KEY_A, Some("old")), flags);
    assert_eq!((stale.codes("error"), stale.codes("warning")), (vec![], vec!["header-invalid"]));

    sandbox.write("cut.json", google_file().replace('}', ",}"));
    sandbox.run("mint -p google-service-account --key cut.json").fails(1, "not valid JSON");

    // The bare key gives no fields, and its thumbprint is no ID of Google's.
    let bare = "-p google-service-account --key a.pem -P scope=s";
    sandbox.run(format!("mint {bare}")).fails(1, "whole JSON file");
    assert_eq!(header_of(&sandbox.mint(&format!("{bare} --iss {ROBOT}"))).get("kid"), None);
    let unchecked =
        sandbox.lint(&token, "-p google-service-account --key a.pem").0["not_checked"].to_string();
    assert!(unchecked.contains("header.kid") && unchecked.contains("issuer"), "{unchecked}");
    sandbox
        .run("mint -p firebase-custom-token --key account.json -P uid=u -P claims.exp=1")
        .fails(1, "claim-forbidden");
}

#[test]
fn a_box_file_opens_itself_and_gives_no_secret_away() {
    let sandbox = Sandbox::new();
    let der = der_of(&pem(&KEY_A));
    let cipher =
        pkcs8::pkcs5::pbes2::Parameters::generate_pbkdf2_sha256_aes256cbc(1000, &[7; 8], [9; 16]);
    let locked = pkcs8::PrivateKeyInfoRef::try_from(&der[..])
        .unwrap()
        .encrypt_with_params(cipher.unwrap(), "open")
        .unwrap();
    let locked = locked.to_pem("ENCRYPTED PRIVATE KEY", Default::default()).unwrap();
    sandbox.write("box.json", box_file(&locked, "open"));
    let form = sandbox.mint("-p box --key box.json --as form");
    assert!(
        form.starts_with("grant_type=urn%3Aietf") && form.ends_with("&client_id=client+1%26"),
        "{form}"
    );
    for (flags, sub) in [("", "42"), ("--sub 7 -P box_sub_type=user", "7")] {
        assert_eq!(claims_of(&sandbox.mint(&format!("-p box --key box.json {flags}")))["sub"], sub);
    }

    let greedy =
        ["clientID", "clientSecret", "appAuth.privateKey", "appAuth.passphrase"].map(|member| {
            format!("claims.'{member}'.derive = '{{credential.boxAppSettings.{member}}}'\n")
        });
    let head = "version = 2\nname = 'g'\ntitle = 'G'\nkey.algorithms = ['RS256']\n";
    sandbox.write("greedy.toml", head.to_owned() + &greedy.concat());
    let claims = claims_of(&sandbox.mint("-p ./greedy.toml --key box.json --omit iat --omit exp"));
    assert_eq!(claims, json!({"clientID": "client 1&"}));
}

#[test]
fn snowflakes_issuer_is_joined_from_the_user_and_the_key() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pem", pem(&KEY_A)).write("b.pem", pem(&KEY_B));
    let print = fingerprint_of_key_a();
    let sound = claims_of(&sandbox.mint("-p snowflake --key a.pem --sub ORG-A.ETL"));
    assert_eq!(sound["iss"], format!("ORG-A.ETL.SHA256:{print}"));
    for (changes, key, reason) in [
        (json!({"iat": NOW * 1000, "exp": NOW * 1000 + 120_000}), "--key a.pem", json!(null)),
        (
            json!({"iss": "ORG-A.ETL.SHA256:AAAA"}),
            "--key a.pem",
            json!("JWT_TOKEN_INVALID_PUBLIC_KEY_FINGERPRINT_MISMATCH"),
        ),
        (json!({}), "--key b.pem", json!("JWT_TOKEN_INVALID_PUBLIC_KEY_FINGERPRINT_MISMATCH")),
        (json!({"iss": "ORG-A.ETL.SHA256:AAAA"}), "", json!(null)),
        (json!({"sub": "ORG-A.OTHER"}), "", json!("JWT_TOKEN_INVALID")),
        (json!({"iat": NOW - 3601}), "", json!("JWT_TOKEN_INVALID_ISSUE_TIME")),
    ] {
        let token = rs256(with(sound.clone(), changes), &KEY_A, None);
        assert_eq!(sandbox.lint(&token, &format!("-p snowflake {key}")).0["reason"], reason);
    }
    let late = rs256(with(sound, json!({"iat": NOW - 61})), &KEY_A, None);
    assert_eq!(sandbox.lint(&late, "-p snowflake --key a.pem").codes("warning"), ["too-old"]);
}

#[test]
fn a_certificate_is_named_only_beside_its_own_key() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pem", pem(&KEY_A)).write("b.pem", pem(&KEY_B));
    let [own, renewed] = [0, 1].map(|serial| {
        let mut params = rcgen::CertificateParams::default();
        params.serial_number = Some((serial + 1).into());
        params.self_signed(&rcgen::KeyPair::from_pem(&pem(&KEY_A)).unwrap()).unwrap()
    });
    sandbox
        .write("own.pem", own.pem())
        .write("renewed.pem", renewed.pem())
        .write("both.pem", pem(&KEY_A) + &own.pem());
    let token = sandbox.mint(&format!("{ENTRA} --key a.pem --cert own.pem"));
    let wanted = json!({"alg": "PS256", "typ": "JWT", "x5t#S256": b64(Sha256::digest(own.der()))});
    assert_eq!(header_of(&token), wanted);
    assert_eq!(header_of(&sandbox.mint(&format!("{ENTRA} --key both.pem"))), wanted);
    sandbox
        .lint(&token, &format!("-p entra-client-assertion --key a.pem --at {}", NOW - 1))
        .accepted();
    let old = header_of(&sandbox.mint(&format!("{ENTRA} --key both.pem --alg RS256")));
    assert!(old["x5t"].is_string() && old.get("x5t#S256").is_none());

    sandbox.write("set.json", json!({"keys": [jwk(&KEY_A, "a"), jwk(&KEY_B, "b")]}).to_string());
    for set in ["", "--jwks set.json"] {
        sandbox.lint(&token, &format!("-p entra-client-assertion --cert own.pem {set}")).accepted();
    }
    assert_eq!(
        sandbox.lint(&token, "-p entra-client-assertion --cert renewed.pem").0["reason"],
        "AADSTS700027"
    );
    sandbox.run(format!("mint {ENTRA} --key b.pem --cert own.pem")).fails(2, "another key");
    sandbox.run(format!("mint {ENTRA} --key a.pem --cert a.pem")).fails(2, "no certificate");
    sandbox.run("mint -p entra-client-assertion --key a.pem").fails(1, "--cert FILE");
    assert_eq!(expired_certificate().codes("warning"), ["certificate-expired"]);
}

#[test]
fn a_bare_key_is_read_only_where_the_profile_declares_it() {
    let sandbox = Sandbox::new();
    let key: p256::SecretKey = pkcs8::DecodePrivateKey::from_pkcs8_pem(&ec_pem()).unwrap();
    let point = b64(p256::ecdsa::VerifyingKey::from(key.public_key()).to_sec1_point(false));
    sandbox.write("private", b64(key.to_bytes())).write("public", &point);
    let line = sandbox.mint("-p web-push --sample --key private --as header");
    let token = line
        .strip_prefix("Authorization: vapid t=")
        .unwrap()
        .strip_suffix(&format!(", k={point}"))
        .unwrap();
    sandbox.lint(token, "-p web-push --key public").accepted();
    sandbox.run("mint --key private").exits(2);
    // Any letters may turn up in base64, a JWK's too.
    sandbox
        .write("unlucky", format!("kty{}", "A".repeat(40)))
        .mint("-p web-push --sample --key unlucky");
    sandbox.write("mixed", format!("Public Key:\n{point}\n\nPrivate Key:\n{}\n", b64([7; 32])));
    sandbox.run("mint -p web-push --sample --key mixed").fails(2, "does not belong");
}

#[test]
fn a_vonage_token_with_no_exp_lasts_a_quarter_of_an_hour() {
    let errors = |age: i64| {
        let claims = json!({"application_id": "a", "jti": "j", "iat": NOW - age});
        let token = unsigned(json!({"alg": "RS256", "typ": "JWT"}), claims) + "." + &b64([1; 256]);
        Sandbox::new().lint(&token, "-p vonage").codes("error").len()
    };
    assert_eq!([errors(900), errors(901)], [0, 1]);
}

#[test]
fn registered_claims_alone_choose_no_platform() {
    let sandbox = Sandbox::new();
    for (exp, verdict) in [(NOW + 60, "unverified"), (NOW - 60, "rejected")] {
        let report = sandbox.lint(&hs256(json!({"sub": "alice", "exp": exp})), "-p auto").0;
        assert_eq!((&report["profile"], &report["verdict"]), (&json!("generic"), &json!(verdict)));
    }
}

#[test]
fn a_settings_default_holds_until_the_account_gives_its_own() {
    let sandbox = Sandbox::new();
    for profile in ["superset-guest", "airflow"] {
        let flags = format!("-p {profile} --secret-env S");
        let token = sandbox.mint(&format!("{flags} --sample --aud mine"));
        sandbox.lint(&token, &flags).says("audience-mismatch", "if you have changed it");
        sandbox.lint(&token, &format!("{flags} --expect aud=mine")).accepted();
    }
}
