//! The steps that work on keys that a keyring already has.

use std::path::Path;

use zeroize::Zeroizing;

use super::change::{Change, ensure_outside};
use super::new_key::policy_of;
use super::plan::Plan;
use super::{ExportArgs, PromoteArgs, RetireArgs, Ring, RotateArgs, SetArgs};
use crate::cli::args::At;
use crate::cli::commands::secret;
use crate::cli::keys;
use crate::cli::render;
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io::{self, Access, Existing};
use crate::json::{self, Object};
use crate::jwks;
use crate::key::Key;
use crate::keyring::{self, Keyring};

pub fn promote(ui: &Ui, args: &PromoteArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve()?, &args.chosen.ring);
    let mut change = Change::begin(ui, &folder, None, ring.at, args.force)?;
    change.keyring.promote(kid.as_deref(), change.now, args.force)?;
    if let Some(location) = &args.jwks {
        let live = keys::key_set(location, change.keyring.publish_wait, false)?;
        ui.tell(&render::findings(&live.findings));
        let (entry, key) = (change.keyring.active(), change.keyring.active().key());
        let is_served = |live: &Key| {
            live.kid == key.kid
                && live.same_material(&key)
                && live.usage.verify
                && live.fits(entry.alg)
        };
        if !args.force && !jwks::keys(&live.entries).iter().any(is_served) {
            let problem = format!(
                "{} does not hold the key {}, so its tokens would fail",
                live.label, entry.kid
            );
            return Err(Error::refused(
                problem,
                format!(
                    "deploy the published JWKS, purge any CDN, and wait {} more",
                    change.keyring.publish_wait
                ),
            ));
        }
    }
    if change.keyring.holds_secrets() {
        ui.warn("platforms switch secrets at once: live tokens signed with the old one will fail");
    }
    change.commit()?.show_change(ui, ring.json)
}

pub fn retire(ui: &Ui, args: &RetireArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve()?, &args.chosen.ring);
    let mut change = Change::begin(ui, &folder, args.out.as_deref(), ring.at, args.force)?;
    change.keyring.retire(kid.as_deref(), change.now, args.force)?;
    change.commit()?.show_change(ui, ring.json)
}

pub fn revoke(ui: &Ui, args: &RetireArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve()?, &args.chosen.ring);
    let kid = kid.ok_or_else(|| {
        Error::input("revoke needs the key's KID", "`jwtsmith keyring status` lists them")
    })?;
    let mut change = Change::begin(ui, &folder, args.out.as_deref(), ring.at, args.force)?;
    let known = change.keyring.entries().len();
    change.keyring.revoke(&kid, change.now)?;
    if change.keyring.entries().len() > known
        && let Ok((_, policy)) = policy_of(&change.keyring, ring)
    {
        secret::warn_if_vendor_issues_keys(ui, &policy);
    }
    let still_valid = match (change.keyring.holds_secrets(), &args.out) {
        (true, _) => {
            Some("the platform keeps accepting the revoked secret until you replace it there")
        }
        (false, None) => Some(
            "the revoked key is still published, and its tokens still pass, until you publish and deploy the JWKS",
        ),
        (false, Some(_)) => None,
    };
    let plan = change.commit()?;
    if let Some(warning) = still_valid {
        ui.warn(warning);
    }
    plan.show_change(ui, ring.json)
}

pub fn rotate(ui: &Ui, args: &RotateArgs) -> Result<()> {
    let folder = args.ring.folder()?;
    if keyring::load(&folder)?.holds_secrets() {
        let problem = "this keyring holds shared secrets, which must change at the platform at the same moment, so they cannot rotate unattended";
        return Err(Error::input(
            problem,
            "use `jwtsmith keyring add`, then `jwtsmith keyring promote`",
        ));
    }
    let mut change = Change::begin(ui, &folder, Some(&args.out), args.ring.at, false)?;
    change.keyring.rotate(args.every, change.now)?;
    change.commit()?.on_schedule(args.every).show_change(ui, args.ring.json)
}

pub fn publish(ui: &Ui, folder: &Path, out: Option<&Path>, at: At, force: bool) -> Result<()> {
    if out.is_none() {
        ui.print(jwks::render(&keyring::load(folder)?.key_set()?))?;
        ui.note("the keyring counts a key as published only once -o has written it to a file");
        return Ok(());
    }
    ui.tell(&Change::begin(ui, folder, out, at, force)?.commit()?.change_page());
    Ok(())
}

pub fn set(ui: &Ui, args: &SetArgs) -> Result<()> {
    let folder = args.ring.folder()?;
    let mut change = Change::begin(ui, &folder, None, At { at: None }, args.force)?;
    let Keyring { publish_wait, token_lifetime, .. } = &mut change.keyring;
    for (name, wait, new) in [
        ("publish wait", publish_wait, args.waits.publish_wait),
        ("token lifetime", token_lifetime, args.waits.token_lifetime),
    ] {
        if new.is_some_and(|new| new < *wait) && !args.force {
            let problem = format!(
                "the {name} is {wait}; caches and tokens from before could outlast a shorter one"
            );
            return Err(Error::refused(problem, "pass --force once they have run out"));
        }
        *wait = new.unwrap_or(*wait);
    }
    change.commit()?;
    status(ui, &args.ring)
}

pub fn status(ui: &Ui, ring: &Ring) -> Result<()> {
    let folder = ring.folder()?;
    Plan::new(&folder, keyring::load(&folder)?, ring.at.now()).show_status(ui, ring.json)
}

pub fn export(ui: &Ui, args: &ExportArgs) -> Result<()> {
    let (folder, kid) = args.chosen.resolve()?;
    let keyring = keyring::load(&folder)?;
    let entry = kid.map_or(Ok(keyring.active()), |kid| keyring.get(&kid))?;
    let key = entry.key();
    let mut bytes: Zeroizing<Vec<u8>> =
        match (key.public().filter(|_| args.public), key.private(), key.secret()) {
            (Some(public), ..) => public.spki_pem()?.into_bytes().into(),
            (_, Some(private), _) => private.pkcs8_pem()?.as_bytes().to_vec().into(),
            (_, _, Some(secret)) if !args.public => secret.held().to_vec().into(),
            _ => {
                return Err(Error::key(
                    "a shared secret has no public half",
                    "leave --public out, and hand it over privately",
                ));
            }
        };
    if args.chosen.ring.json {
        let text = std::str::from_utf8(&bytes).map_err(|_| {
            Error::key("this secret is not text, so JSON cannot hold it", "leave --json out")
        })?;
        let state = entry.state.to_string();
        let members = [
            ("kid", entry.kid.as_str()),
            ("alg", entry.alg.name()),
            ("state", &state),
            ("key", text),
        ];
        bytes =
            json::to_pretty(&Object::from_iter(members.map(|(name, text)| (name, text.into()))))
                .into_bytes()
                .into();
    } else if args.out.is_none() && keyring.holds_secrets() {
        bytes.push(b'\n');
    }
    match &args.out {
        Some(path) => {
            ensure_outside(&folder, path)?;
            let access = if args.public { Access::Public } else { Access::Private };
            io::write(path, &bytes, access, Existing::replace_if(args.force))?;
        }
        None => ui.print(&bytes)?,
    }
    let signs_as = if keyring.holds_secrets() {
        String::new()
    } else {
        format!("; its tokens must carry alg {} and this kid", entry.alg)
    };
    let caution = if args.public { "" } else { ". Keep it out of git" };
    ui.note(format_args!("this is the {} key {}{signs_as}{caution}", entry.state, entry.kid));
    Ok(())
}
