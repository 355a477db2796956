//! The second reading of a file. It has a thread of its own, which reads the next window while one is being written.

use std::fs::File;
use std::path::Path;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use anyhow::{Context, Result, anyhow};
use tokio::sync::mpsc;

use super::ledger::Ledger;
use super::read::{Fields, Records};
use super::row::Row;
use super::survey::{self, Survey};
use super::window::{BATCH_ROWS, Batch, Window};
use super::{DateOrder, LeftOut};
use crate::core::App;
use crate::ground::crew::yield_to_requests;

pub(super) struct Source {
    batches: mpsc::Receiver<Batch>,
    reading: Option<JoinHandle<Result<()>>>,
}

impl Source {
    pub fn open(app: &Arc<App>, path: &Path, survey: &Survey) -> Result<Self> {
        let (app, path, encoding, date_order) = (Arc::clone(app), path.to_owned(), survey.encoding, survey.date_order);
        let (ready, batches) = mpsc::channel(1);
        let reading = thread::Builder::new().name("read".into()).spawn(move || {
            yield_to_requests();
            Reader { app, records: survey::open(&path, encoding)?, ledger: Ledger::new()?, date_order }.run(&ready)
        })?;
        Ok(Self { batches, reading: Some(reading) })
    }

    pub async fn next(&mut self) -> Result<Option<Batch>> {
        let batch = self.batches.recv().await;
        if let Some(ended) = self.reading.take_if(|_| batch.is_none()) {
            ended.join().map_err(|_| anyhow!("reading the file has failed"))??;
        }
        Ok(batch)
    }
}

struct Reader {
    app: Arc<App>,
    records: Records<File>,
    ledger: Ledger,
    date_order: DateOrder,
}

impl Reader {
    fn run(mut self, ready: &mpsc::Sender<Batch>) -> Result<()> {
        let mut next = Window::default();
        loop {
            self.read_into(&mut next, usize::MAX)?;
            if next.is_empty() {
                return Ok(());
            }
            for batch in std::mem::take(&mut next).into_batches() {
                if ready.blocking_send(batch).is_err() {
                    return Ok(());
                }
                // No faster than it is written, so that the two windows take the memory of one.
                self.read_into(&mut next, BATCH_ROWS)?;
            }
        }
    }

    fn read_into(&mut self, window: &mut Window, most: usize) -> Result<()> {
        for _ in 0..most {
            if window.is_full() {
                break;
            }
            let Some(record) = self.records.next()? else { break };
            let (line, text_bytes) = (record.line, record.fields.as_ref().map_or(0, Fields::text_bytes));
            let row = match record.fields.and_then(|fields| Row::parse(&self.app, line, &fields, self.date_order)) {
                Ok(row) => {
                    let repeat = self.ledger.claim(&row);
                    repeat.context("cannot write a temporary file (TMPDIR sets its folder)")?.map_or(Ok(row), Err)
                }
                unreadable => unreadable,
            };
            window.add(row.map_err(|reason| LeftOut { line, reason }), text_bytes);
        }
        Ok(())
    }
}
