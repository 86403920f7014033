"""cosim-run against a hand-written loop of the same FMI calls, on three trivial chained FMUs."""

import subprocess
from pathlib import Path

from measure import Command, build_folder, compare, report

STEPS = 10**6
BUILD = build_folder()
HERE = BUILD / "tests/bench/running"
BINARY = next((HERE / "unpacked/trivial/binaries").glob("*/trivial.so"))


def ours(steps: int, *options: str) -> Command:
    times = ["--step", "0.001", "--stop", f"{steps}/1000"]
    return [BUILD / "cosim-run", HERE / "chain.conf", *times, *options]


def by_hand(*options: str) -> Command:
    return [HERE / "bench_running_loop", BINARY, str(STEPS), *options]


def last_row(command: Command) -> list[float]:
    text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return [float(cell) for cell in text.splitlines()[-1].split(",")[1:]]


def peak_kib(steps: int) -> int:
    """From the process itself, since its resource usage would include this script's own size."""
    command = ours(steps, "--plot", "/dev/null", "--trace", "/dev/null")
    peak = 0
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        assert child.stdout
        while child.stdout.read(1 << 16):
            for line in Path(f"/proc/{child.pid}/status").read_text().splitlines():
                if line.startswith("VmHWM:"):
                    peak = max(peak, int(line.split()[1]))
    assert child.returncode == 0
    return peak


def race(what: str, first: Command, second: Command, rounds: int, at_most: float) -> None:
    run, loop = compare(first, second, rounds=rounds)
    detail = f"{run.seconds:.3f} s against {loop.seconds:.3f} s"
    report(what, run.seconds / loop.seconds, detail, at_most=at_most)


def main() -> None:
    mine = last_row(ours(1000))
    theirs = last_row([HERE / "bench_running_loop", BINARY, "1000", "csv"])
    assert all(abs(a - b) < 1e-12 for a, b in zip(mine, theirs)), (mine, theirs)
    race("10^6 steps, no recording, against a C loop", ours(STEPS, "--no-record"), by_hand(), 15, 2)
    idle, busy = compare(ours(0, "--no-record"), ours(STEPS, "--no-record"), rounds=15)
    report("the part of that run which is starting the process", idle.seconds / busy.seconds)
    race("10^6 steps with CSV, against that loop with %.17g", ours(STEPS), by_hand("csv"), 3, 1)
    short, long = peak_kib(STEPS // 100), peak_kib(STEPS)
    what = "peak memory with CSV, plot and trace, 10^6 steps against 10^4"
    report(what, long / short, f"{long} KiB against {short} KiB", at_most=1.05)


main()
