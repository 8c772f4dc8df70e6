//! The steps that work on keys that a keyring already has.

use super::{ExportArgs, PromoteArgs, RetireArgs, Ring, RotateArgs, SetArgs};
use crate::cli::keyring_page::KeyringPage;
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io::{self, Access, Existing};
use crate::jwks::FetchedSet;
use crate::keyring::{self, Transaction};

pub fn promote(ui: &Ui, args: &PromoteArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve(ui)?, &args.chosen.ring);
    let mut transaction = Transaction::begin(&folder, None, args.force)?;
    let keyring = &mut transaction.keyring;
    keyring.promote(kid.as_deref(), ring.at.now(), args.force)?;
    if let Some(location) = &args.jwks {
        let live = FetchedSet::from(location, false, &ui.host.environment)?;
        ui.host.notices.findings(live.findings(keyring.publish_wait, ui.host.started_at));
        if !args.force {
            keyring.ensure_served_by(&live)?;
        }
    }
    KeyringPage::commit(ui, &folder, transaction, ring.at)?.show_change(ui, ring.json)
}

pub fn retire(ui: &Ui, args: &RetireArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve(ui)?, &args.chosen.ring);
    let mut transaction = Transaction::begin(&folder, args.out.as_deref(), args.force)?;
    transaction.keyring.retire(kid.as_deref(), ring.at.now(), args.force)?;
    KeyringPage::commit(ui, &folder, transaction, ring.at)?.show_change(ui, ring.json)
}

pub fn revoke(ui: &Ui, args: &RetireArgs) -> Result<()> {
    let ((folder, kid), ring) = (args.chosen.resolve(ui)?, &args.chosen.ring);
    let kid = kid.ok_or_else(|| {
        Error::input("revoke needs the key's KID", "`jwtsmith keyring status` lists them")
    })?;
    let mut transaction = Transaction::begin(&folder, args.out.as_deref(), args.force)?;
    let keyring = &mut transaction.keyring;
    let known = keyring.entries().len();
    keyring.revoke(&kid, ring.at.now())?;
    // A broken config must not hold up a revocation.
    if keyring.entries().len() > known
        && let Ok(policy) = ring.account.resolve(ui).and_then(|account| keyring.policy(&account))
    {
        policy.warn_if_vendor_issues_keys(&ui.host.notices);
    }
    KeyringPage::commit(ui, &folder, transaction, ring.at)?.show_change(ui, ring.json)
}

pub fn rotate(ui: &Ui, args: &RotateArgs) -> Result<()> {
    let (folder, ring) = (args.ring.folder(ui)?, &args.ring);
    keyring::load(&folder)?.ensure_can_rotate_unattended()?;
    let mut transaction = Transaction::begin(&folder, Some(&args.out), false)?;
    transaction.keyring.rotate(args.every, ring.at.now())?;
    KeyringPage::commit(ui, &folder, transaction, ring.at)?
        .on_schedule(args.every)
        .show_change(ui, ring.json)
}

pub fn set(ui: &Ui, args: &SetArgs) -> Result<()> {
    let mut transaction = Transaction::begin(&args.ring.folder(ui)?, None, args.force)?;
    transaction.keyring.set_waits(args.waits.chosen(), args.force)?;
    transaction.commit(ui.host.started_at)?;
    status(ui, &args.ring)
}

pub fn status(ui: &Ui, ring: &Ring) -> Result<()> {
    let folder = ring.folder(ui)?;
    KeyringPage::new(&folder, keyring::load(&folder)?, ring.at.now()).show_status(ui, ring.json)
}

pub fn export(ui: &Ui, args: &ExportArgs) -> Result<()> {
    let ((folder, kid), json) = (args.chosen.resolve(ui)?, args.chosen.ring.json);
    let keyring = keyring::load(&folder)?;
    let entry = kid.map_or(Ok(keyring.active()), |kid| keyring.get(&kid))?;
    let mut bytes = if json { entry.export_json(args.public) } else { entry.export(args.public) }?;
    let out = args.out.as_deref().unwrap_or("-".as_ref());
    if io::is_dash(out) && keyring.holds_secrets() && !json {
        bytes.push(b'\n');
    }
    keyring::ensure_outside(&folder, out)?;
    let access = if args.public { Access::Public } else { Access::Private };
    io::write(out, &bytes, access, Existing::replace_if(args.force))?;

    let signs_as = if keyring.holds_secrets() {
        String::new()
    } else {
        format!("; its tokens must carry alg {} and this kid", entry.alg)
    };
    let caution = if args.public { "" } else { ". Keep it out of git" };
    ui.note(format_args!("this is the {} key {}{signs_as}{caution}", entry.state, entry.kid));
    Ok(())
}
