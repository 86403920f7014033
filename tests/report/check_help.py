"""Following a suggested edit, word for word, does what the report says that it will.

Usage: check_help.py COMMAND_FOLDER [FOLDER OF WRONG MODELS]
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator, Optional

from follow_help import follow_help

SKIPPED = 77
SCREEN_LINES = 40
MOST_ROUNDS = 8
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
COMMANDS = Path(sys.argv[1])

Report = dict[str, Any]


def run(command: str, *arguments: object, text: Optional[str] = None) -> str:
    done = subprocess.run([COMMANDS / command, *map(str, arguments)], input=text,
                          capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1, 2), done.stderr
    return done.stdout


def verify_each(texts: list[str], *options: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.conf") for index in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_text(text)
        return run("cosim-verify", "--each", *options, *paths)


def reports_on(texts: list[str]) -> list[Report]:
    return json.loads(verify_each(texts, "--format", "json"))["models"]


def mended(text: str, violation: Report) -> str:
    return follow_help(text, violation["line"], violation["column"], violation["help"][0])


def mend_completely(text: str, *scenario: Path) -> int:
    """Gives the number of edits that it took."""
    for edits in range(MOST_ROUNDS):
        report = json.loads(run("cosim-verify", *scenario, "-", "--format", "json", text=text))
        if report["verdict"] == "verified":
            return edits
        text = mended(text, report["violation"])
    raise AssertionError(f"still wrong after {MOST_ROUNDS} edits:\n{text}")


def check_folder(folder: Path) -> None:
    paths = sorted(folder.glob("*.conf"))
    assert paths
    for path in paths:
        edits = mend_completely(path.read_text())
        print(f"{path.name}: verified after {edits} edit(s)")
        assert edits > 0


def slips(model: str, chance: random.Random) -> Iterator[str]:
    """The model with an action lost, moved or changed, or an until- list cut short."""
    lines = model.split("\n")
    actions = [i for i, line in enumerate(lines) if re.fullmatch(r"\s*\{[a-z-]+: [^{}]*\}", line)]
    for index in chance.sample(actions, min(5, len(actions))):
        rest = lines[:index] + lines[index + 1:]
        yield "\n".join(rest)
        rest.insert(min(actions, key=lambda i: abs(i - index + chance.gauss(0, 3))), lines[index])
        yield "\n".join(rest)
    yield re.sub(r"(until-[a-z-]+: \[)[^],]+, ", r"\1", model, count=1)
    yield model.replace("set-tentative", "set", 1)
    yield re.sub(r"(\{step: \w+)\}", r"\1, by: 0.5}", model, count=1)
    yield model.replace("can-reject-step = true", "").replace(" f0 = {", " f0 = { can-reject-step = true")


def with_lists_on_one_line(model: str) -> str:
    """Twin actions and loops then share a line."""
    scenario, key, algorithm = model.partition("\ninitialization")
    algorithm = re.sub(r"(?<=[]}])\n\s*(?=[\w{])", ", ", algorithm)
    return scenario + key + re.sub(r"\n\s*", " ", algorithm) + "\n"


def wrong_models(seeds: range) -> Iterator[str]:
    for seed in seeds:
        chance = random.Random(seed)
        scenario = run("cosim-gen", "--shape", "random", "--seed", seed, "--ports", 2,
                       "--units", chance.randint(2, 6), "--rejecting", chance.choice([0, 0, 1, 2]),
                       "--configurations", chance.choice([0, 0, 0, 2]), *["--loops"] * (seed % 2))
        for text in slips(run("cosim-synth", "-", "--format", "conf", text=scenario), chance):
            yield with_lists_on_one_line(text) if seed % 3 == 2 else text


def check_slips(seeds: range) -> None:
    texts = list(wrong_models(seeds))
    wrong = [(text, report["violation"]) for text, report in zip(texts, reports_on(texts))
             if report["verdict"] == "violated"]
    edited = [(text, violation) for text, violation in wrong if violation["edit"] != "none"]
    results = [mended(text, violation) for text, violation in edited]
    for (text, before), result, after in zip(edited, results, reports_on(results)):
        story = f"{before['help']}\n{text}\n{result}\n{after}"
        assert after["verdict"] == ("verified" if before["edit"] == "verifies" else "violated"), story
        assert after["passed"] or after["violation"]["message"] != before["message"] or \
            after["violation"]["steps"] != before["steps"], story
    verifying = sum(violation["edit"] == "verifies" for _, violation in edited)
    print(f"{len(wrong)} wrong models: {len(edited)} get an edit, and {verifying} one that verifies")
    assert len(wrong) > 5 * len(seeds) and verifying > 0.8 * len(wrong)
    printed = re.split(r"(?m)^\S+: violated$", verify_each([text for text, _ in wrong]))
    assert max(report.count("\n") for report in printed) <= SCREEN_LINES


def main() -> int:
    if len(sys.argv) > 2:
        if not Path(sys.argv[2]).is_dir():
            return SKIPPED
        check_folder(Path(sys.argv[2]))
        return 0
    tank = EXAMPLES / "tank"
    assert mend_completely((tank / "broken.json").read_text(), tank / "scenario.conf") == 1
    check_folder(EXAMPLES / "mistakes")
    check_slips(range(16 * int(os.environ.get("COSIMKIT_LONG", "1"))))
    return 0


if __name__ == "__main__":
    sys.exit(main())
