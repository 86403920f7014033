"""Synthesis and verification against the cost of reading the files, and at ten times the size.

COSIMKIT_BENCH_UNITS sets the units of the large ring, and every other size follows it. The targets
are meant for the default of 100,000, which is a million ports.
"""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import Command, Cost, build_folder, compare, report, run_once

UNITS = int(os.environ.get("COSIMKIT_BENCH_UNITS", 100_000))
ROUNDS = 3
COMMANDS = ("cosim-synth", "cosim-verify")


@dataclass(frozen=True)
class Model:
    scenario: Path
    algorithm: Path

    def command(self, name: str) -> Command:
        operands = ["-o", self.algorithm] if name == "cosim-synth" else [self.algorithm]
        return [build_folder() / name, self.scenario, *operands]

    def peak_bytes(self, name: str) -> int:
        launcher = build_folder() / "tests/bench/scale/peak-memory"
        return int(subprocess.check_output([launcher, *self.command(name)]))

    def input_bytes(self, name: str) -> int:
        files = [self.scenario] if name == "cosim-synth" else [self.scenario, self.algorithm]
        return sum(file.stat().st_size for file in files)


def generate(folder: Path, name: str, options: str) -> Model:
    model = Model(folder / f"{name}.conf", folder / f"{name}.json")
    run_once([build_folder() / "cosim-gen", *options.split(), "-o", model.scenario])
    return model


def times(cost: Cost, other: Cost) -> str:
    return f"{cost.seconds:.3f} s against {other.seconds:.3f} s"


def sizes(size: int, other: int) -> str:
    return f"{size / 1e6:.1f} MB against {other / 1e6:.1f} MB"


def against_reading(folder: Path) -> None:
    ring = generate(folder, "large", f"--units {UNITS}")
    rejecting = generate(folder, "small", f"--units {UNITS // 100} --rejecting all")
    run_once(rejecting.command("cosim-synth"))
    *costs, reading, negotiated = compare(
        *(ring.command(name) for name in COMMANDS),
        ["wc", "-w", ring.scenario, ring.algorithm],
        rejecting.command("cosim-verify"),
    )
    what = f"ring of {UNITS * 10:,} ports"
    for name, cost in zip(COMMANDS, costs):
        ratio = cost.seconds / reading.seconds
        report(f"{what}: {name} / wc -w", ratio, times(cost, reading), at_most=4)
        peak, size = ring.peak_bytes(name), ring.input_bytes(name)
        report(f"{what}: {name} memory / input", peak / size, sizes(peak, size), at_most=8)
    report(
        f"{UNITS // 100:,} rejecting units / that ring: cosim-verify",
        negotiated.seconds / costs[1].seconds,
        times(negotiated, costs[1]),
        at_most=1,
    )


def ten_times(folder: Path, what: str, options: str, size: int) -> None:
    """`options` has a place for the size. Synthesis goes first, since it writes the algorithm."""
    small = generate(folder, "small", options.format(size // 10))
    large = generate(folder, "large", options.format(size))
    for name in COMMANDS:
        less, more = compare(small.command(name), large.command(name), rounds=ROUNDS)
        report(f"{what} x10: {name} time", more.seconds / less.seconds, times(more, less), 14)
        low, high = small.peak_bytes(name), large.peak_bytes(name)
        report(f"{what} x10: {name} memory", high / low, sizes(high, low), 14)
        size = large.input_bytes(name)
        report(f"{what}: {name} memory / input", high / size, sizes(high, size), 8)


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="cosimkit-bench-") as name:
        folder = Path(name)
        against_reading(folder)
        ten_times(folder, "ring", "--units {}", UNITS)
        ten_times(folder, "one giant loop", "--loops --units {}", UNITS)
        ten_times(folder, f"one unit of {UNITS:,} ports", "--units 1 --ports {}", UNITS // 2)
        configured = f"--units {UNITS // 100} --configurations {{}}"
        ten_times(folder, "100 configurations", configured, 100)


if __name__ == "__main__":
    main()
