"""Talks to cosim-monitor while running the water tank. Usage: client.py tank/scenario.conf"""

import json
import subprocess
import sys
from typing import Any

monitor = subprocess.Popen(
    ["cosim-monitor", sys.argv[1]], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)


def tell(**line: Any) -> dict[str, Any]:
    print(json.dumps(line), file=monitor.stdin, flush=True)
    return json.loads(monitor.stdout.readline())


def copy(source: str, target: str) -> bool:
    return tell(get=source)["ok"] and tell(set=target)["ok"]


assert copy("tank.level", "controller.level") and copy("controller.valve", "tank.valve")
assert tell(event="initialized")["ok"] and tell(step="tank", by=0.1)["ok"]

answer = tell(query="may", action={"step": "controller", "by": 0.1})
print(answer["message"], "\nenabled:", json.dumps(answer["enabled"]))

assert copy("tank.level", "controller.level") and tell(step="controller", by=0.1)["ok"]
print("the controller is at time", tell(query="time", unit="controller")["time"])
monitor.stdin.close()
sys.exit(monitor.wait())
