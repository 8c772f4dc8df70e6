//! What the library has to say beside a result. It prints nothing, so its caller collects these.

use std::sync::{Mutex, PoisonError};

use super::Finding;

#[derive(Debug)]
pub enum Notice {
    Note(String),
    Warning(String),
    Finding(Box<Finding>),
}

#[derive(Debug, Default)]
pub struct Notices(Mutex<Vec<Notice>>);

impl Notices {
    pub fn note(&self, message: impl Into<String>) {
        self.add(Notice::Note(message.into()));
    }

    pub fn warn(&self, message: impl Into<String>) {
        self.add(Notice::Warning(message.into()));
    }

    pub fn findings(&self, findings: impl IntoIterator<Item = Finding>) {
        findings.into_iter().for_each(|finding| self.add(Notice::Finding(finding.into())));
    }

    /// Those not yet taken, oldest first.
    pub fn take(&self) -> Vec<Notice> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn add(&self, notice: Notice) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(notice);
    }
}
