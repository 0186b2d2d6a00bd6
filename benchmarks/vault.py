"""Checks a vault of many drawings: in the process pool, from the cache, and on a local Dask cluster.

The drawings are tiny, so that what is measured is the cost of their number.

python benchmarks/vault.py [--drawings N]
"""

import argparse
import filecmp
import os
import tempfile
from pathlib import Path

import workloads
from distributed import LocalCluster
from measure import CADLINT, Command, run, use_private_cache


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--drawings", type=int, default=100_000)
    count = parser.parse_args().drawings
    print("| run | time | a drawing | largest process | report |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        use_private_cache(Path(scratch))
        vault = workloads.many_files(Path(scratch) / "vault", count, workloads.small_drawing(Path(scratch) / "pin.dxf"))
        first = Path(scratch) / "pool.json"

        def measure(name: str, *flags: str) -> None:
            report = first.with_stem(name)
            command: Command = (*CADLINT, "check", vault, "--format", "json", "--output", report, *flags)
            cost = run(command)
            same = "the same" if filecmp.cmp(first, report, shallow=False) else "DIFFERS"
            size = f"{report.stat().st_size / 1e6:.0f} MB" if report == first else same
            times = f"{cost.seconds:.0f} s | {1000 * cost.seconds / count:.2f} ms"
            print(f"| {name} | {times} | {cost.megabytes:.0f} MB | {size} |", flush=True)

        measure("pool")
        measure("cache")
        loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        with LocalCluster(n_workers=os.cpu_count(), threads_per_worker=1, **loopback) as cluster:
            measure("cluster", "--no-cache", "--scheduler", cluster.scheduler_address)


if __name__ == "__main__":
    main()
