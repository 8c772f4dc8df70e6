//! Choosing a token's time in a tree of named nodes, which YAML and XML both come down to.

use std::ops::Range;

use super::Record;
use crate::input::field_names::{TimeCertainty, is_envelope, names_an_item};
use crate::input::time_field::TimeField;
use crate::input::time_source::TimeSource;
use crate::time::ParsedTime;
use crate::token::find;

/// The name of each item of a list in YAML.
pub const LIST_ITEM: &[u8] = b"-";

pub struct Tree<'a> {
    pub block: &'a [u8],
    /// In order of their starts. The first is the root.
    pub nodes: Vec<Node<'a>>,
}

pub struct Node<'a> {
    pub parent: Option<usize>,
    /// The items of a list all have the same name.
    pub name: &'a [u8],
    pub range: Range<usize>,
    /// Its value, if it is a field that holds its record's time.
    pub time: Option<ParsedTime>,
    /// Whether both its start and its end were seen.
    pub is_complete: bool,
}

impl Tree<'_> {
    /// Returns the record around the byte at `offset`: the nearest node that has a time and stands
    /// among others like it, or else the outermost node that has a time.
    pub fn record_at(&self, offset: usize) -> Option<Record> {
        let mut current = self.nodes.iter().rposition(|node| node.range.contains(&offset))?;
        let (mut child, mut found, mut is_in_item) = (None, None, false);
        while self.nodes[current].is_complete {
            let times = self.time_fields_of(current);
            if let Some(first) = times.first() {
                // A repeated time or a repeated token means several records with nothing between them.
                let is_repeated =
                    |field: &&Node<'_>| field.name == first.name && field.time != first.time;
                let holds_token = |node| self.holds_token(node);
                if times.iter().any(is_repeated)
                    || child.is_some_and(|child| self.namesakes(child).any(holds_token))
                {
                    break;
                }
                let fields = times.iter().filter_map(|node| {
                    Some(TimeField::new(node.name, TimeCertainty::Certain, node.time?))
                });
                let TimeField { time, source, .. } = fields.reduce(TimeField::or_better)?;
                // A time that stands over a list may be only that of its start, as a test suite's is.
                let source = if is_in_item { TimeSource::DoubtfulField } else { source };
                let Range { start, end } = self.nodes[current].range;
                found = Some(Record { start, end: Some(end), time, source });
            }
            let has_time = |node: usize| !self.time_fields_of(node).is_empty();
            let is_among_records = if times.is_empty() {
                self.namesakes(current).any(has_time)
            } else {
                self.namesakes(current).next().is_some() || self.siblings(current).any(has_time)
            };
            is_in_item |= self.is_item(current);
            match self.nodes[current].parent {
                Some(parent) if !is_among_records => (child, current) = (Some(current), parent),
                _ => break,
            }
        }
        found
    }

    /// Returns whether a node is an item of a list, with fields of its own.
    fn is_item(&self, node: usize) -> bool {
        let name = self.nodes[node].name;
        let has_fields = |node| self.children(node).next().is_some();
        let is_in_list =
            name == LIST_ITEM || names_an_item(name) || self.namesakes(node).next().is_some();
        // A map from IDs to objects is a list too.
        let is_in_map = || {
            self.siblings(node).all(has_fields)
                && self.siblings(node).any(|it| self.holds_token(it))
        };
        has_fields(node) && (is_in_list || is_in_map())
    }

    fn holds_token(&self, node: usize) -> bool {
        find::tokens(&self.block[self.nodes[node].range.clone()]).next().is_some()
    }

    /// Returns a node's own time fields, and those of the metadata under it.
    fn time_fields_of(&self, node: usize) -> Vec<&Node<'_>> {
        let mut fields = Vec::new();
        let mut holders = vec![node];
        while let Some(holder) = holders.pop() {
            for child in self.children(holder) {
                let child_node = &self.nodes[child];
                if child_node.time.is_some() {
                    fields.push(child_node);
                } else if is_envelope(child_node.name)
                    && !matches!(child_node.name, b"record" | b"event")
                {
                    holders.push(child);
                }
            }
        }
        fields
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let end = self.nodes[parent].range.end;
        let inside = (parent + 1..self.nodes.len())
            .take_while(move |&node| self.nodes[node].range.start < end);
        inside.filter(move |&node| self.nodes[node].parent == Some(parent))
    }

    fn siblings(&self, node: usize) -> impl Iterator<Item = usize> {
        let all = self.nodes[node].parent.into_iter().flat_map(|parent| self.children(parent));
        all.filter(move |&sibling| sibling != node)
    }

    /// Returns the siblings that have the same name.
    fn namesakes(&self, node: usize) -> impl Iterator<Item = usize> {
        self.siblings(node)
            .filter(move |&sibling| self.nodes[sibling].name == self.nodes[node].name)
    }
}
