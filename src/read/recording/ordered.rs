//! Work on all cores whose results are taken in order, with few of them waiting at any time.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex};

struct State<T> {
    started: usize,
    taken: usize,
    is_abandoned: bool,
    done: BTreeMap<usize, std::thread::Result<T>>,
}

/// `consume` gets a function that gives the result of `work` for 0, then that for 1, and so on below `count`.
pub(super) fn in_order<T: Send, R>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    consume: impl FnOnce(&mut dyn FnMut() -> T) -> R,
) -> R {
    const UNPOISONED: &str = "nothing panics under the lock";
    let (cores, changed) = (rayon::current_num_threads(), Condvar::new());
    let state = Mutex::new(State { started: 0, taken: 0, is_abandoned: false, done: BTreeMap::new() });
    // Does the next piece of work, once there is room for its result. Tells whether there was any.
    let advance = || {
        let is_ahead = |it: &mut State<T>| it.started > it.taken + cores && !it.is_abandoned;
        let mut own = changed.wait_while(state.lock().expect(UNPOISONED), is_ahead).expect(UNPOISONED);
        let index = own.started;
        if own.is_abandoned || index >= count {
            return false;
        }
        own.started += 1;
        drop(own);
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(index)));
        state.lock().expect(UNPOISONED).done.insert(index, result);
        changed.notify_all();
        true
    };
    std::thread::scope(|scope| {
        let start =
            || std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || while advance() {});
        let is_alone = (0..cores).filter_map(|_| start().ok()).count() == 0;
        let mut next = || {
            if is_alone {
                advance();
            }
            let is_awaited = |it: &mut State<T>| !it.done.contains_key(&it.taken);
            let mut own = changed.wait_while(state.lock().expect(UNPOISONED), is_awaited).expect(UNPOISONED);
            let (_, result) = own.done.pop_first().expect("it was waited for");
            own.taken += 1;
            drop(own);
            changed.notify_all();
            result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| consume(&mut next)));
        state.lock().expect(UNPOISONED).is_abandoned = true;
        changed.notify_all();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
