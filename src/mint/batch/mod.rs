//! Minting one token for each row of a table. Rows are signed on all cores and written in order.

mod column_names;
mod json_rows;
mod layout;
mod quoting;
mod reader;
mod rows;
mod table;
mod warnings;

use std::ops::ControlFlow;

use column_names::ColumnNames;
use encoding_rs::Encoding;
use layout::Layout;
use rows::{Chunk, Row};
pub use warnings::{RowProblem, WarningCounts};

use super::{Minter, OutputForm, RefuseOn, TokenEncoder, Unsigned};
use crate::alg::KeyKind;
use crate::error::{Error, ErrorKind, Result};
use crate::json::{self, Object};
use crate::pipeline;
use crate::profile::Profile;
use crate::report::Finding;
use crate::stream::Stream;
use crate::stream::interrupt::Interrupt;
use crate::time::Timestamp;

pub struct Options<'a> {
    pub form: &'a OutputForm,
    /// The clock is read for each token, since a large batch may take longer than a token lives.
    pub clock: &'a (dyn Fn() -> Timestamp + Sync),
    pub encoding: Option<&'static Encoding>,
    /// The `--map` pairs: a column's name, and the claim that it supplies.
    pub mapped: &'a [(String, String)],
    /// The profile that gives columns their claims and types, if it is not the minter's own.
    pub column_profile: Option<&'a Profile>,
    pub interrupt: &'a Interrupt,
    pub refuse_on: RefuseOn,
    pub keep_going: bool,
}

/// What a batch hands to its caller as it goes.
pub enum BatchEvent<'a> {
    /// Whole lines of output.
    Tokens(&'a str),
    BadRow {
        line: u64,
        faults: &'a [RowProblem],
    },
}

#[derive(Default)]
pub struct BatchTotals {
    pub minted: u64,
    pub bad_rows: u64,
    pub warnings: WarningCounts,
}

/// The result of one chunk of rows.
#[derive(Default)]
struct MintedChunk {
    text: String,
    count: u64,
    bad_rows: Vec<RefusedRow>,
    warnings: WarningCounts,
}

struct RefusedRow {
    line: u64,
    faults: Vec<RowProblem>,
}

impl Minter {
    /// Returns the findings that every token of a batch would have. They are not checked again for
    /// each row.
    pub(crate) fn review_batch(&self) -> Vec<Finding> {
        let mut findings = self.review_key();
        if !self.has_header_per_token() {
            self.review_header(&self.header, &self.claims, &mut findings);
        }
        findings
    }

