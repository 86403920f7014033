"""Prints the trace of a grid that goes from five generators and two estimators to four and one.

Usage: trace.py [STEPS] | cosim-monitor five-generators.conf --quiet
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
STEPS = int(sys.argv[1]) if len(sys.argv) > 1 else 10


def say(*lines: dict[str, Any]) -> None:
    for line in lines:
        print(json.dumps(line))


def run(scenario: Path) -> None:
    algorithm = json.loads(subprocess.check_output(["cosim-synth", scenario]))
    say(*algorithm["initialization"], {"event": "initialized"})
    for _ in range(STEPS):
        say(*algorithm["cosim-step"]["cosim-step1"])


run(HERE / "five-generators.conf")

# The cast keeps the four generators and the controller as they are, and adds the new estimator.
smaller = HERE / "four-generators.conf"
say({"event": "load", "scenario": "smaller", "path": str(smaller)})
say({"event": "unload", "scenario": "main"}, {"event": "cast"})
run(smaller)

say(*({"query": "time", "unit": unit} for unit in ["generator1", "generator5", "estimator"]))
