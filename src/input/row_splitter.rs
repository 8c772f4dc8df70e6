//! Splitting the rows of a CSV or TSV file into cells, one row at a time.

use std::cell::RefCell;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

const MAX_CELLS: usize = 1024;

/// It keeps its parser, because building one takes far longer than reading a row.
pub struct RowSplitter(Box<RefCell<Reader>>);

impl RowSplitter {
    pub fn new(delimiter: u8) -> Self {
        Self(Box::new(ReaderBuilder::new().delimiter(delimiter).build().into()))
    }

    /// Returns a row's cells, without their quotes.
    pub fn cells(&self, row: &[u8]) -> Vec<Vec<u8>> {
        self.read(row).0
    }

    pub fn ends_in_open_quote(&self, row: &[u8]) -> bool {
        self.read(row).1
    }

    /// Returns a row's cells, and whether the last has a quote that is still open.
    fn read(&self, row: &[u8]) -> (Vec<Vec<u8>>, bool) {
        let mut reader = self.0.borrow_mut();
        reader.reset();
        let (mut text, mut ends) = (vec![0; row.len() + 1], [0; MAX_CELLS]);
        let (result, _, written, mut count) =
            reader.read_record(&[row, b"\n"].concat(), &mut text, &mut ends);
        // A quote that is never closed makes the rest of the row its cell.
        let is_open = result == ReadRecordResult::InputEmpty;
        if is_open && count < ends.len() {
            ends[count] = written;
            count += 1;
        }
        let starts = [0].iter().chain(&ends);
        let cells = starts.zip(&ends[..count]).map(|(&start, &end)| text[start..end].to_vec());
        (cells.collect(), is_open)
    }
}