    /// Mints a token for each row of `input`, which errors call `name`. Stops when the input ends,
    /// when `on_event` breaks, or at the first bad row unless `keep_going` is set.
    pub(crate) fn mint_batch(
        &self,
        input: Stream<'_>,
        name: &str,
        options: &Options<'_>,
        mut on_event: impl FnMut(BatchEvent<'_>) -> Result<ControlFlow<()>> + Send,
    ) -> Result<BatchTotals> {
        let mut totals = BatchTotals::default();
        let (layout, reader) =
            layout::open(input, self.column_names(options), options.encoding, &mut totals.warnings)
                .map_err(|error| error.within(name))?;
        // A chunk must be large enough to be worth sending to a thread, and small enough to share
        // the work evenly. HMAC is far faster than public-key signing, so its chunks are larger.
        let (rows_per_chunk, max_workers) = if self.key().kind() == KeyKind::Secret {
            (1024, pipeline::WORKERS_FOR_LIGHT_JOBS)
        } else {
            (32, usize::MAX)
        };
        let layout = &layout;
        let stopped = pipeline::run(
            max_workers,
            options.interrupt,
            reader.chunks(rows_per_chunk),
            || {
                let signer = self.signing.bulk_signer(self.alg);
                let mut encoder =
                    signer.map(|signer| TokenEncoder::new(self.header.borrowed(0), signer));
                move |chunk: Result<Chunk>, _| {
                    let chunk = chunk.map_err(|error| error.within(name));
                    let encoder = encoder.as_mut().map_err(|error| error.clone());
                    self.mint_chunk(encoder?, layout, chunk?, options)
                }
            },
            |minted: Result<MintedChunk>| {
                let minted = minted?;
                totals.minted += minted.count;
                totals.bad_rows += minted.bad_rows.len() as u64;
                totals.warnings.absorb(minted.warnings);
                let flow = on_event(BatchEvent::Tokens(&minted.text))?;
                for RefusedRow { line, faults } in &minted.bad_rows {
                    let _ = on_event(BatchEvent::BadRow { line: *line, faults })?;
                }
                if flow.is_break() || (totals.bad_rows > 0 && !options.keep_going) {
                    // This stops the pipeline without reporting an error.
                    Err(None)
                } else {
                    Ok(())
                }
            },
        );
        // An omitted column is not minted, so drop the warning that says it is.
        for field in &self.per_token.omit {
            totals.warnings.forget(&field.to_string());
        }
        match stopped {
            Err::<(), Option<Error>>(Some(error)) => Err(error),
            _ => Ok(totals),
        }
    }

    /// Mints the tokens of one chunk of rows, on a worker thread.
    fn mint_chunk(
        &self,
        encoder: &mut TokenEncoder<'_>,
        layout: &Layout,
        mut chunk: Chunk,
        options: &Options<'_>,
    ) -> Result<MintedChunk> {
        let mut minted =
            MintedChunk { warnings: std::mem::take(&mut chunk.warnings), ..MintedChunk::default() };
        minted.text.reserve(chunk.size_hint());
        let has_header_per_token = self.has_header_per_token();
        let mut print = |Unsigned { header, claims }: Unsigned<'_>, text: &mut String| {
            if has_header_per_token {
                encoder.set_header(header.into_owned().into_owned());
            }
            encoder.print(&claims, options.form, text)
        };
        for row in chunk.rows() {
            match self.token_of_row(layout, &row, options, &mut minted.warnings) {
                Ok(token) => match print(token, &mut minted.text) {
                    Ok(()) => minted.count += 1,
                    Err(error) if error.kind() == ErrorKind::Limit => {
                        minted
                            .bad_rows
                            .push(RefusedRow { line: row.line, faults: vec![error.into()] });
                    }
                    // A failure to sign is not the row's fault, so it ends the batch.
                    Err(error) => return Err(error),
                },
                Err(faults) => minted.bad_rows.push(RefusedRow { line: row.line, faults }),
            }
            if !minted.bad_rows.is_empty() && !options.keep_going {
                break;
            }
        }
        Ok(minted)
    }

    /// Returns a row's completed and linted token, or the problems that stop it from being minted.
    fn token_of_row<'a>(
        &'a self,
        layout: &'a Layout,
        row: &Row<'a>,
        options: &Options<'_>,
        warnings: &mut WarningCounts,
    ) -> Result<Unsigned<'a>, Vec<RowProblem>> {
        let mut claims = self.start();
        match layout {
            Layout::Table(columns) => table::read_row(
                columns,
                self.column_names(options).profile,
                row,
                &mut claims,
                warnings,
            ),
            Layout::Json => read_json_row(self.column_names(options), row, &mut claims, warnings),
        }
        .map_err(|error| vec![error.into()])?;
        let now = (options.clock)();
        let token = self.complete(claims, now);

        let mut findings = Vec::new();
        if self.has_header_per_token() {
            self.review_header(&token.header, &token.claims, &mut findings);
        }
        self.review_claims(&token, now, &mut findings);
        if options.refuse_on.refuses_any(&findings) {
            Finding::sort(&mut findings);
            return Err(findings
                .into_iter()
                .filter(|finding| options.refuse_on.refuses(finding))
                .map(RowProblem::from)
                .collect());
        }
        for finding in findings {
            warnings.add_finding(row.line, finding);
        }
        Ok(token)
    }

    fn column_names<'a>(&'a self, options: &Options<'a>) -> ColumnNames<'a> {
        ColumnNames {
            profile: options.column_profile.unwrap_or(&self.policy.profile),
            mapped: options.mapped,
        }
    }
}

/// Merges a JSON row's members into `claims`, with a warning for each that the profile does not
/// know.
fn read_json_row<'a>(
    column_names: ColumnNames<'_>,
    row: &Row<'a>,
    claims: &mut Object<'a>,
    warnings: &mut WarningCounts,
) -> Result<()> {
    let given =
        column_names.renamed(json::parse_object(row.cells().next().unwrap_or_default())?)?;
    for (name, _) in given.iter().filter(|(name, _)| !column_names.is_known(name)) {
        warnings.add(name, row.line, || column_names.unknown_claim_warning(name));
    }
    claims.merge(given);
    Ok(())
}
