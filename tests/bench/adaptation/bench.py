"""A tenfold multi-rate adaptation of a trivial FMU against a hand-written C wrapper."""

import math
import subprocess
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from measure import Command, build_folder, compare, report

STEPS = 2 * 10**6
HERE = build_folder().resolve() / "tests/bench/adaptation"
DRIVE = HERE / "bench_adaptation_drive"
INNER = HERE / "unpacked/trivial"


def guid(folder: Path) -> str:
    return ElementTree.parse(folder / "modelDescription.xml").getroot().attrib["guid"]


def adapted(name: str, folder: Path) -> Command:
    with zipfile.ZipFile(HERE / f"{name}.fmu") as archive:
        archive.extractall(folder)
    binary = folder / "binaries/linux64/Adapted.so"
    return [DRIVE, binary, name, guid(folder), (folder / "resources").as_uri(), str(STEPS)]


def by_hand(name: str) -> Command:
    wrapper = HERE / "libbench_adaptation_wrapper.so"
    return [DRIVE, wrapper, name, guid(INNER), INNER / "binaries/linux64/trivial.so", str(STEPS)]


def measure(name: str, what: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        commands = [adapted(name, Path(scratch)), by_hand(name)]
        results = [float(subprocess.check_output(command)) for command in commands]
        assert math.isclose(*results, rel_tol=1e-8), results
        ours, theirs = compare(*commands)
    detail = f"{ours.seconds / STEPS * 1e9:.0f} ns, {theirs.seconds / STEPS * 1e9:.0f} ns a step"
    report(f"adapted / hand-written, {what}", ours.seconds / theirs.seconds, detail, at_most=3)


measure("tenfold", "tenfold multi-rate")
measure("interpolated", "tenfold with an interpolated input")
