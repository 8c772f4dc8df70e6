//! What is known about a token's use, apart from the token itself.

use std::collections::HashSet;

use super::Origin;
use super::clock::{self, ChosenTime, Clock};
use crate::error::{Error, Result};
use crate::input::LoggedTime;
use crate::input::ticket::Ticket;
use crate::time::{Timestamp, Zone};
use crate::token::Token;

/// What is known about earlier uses of a `jti`.
#[derive(Clone, Copy, Debug)]
pub enum History<'a> {
    /// Nothing is known, so replay is reported as not checked.
    Unknown,
    /// These `jti`s have been used already.
    Seen(&'a HashSet<String>),
    /// The caller passes each report through a [`super::ReplayLedger`].
    Ledger,
}

/// The circumstances in which a token was sent.
#[derive(Clone, Debug)]
pub struct RequestContext<'a> {
    pub clock: Clock,
    /// The origin of the page that embeds the platform.
    pub origin: Option<&'a Origin>,
    pub history: History<'a>,
    /// Whether any text around the token, such as quotes or `Bearer`, is an error.
    pub requires_bare_token: bool,
    /// Whether the clock is a logged time that names no zone, and was taken as UTC.
    pub is_zone_assumed: bool,
    /// Whether the clock is a logged time that may date something other than its record.
    pub is_time_doubtful: bool,
    /// The other times in the log record that the clock is from.
    pub other_times: Vec<Timestamp>,
    /// The time of the log record that was pasted with the token, if there is one.
    pub record_time: Option<Timestamp>,
    /// The parts of the paste that were not judged, and may hold another token.
    pub unread: &'a [Error],
}

impl<'a> RequestContext<'a> {
    pub fn new(clock: Clock) -> Self {
        Self {
            clock,
            origin: None,
            history: History::Unknown,
            requires_bare_token: false,
            is_zone_assumed: false,
            is_time_doubtful: false,
            other_times: Vec::new(),
            record_time: None,
            unread: &[],
        }
    }

    /// Returns the context of a ticket's token, which is judged at the `chosen` time or else `now`.
    pub fn of_ticket(
        Ticket { pasted, record_times, unread }: &'a Ticket,
        chosen: Option<ChosenTime>,
        zone: Option<&Zone>,
        now: Timestamp,
    ) -> Result<Self> {
        let token = &Token::read(&pasted.token);
        let mut distinct = Vec::new();
        for logged in record_times {
            if !distinct.contains(&logged.time) {
                distinct.push(logged.time);
            }
        }
        let mut context = Self {
            is_zone_assumed: zone.is_none() && chosen.is_some_and(|at| at.lacks_zone(&distinct)),
            unread,
            record_time: clock::record_time(token, &distinct, zone),
            ..Self::new(ChosenTime::clock_for(chosen, token, &distinct, zone, now)?)
        };
        if matches!(chosen, Some(ChosenTime::Record)) {
            record_times.iter().for_each(|logged| context.add_doubts(logged, token, zone));
        }
        Ok(context)
    }

    /// Takes in whatever speaks against the `logged` time, which is the clock's.
    pub fn add_doubts(&mut self, logged: &LoggedTime, token: &Token<'_>, zone: Option<&Zone>) {
        self.is_time_doubtful |= logged.is_doubtful();
        let issued = token.claims.as_ref().and_then(clock::issued_at);
        self.other_times.extend(logged.other_instants(issued, zone));
    }
}
