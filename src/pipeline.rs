//! Runs a stream of jobs on all cores, keeping the results in order and memory bounded.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use crate::stream::interrupt::Interrupt;

/// The maximum number of workers for cheap jobs. More would only use memory while they wait for
/// input.
pub const WORKERS_FOR_LIGHT_JOBS: usize = 8;
/// How many results of one job may wait for those of earlier jobs.
const RESULTS_AHEAD: usize = 8;

/// One result of a job. Marking the last saves waking the consumer again only to find the job over.
enum JobResult<Output> {
    Partial(Output),
    Last(Output),
}

/// Runs a worker on each core, and feeds their results to `consume` in the order of the jobs. The
/// first error from `consume` stops everything, and fires `interrupt` to release any worker that is
/// waiting for input.
///
/// Workers take turns to pull a job, so the data that a worker reads is still in its own core's
/// cache. A worker returns the last result of its job, and passes any earlier ones to a callback,
/// which returns false once no more are wanted. `new_worker` runs on the worker's thread, so the
/// worker need not be `Send`.
pub fn run<Job, Output: Send, Worker: FnMut(Job, &dyn Fn(Output) -> bool) -> Output, E>(
    max_workers: usize,
    interrupt: &Interrupt,
    jobs: impl Iterator<Item = Job> + Send,
    new_worker: impl Fn() -> Worker + Sync,
    consume: impl FnMut(Output) -> Result<(), E>,
) -> Result<(), E> {
    let workers = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(max_workers);
    let (jobs, new_worker) = (&Mutex::new(jobs.fuse()), &new_worker);
    thread::scope(|scope| {
        let (queue, in_order) = sync_channel(workers + 2);
        for queue in std::iter::repeat_n(queue, workers) {
            // Each job gets its own results channel. The channel is queued under the same lock that
            // hands out the job, so the queue is in job order.
            let next_job = move || {
                let (results, receiver) = sync_channel(RESULTS_AHEAD);
                let mut jobs = jobs.lock().ok()?;
                queue.send(receiver).ok()?;
                Some((jobs.next()?, results))
            };
            scope.spawn(move || {
                let mut work = new_worker();
                while let Some((job, results)) = next_job() {
                    let last =
                        work(job, &|output| results.send(JobResult::Partial(output)).is_ok());
                    if results.send(JobResult::Last(last)).is_err() {
                        break;
                    }
                }
            });
        }
        let mut outputs = in_order.into_iter().flat_map(outputs_of_job);
        outputs.try_for_each(consume).inspect_err(|_| interrupt.fire())
    })
}

fn outputs_of_job<Output>(results: Receiver<JobResult<Output>>) -> impl Iterator<Item = Output> {
    let mut results = Some(results);
    std::iter::from_fn(move || match results.as_ref()?.recv().ok()? {
        JobResult::Partial(output) => Some(output),
        JobResult::Last(output) => {
            results = None;
            Some(output)
        }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn keeps_order_and_stops_endless_jobs() {
        let mut seen = Vec::new();
        let stopped = super::run(
            4,
            &Default::default(),
            0_u64..,
            || {
                |job, send| {
                    let last = job * 20 + 19;
                    (job * 20..last).take_while(|&done| send(done)).for_each(drop);
                    last
                }
            },
            |done| (done < 2000).then(|| seen.push(done)).ok_or(done),
        );
        assert_eq!(stopped, Err(2000));
        assert_eq!(seen, (0..2000).collect::<Vec<_>>());
    }
}
