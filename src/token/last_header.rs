//! Remembers the last header that each thread decoded. One signer's tokens nearly all have the same
//! header, and copying it is several times quicker than decoding it again.

use std::cell::RefCell;

use crate::json::Object;

thread_local! {
    static LAST: RefCell<Option<(String, Object<'static>)>> = const { RefCell::new(None) };
}

/// Returns the header that `encoded` decodes to, if that is the one remembered.
pub fn recall(encoded: &str) -> Option<Object<'static>> {
    LAST.with_borrow(|last| {
        last.as_ref().filter(|(known, _)| known == encoded).map(|(_, header)| header.clone())
    })
}

/// Remembers a header. It must have decoded with no fault, since [`recall`] would not report one.
pub fn remember(encoded: &str, header: &Object<'static>) {
    LAST.set(Some((encoded.into(), header.clone())));
}
