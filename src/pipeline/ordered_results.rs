//! Hands the results of concurrent jobs to one consumer, in the order of the jobs.
//!
//! The consumer has no thread of its own. Whichever worker adds the result that is due runs it, on that
//! result and on any that were waiting behind it. A separate thread would be woken for each result, and
//! would free memory that another core had allocated.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How many results of one job may wait for those of earlier jobs.
const RESULTS_AHEAD: usize = 8;

/// Takes one result, and returns whether it wants more.
type Consumer<'a, Output> = &'a mut (dyn FnMut(Output) -> bool + Send);

pub struct OrderedResults<'a, Output> {
    max_jobs: usize,
    queue: Mutex<Queue<'a, Output>>,
    /// It is signalled when the queue has shrunk or stopped.
    room_changed: Condvar,
}

struct Queue<'a, Output> {
    /// The jobs that have not been consumed to their end, oldest first.
    jobs: VecDeque<JobResults<Output>>,
    /// The number of the oldest of those jobs.
    first_job: usize,
    /// This is `None` while a worker is running it.
    consumer: Option<Consumer<'a, Output>>,
    is_stopped: bool,
}

struct JobResults<Output> {
    waiting: VecDeque<Output>,
    is_finished: bool,
}

/// One job's place in the order.
pub struct Place<'results, 'a, Output> {
    results: &'results OrderedResults<'a, Output>,
    job: usize,
}

impl<'a, Output> OrderedResults<'a, Output> {
    pub fn new(max_jobs: usize, consumer: Consumer<'a, Output>) -> Self {
        let queue = Queue {
            jobs: VecDeque::new(),
            first_job: 0,
            consumer: Some(consumer),
            is_stopped: false,
        };
        Self { max_jobs, queue: Mutex::new(queue), room_changed: Condvar::new() }
    }

    /// Waits for room, and returns the place of the next job. Returns `None` once the consumer has
    /// stopped.
    pub fn reserve(&self) -> Option<Place<'_, 'a, Output>> {
        let mut queue = self.wait_until(|queue| queue.jobs.len() < self.max_jobs)?;
        let job = queue.first_job + queue.jobs.len();
        queue.jobs.push_back(JobResults { waiting: VecDeque::new(), is_finished: false });
        Some(Place { results: self, job })
    }

    /// Adds a result of `job`, and returns whether more are wanted.
    fn add(&self, job: usize, output: Output, is_last: bool) -> bool {
        let has_room = |queue: &Queue<'a, Output>| {
            queue.jobs[job - queue.first_job].waiting.len() < RESULTS_AHEAD
        };
        let Some(mut queue) = self.wait_until(has_room) else { return false };
        let index = job - queue.first_job;
        queue.jobs[index].waiting.push_back(output);
        queue.jobs[index].is_finished = is_last;

        // A worker that is running the consumer already will find this result too.
        let Some(consumer) = queue.consumer.take() else { return true };
        while let Some(due) = queue.take_due() {
            drop(queue);
            self.room_changed.notify_all();
            if !consumer(due) {
                self.stop();
                return false;
            }
            queue = self.lock();
        }
        queue.consumer = Some(consumer);
        true
    }

    fn stop(&self) {
        self.lock().is_stopped = true;
        self.room_changed.notify_all();
    }

    /// Locks the queue once it `has_room`, unless it stops first.
    fn wait_until(
        &self,
        has_room: impl Fn(&Queue<'a, Output>) -> bool,
    ) -> Option<MutexGuard<'_, Queue<'a, Output>>> {
        let must_wait = |queue: &mut Queue<'a, Output>| !queue.is_stopped && !has_room(queue);
        self.room_changed.wait_while(self.lock(), must_wait).ok().filter(|queue| !queue.is_stopped)
    }

    fn lock(&self) -> MutexGuard<'_, Queue<'a, Output>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<Output> Queue<'_, Output> {
    /// Takes the next result in order, if it has arrived.
    fn take_due(&mut self) -> Option<Output> {
        let oldest = self.jobs.front_mut()?;
        let due = oldest.waiting.pop_front()?;
        if oldest.is_finished && oldest.waiting.is_empty() {
            self.jobs.pop_front();
            self.first_job += 1;
        }
        Some(due)
    }
}

impl<Output> Place<'_, '_, Output> {
    /// Adds a result that is not the job's last, and returns whether more are wanted.
    pub fn add(&self, output: Output) -> bool {
        self.results.add(self.job, output, false)
    }

    pub fn finish(self, last: Output) {
        self.results.add(self.job, last, true);
    }
}

impl<Output> Drop for Place<'_, '_, Output> {
    /// The other workers would otherwise wait for ever for the results of a job that panicked.
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.results.stop();
        }
    }
}
