"""What the monitor costs: time beside the units' own, time for an action, and memory."""

import json
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from measure import build_folder, report

BUILD = build_folder()
EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
TANK = EXAMPLES / "tank" / "scenario.conf"


def measure(*arguments: object) -> dict[str, Any]:
    command = [BUILD / "bench" / "bench_monitor", *map(str, arguments)]
    return json.loads(subprocess.check_output(command))


def overhead() -> None:
    for name in ["five-generators", "four-generators"]:
        times = measure("overhead", EXAMPLES / "power-system" / f"{name}.conf")
        for key, what in [("run", "3000 steps with setup"), ("first", "the first step alone")]:
            plain, monitored = times[key]
            detail = f"{plain * 1e6:.0f} us plain, {monitored * 1e6:.0f} us monitored"
            report(f"monitored / plain, {name}, {what}", monitored / plain, detail, at_most=1.02)


def pairs(folder: Path, count: int, looped: bool) -> Path:
    """Pairs of units that feed each other. With both inputs reactive, each pair needs a loop."""

    def unit(reactive: bool) -> dict[str, Any]:
        return {
            "inputs": {"u": {"reactivity": "reactive" if reactive else "delayed"}},
            "outputs": {"y": {"dependencies-init": [], "dependencies": []}},
        }

    units = {f"{side}{i}": unit(looped or side == "b") for i in range(count) for side in "ab"}
    connections = [f"{a}{i}.y -> {b}{i}.u" for i in range(count) for a, b in ["ab", "ba"]]
    path = folder / f"pairs-{count}-{looped}.json"
    path.write_text(json.dumps({"scenario": {"fmus": units, "connections": connections}}))
    return path


def action_cost(folder: Path) -> None:
    """A cost in the scenario's size would show as thousands. What remains is cache misses."""
    for looped, what in [(False, "no loops"), (True, "a loop for each pair")]:
        small, large = (measure("actions", pairs(folder, n, looped), 500_000) for n in [5, 50_000])
        detail = f"{small['seconds'] * 1e9:.0f} ns, {large['seconds'] * 1e9:.0f} ns"
        ratio = large["seconds"] / small["seconds"]
        report(f"an action among 100,000 units / 10, {what}", ratio, detail, at_most=5)
        ratio = large["running"] / large["setup"]
        detail = f"{large['running']} in 10 million actions, {large['setup']} in setup"
        report(f"allocations running / in setup, {what}", ratio, detail, at_most=0)


def long_run() -> None:
    run = measure("steps", TANK, 10**8)
    early, late = run["peaks"]
    detail = f"{late} KiB; steps of 0.001 end at {run['time']!r}"
    report("peak memory after 10^8 steps / after 3000", late / early, detail, at_most=1.05)


def long_trace() -> None:
    def lines(*actions: dict[str, Any]) -> bytes:
        return "".join(json.dumps(action) + "\n" for action in actions).encode()

    level = [{"get": "tank.level"}, {"set": "controller.level"}]
    valve = [{"get": "controller.valve"}, {"set": "tank.valve"}]
    step = lines({"step": "tank", "by": 0.001}, *level, {"step": "controller", "by": 0.001}, *valve)
    command = [BUILD / "cosim-monitor", TANK, "--quiet"]
    peaks = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as monitor:
        monitor.stdin.write(lines(*level, *valve, {"event": "initialized"}))
        for steps in [3000, 497_000]:
            monitor.stdin.write(step * steps + lines({"query": "time", "unit": "tank"}))
            monitor.stdin.flush()
            assert json.loads(monitor.stdout.readline())["ok"]
            status = Path(f"/proc/{monitor.pid}/status").read_text()
            peaks.append(int(re.findall(r"VmHWM:\s*(\d+)", status)[0]))
    what = "cosim-monitor's peak after 3 million lines / after 18,000"
    report(what, peaks[1] / peaks[0], f"{peaks[1]} KiB", at_most=1.05)


overhead()
with tempfile.TemporaryDirectory() as scratch:
    action_cost(Path(scratch))
long_run()
long_trace()
