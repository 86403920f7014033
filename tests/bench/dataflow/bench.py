"""Threads pay on expensive units, memory does not grow with a run, and analysis stays linear."""

import subprocess
import tempfile
from pathlib import Path

from measure import Command, build_folder, compare, report

GROWTH = 4
ROOM_FOR_NOISE = 1.5


def run(stop: float, jobs: int, cost: str, amount: int, *options: str) -> Command:
    return [
        build_folder() / "cosim-run",
        build_folder() / "tests/bench/dataflow/pair.conf",
        "--dataflow",
        f"--stop={stop}",
        f"--jobs={jobs}",
        f"--set=fast.{cost}={amount}",
        f"--set=slow.{cost}={2 * amount}",
        *options,
    ]


def compare_jobs(what: str, stop: float, cost: str, amount: int) -> tuple[str, float, str]:
    one, two = compare(run(stop, 1, cost, amount), run(stop, 2, cost, amount), rounds=3)
    detail = f"{one.seconds:.2f} s and {two.seconds:.2f} s"
    return f"{what}: time with 1 job / with 2", one.seconds / two.seconds, detail


def peak_bytes(stop: float, jobs: int) -> int:
    launcher = build_folder() / "tests/bench/scale/peak-memory"
    command = run(stop, jobs, "rounds", 1, "--defects=/dev/null", "--plot=/dev/null")
    return int(subprocess.check_output([launcher, *command]))


def analysis_of_ring(folder: Path, units: int) -> Command:
    path = folder / f"{units}.conf"
    with path.open("w") as file:
        file.write("scenario.fmus {\n")
        file.writelines(f'u{i} {{ step-size = "1/{1 + i % 6}" }}\n' for i in range(units))
        file.write("}\nscenario.connections = [\n")
        file.writelines(f"u{i}.y -> u{(i + 1) % units}.u\n" for i in range(units))
        file.write("]\n")
    return [build_folder() / "cosim-tune", path, "--analyze", "--format=json"]


def main() -> None:
    report(*compare_jobs("two units that compute", 2, "rounds", 200_000), at_least=1.6)
    report(*compare_jobs("two units that wait", 2, "microseconds", 2000), at_least=1.6)
    report(*compare_jobs("two units that cost nothing", 500, "rounds", 1))
    for jobs in (1, 2):
        short, long = peak_bytes(50, jobs), peak_bytes(5000, jobs)
        detail = f"{long // 1024} KiB and {short // 1024} KiB"
        report(f"peak memory of a run 100 times as long, --jobs {jobs}", long / short, detail, 1.1)
    with tempfile.TemporaryDirectory() as name:
        small, large = compare(
            *(analysis_of_ring(Path(name), units) for units in (10_000, 10_000 * GROWTH)), rounds=3
        )
    what = f"time to analyze {GROWTH} times the units"
    report(what, large.seconds / small.seconds, at_most=GROWTH * ROOM_FOR_NOISE)


main()
