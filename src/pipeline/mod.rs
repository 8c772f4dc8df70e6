//! Runs a stream of jobs on all cores, keeping the results in order and memory bounded.

mod ordered_results;

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::thread;

use ordered_results::OrderedResults;

use crate::stream::interrupt::Interrupt;

/// The maximum number of workers for cheap jobs. More would only use memory while they wait for
/// input.
pub const WORKERS_FOR_LIGHT_JOBS: usize = 8;
/// How many jobs may be under way or wait to be consumed, beyond one for each worker.
const SPARE_JOBS: usize = 2;

/// Runs a worker on each core, and feeds their results to `consume` in the order of the jobs. The
/// first error from `consume` stops everything, and fires `interrupt` to release any worker that is
/// waiting for input.
///
/// Workers take turns both to pull a job and to call `consume`, so a job's data and its results mostly
/// stay in one core's cache. A worker returns the last result of its job, and passes any earlier ones
/// to a callback, which returns false once no more are wanted. `new_worker` runs on the worker's
/// thread, so the worker need not be `Send`.
pub fn run<Job, Output: Send, Worker: FnMut(Job, &dyn Fn(Output) -> bool) -> Output, E: Send>(
    max_workers: usize,
    interrupt: &Interrupt,
    jobs: impl Iterator<Item = Job> + Send,
    new_worker: impl Fn() -> Worker + Sync,
    mut consume: impl FnMut(Output) -> Result<(), E> + Send,
) -> Result<(), E> {
    let workers = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(max_workers);
    let mut outcome = Ok(());
    let mut consume = |output| {
        outcome = consume(output).inspect_err(|_| interrupt.fire());
        outcome.is_ok()
    };
    let results = OrderedResults::new(workers + SPARE_JOBS, &mut consume);
    let jobs = Mutex::new(jobs.fuse());
    // A job gets its place under the same lock that hands it out, so the places are in job order.
    // Those that are left unused when the jobs run out come last, and so hold nothing up.
    let next_job = || {
        let mut jobs = jobs.lock().ok()?;
        let place = results.reserve()?;
        Some((jobs.next()?, place))
    };
    thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                let mut work = new_worker();
                while let Some((job, place)) = next_job() {
                    let last = work(job, &|output| place.add(output));
                    place.finish(last);
                }
            });
        }
    });
    outcome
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

    #[test]
    fn consumes_every_result_of_jobs_that_finish_out_of_order() {
        let mut seen = Vec::new();
        let finished: Result<(), ()> = super::run(
            4,
            &Default::default(),
            0..500_u64,
            || {
                |job, _| {
                    std::thread::sleep(std::time::Duration::from_micros(job * 37 % 5 * 100));
                    job
                }
            },
            |done| {
                seen.push(done);
                Ok(())
            },
        );
        assert_eq!((finished, seen), (Ok(()), (0..500).collect()));
    }

    #[test]
    #[should_panic(expected = "a scoped thread panicked")]
    fn a_panic_in_one_worker_does_not_leave_the_others_waiting() {
        let worker = || |job, _: &dyn Fn(()) -> bool| assert_ne!(job, 3);
        let _: Result<(), ()> = super::run(4, &Default::default(), 0_u64.., worker, Ok);
    }
}
