"""Decides where parts are checked: here, in a process pool, or on a cluster."""

import os
import uuid
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from functools import cache
from itertools import islice
from pathlib import Path

from .cache import Cache
from .errors import UsageError
from .fingerprint import code_fingerprint
from .job import Done, Job, check_part, lost_part, run_job
from .tree import Tree

# Below this much reading, starting the workers takes longer than they save.
_WORTH_A_POOL_BYTES = 3_000_000
_BYTES_PER_PART = 50_000
_LARGE_PART_BYTES = 500_000
# A worker stops itself at the limit. Only one that is stuck outside Python is killed, a little later.
_GRACE_SECONDS = 10


def check_parts(
    parts: Sequence[Path], tree: Tree, results: Cache | None, jobs: int | None, scheduler: str | None
) -> Iterator[tuple[Path, Done]]:
    """Yield each part as it is done, in any order."""
    sizes = {part: _size(part, tree) for part in parts}
    # A large part must not be the last to start. The others stay in their folders' order, so each is listed once.
    largest_first = sorted(parts, key=lambda part: -(sizes[part] // _LARGE_PART_BYTES))
    if jobs is None:
        jobs = _cores() if sum(sizes.values()) - max(sizes.values()) >= _WORTH_A_POOL_BYTES else 1
    if scheduler:
        from .cluster import cluster_executor

        with cluster_executor(scheduler) as (executor, threads, lost):
            yield from _through(executor, 4 * threads, lost, largest_first, tree, cached=results is not None)
    elif jobs > 1 and len(parts) > 1:
        from .pool import WorkerLostError, WorkerPool

        timeout = max(tree.project(part.parent).settings.timeout for part in parts) + _GRACE_SECONDS
        pool = WorkerPool(min(jobs, len(parts)), timeout=timeout)
        try:
            yield from _through(pool, 2 * jobs, WorkerLostError, largest_first, tree, cached=results is not None)
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        for part in parts:
            yield part, check_part(part, tree, results)


def _through(
    executor: Executor, window: int, lost: type[Exception], parts: Sequence[Path], tree: Tree, *, cached: bool
) -> Iterator[tuple[Path, Done]]:
    """Keep only a window of jobs under way, so that memory does not grow with their number."""
    run, waiting, code_of = uuid.uuid4().hex, iter(parts), cache(code_fingerprint)
    under_way: dict[Future[Done], Path] = {}
    while True:
        for part in islice(waiting, window - len(under_way)):
            job = Job(part, tree.choices, run, code_of(tree.project(part.parent).host), cached)
            under_way[executor.submit(run_job, job)] = part
        if not under_way:
            return
        # Without a timeout, Ctrl-C does not end the wait on Windows.
        for future in wait(under_way, timeout=0.2, return_when=FIRST_COMPLETED).done:
            part = under_way.pop(future)
            try:
                yield part, future.result()
            except lost as error:
                yield part, Done(lost_part(part, tree, str(error)).model_dump_json(), None)
            except (CancelledError, OSError) as error:
                raise UsageError(f"the workers were lost before the run ended: {error!r}") from None


def _size(part: Path, tree: Tree) -> int:
    return _BYTES_PER_PART + sum(file.stat().st_size for file in tree.files_of(part) if file.is_file())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
