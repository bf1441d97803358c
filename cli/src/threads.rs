//! The threads that the command lends to the library.

use std::thread;

use multicurve::Task;

/// One for each core, if the process has room for them.
pub fn default_count() -> usize {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    // Each thread's heap reserves up to 128 MiB of addresses, which `ulimit -v` counts.
    #[cfg(target_os = "linux")]
    if let Some(bytes) = rustix::process::getrlimit(rustix::process::Resource::As).current {
        return cores.min(usize::try_from(bytes >> 29).unwrap_or(cores)).max(1);
    }
    cores
}

/// Runs the first task on this thread, and each other on a new one.
pub fn run_all(tasks: &mut [Task<'_>]) {
    let [first, others @ ..] = tasks else { return };
    thread::scope(|scope| {
        for task in others {
            // If no thread can start, the library runs the task once this returns.
            let _ = thread::Builder::new().spawn_scoped(scope, task);
        }
        first();
    });
}
