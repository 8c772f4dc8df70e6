//! Tests of the built binary, as its users run it. They share one executable so that it links once.

mod absent;
mod accounting;
mod architecture;
mod archives;
mod batch;
mod causes;
mod codes;
mod compatibility;
mod credentials;
#[cfg(unix)]
mod docs;
mod embedded;
mod encoded;
mod encryption;
mod fetch;
mod findings;
#[cfg(unix)]
mod fixes;
mod hints;
mod keys;
mod logs;
mod mint;
mod operations;
mod partners;
mod pieces;
mod profiles;
#[cfg(unix)]
mod prompts;
mod properties;
mod remnants;
mod repeats;
mod reports;
mod rotation;
mod safety;
mod scan;
mod server;
mod service_causes;
mod support;
#[cfg(unix)]
mod unattended;
mod unlisted;
mod verdicts;
#[cfg(unix)]
mod writing;
