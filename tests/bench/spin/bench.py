"""cosim-verify against spin, on the tests' translation of the same model to Promela.

In the rings each unit has two limits to choose from, where spin would need one more than there are
units to cover every order of them. That favours spin. So does leaving the translation untimed.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from measure import build_folder, compare, report, run_once

MOST_SECONDS = 15
MOST_MIB = 2048
NESTED = Path(__file__).resolve().parents[3] / "examples/papers/nested.conf"


@dataclass(frozen=True)
class Search:
    seconds: float
    note: str


def search(folder: Path) -> Search:
    """A search that meets a bound has still taken at least this long."""
    start = time.perf_counter()
    try:
        command = ["./pan", "-n", "-w20", "-m200000"]
        done = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, timeout=MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        return Search(MOST_SECONDS, f"spin stopped at {MOST_SECONDS} s, so a lower bound")
    seconds = time.perf_counter() - start
    if "errors: 0" not in done.stdout or "too small" in done.stdout:
        sys.exit(f"spin does not verify this model:\n{done.stdout}{done.stderr}")
    if "MEMLIM bound" in done.stdout:
        return Search(seconds, f"spin stopped at {MOST_MIB} MiB, so a lower bound")
    if "not completed" in done.stdout:
        sys.exit(f"spin did not finish:\n{done.stdout}{done.stderr}")
    return Search(seconds, "spin finished")


def against_spin(folder: Path, what: str, model: Path, limits: list[str]) -> None:
    translate = build_folder() / "tests/property/model-to-promela"
    (folder / "model.pml").write_bytes(subprocess.check_output([translate, model, *limits]))
    (ours,) = compare([build_folder() / "cosim-verify", model], rounds=20)
    flags = ["-w", "-O2", "-DSAFETY", "-DNOREDUCE", "-DVECTORSZ=16384", f"-DMEMLIM={MOST_MIB}"]
    generating = run_once(["spin", "-a", "model.pml"], folder).seconds
    compiling = run_once(["cc", *flags, "-o", "pan", "pan.c"], folder).seconds
    found = search(folder)
    total = generating + compiling + found.seconds
    detail = f"{total:.2f} s against {ours.seconds:.4f} s"
    report(f"{what}: spin in all / cosim-verify", total / ours.seconds, detail, at_least=100)
    detail = f"{found.seconds:.3f} s; {found.note}"
    report(f"{what}: its search alone / cosim-verify", found.seconds / ours.seconds, detail)


def rejecting_ring(folder: Path, units: int) -> Path:
    scenario, model = folder / "scenario.conf", folder / "model.conf"
    options = ["--units", str(units), "--rejecting", "all"]
    run_once([build_folder() / "cosim-gen", *options, "-o", scenario])
    run_once([build_folder() / "cosim-synth", scenario, "--format", "conf", "-o", model])
    return model


def main() -> None:
    if not shutil.which("spin"):
        print("skipped: spin is not installed")
        return
    with tempfile.TemporaryDirectory(prefix="cosimkit-bench-") as name:
        folder = Path(name)
        against_spin(folder, "nested example", NESTED, [])
        print("In the rings spin tries two limits for each unit, not every order of the limits.")
        for units in (4, 8, 12):
            against_spin(folder, f"{units} rejecting units", rejecting_ring(folder, units), ["2"])


if __name__ == "__main__":
    main()
