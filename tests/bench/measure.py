"""What the benchmarks share: timing whole commands against each other, and printing ratios."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

Command = Sequence[Union[str, Path]]


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def build_folder() -> Path:
    return Path(sys.argv[1])


def run_once(command: Command, folder: Optional[Path] = None) -> Cost:
    """The command must succeed. Its peak is never below this script's own size at the fork."""
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, env={**os.environ, "LC_ALL": "C"}
    ) as child:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, command)
    return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024)


def compare(*commands: Command, rounds: int = 5, folder: Optional[Path] = None) -> list[Cost]:
    """Each command's best round. The commands take turns, so that noise meets them alike."""
    costs = [[run_once(command, folder) for command in commands] for _ in range(rounds)]
    return [
        Cost(min(cost.seconds for cost in own), min(cost.peak_bytes for cost in own))
        for own in zip(*costs)
    ]


def report(
    what: str,
    ratio: float,
    detail: str = "",
    at_most: Optional[float] = None,
    at_least: Optional[float] = None,
) -> None:
    target = ""
    if at_most is not None:
        target = f"at most {at_most:g}: {'met' if ratio <= at_most else 'MISSED'}"
    if at_least is not None:
        target = f"at least {at_least:g}: {'met' if ratio >= at_least else 'MISSED'}"
    print(f"{what:<62} {ratio:9.3f}  {target:<22} {detail}".rstrip(), flush=True)
