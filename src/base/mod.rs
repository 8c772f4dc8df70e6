//! Small tools that know nothing of platforms: text, time and threads.

pub mod b64;
pub mod dotenv;
pub mod encoding;
pub mod environment;
pub mod interrupt;
pub mod limit;
pub mod mail;
pub mod pipeline;
pub mod redact;
pub mod text;
pub mod time;
pub mod toml_file;
mod zstd;
