"""Loading costs time and memory in proportion to the size of descriptions and systems."""

import tempfile
from pathlib import Path
from typing import Callable

from measure import build_folder, compare, report

GROWTH = 4
ROOM_FOR_NOISE = 1.5


def write_description(path: Path, variables: int) -> None:
    """Half are inputs and half are outputs, and no output has a `dependencies` attribute."""
    with path.open("w") as file:
        file.write('<fmiModelDescription fmiVersion="2.0"><CoSimulation/><ModelVariables>\n')
        for i in range(variables):
            causality = "output" if i % 2 else "input"
            file.write(
                f'<ScalarVariable name="x{i}" valueReference="{i}" causality="{causality}">'
                "<Real/></ScalarVariable>\n"
            )
        file.write("</ModelVariables><ModelStructure>")
        for name in ("Outputs", "InitialUnknowns"):
            file.write(f"<{name}>\n")
            file.writelines(f'<Unknown index="{i + 1}"/>\n' for i in range(1, variables, 2))
            file.write(f"</{name}>")
        file.write("</ModelStructure></fmiModelDescription>\n")


def wide_pair(folder: Path, variables: int) -> Path:
    """Two units of one FMU, where each output of the first feeds an input of the second."""
    write_description(folder / f"{variables}.xml", variables)
    path = folder / f"{variables}.conf"
    with path.open("w") as file:
        file.write(f'scenario.fmus {{a.path = "{variables}.xml", b.path = "{variables}.xml"}}\n')
        file.write("scenario.connections = [\n")
        file.writelines(f"a.x{i + 1} -> b.x{i}\n" for i in range(0, variables, 2))
        file.write("]\n")
    return path


def long_chain(folder: Path, components: int) -> Path:
    write_description(folder / "small.xml", 2)
    path = folder / f"{components}.ssd"
    with path.open("w") as file:
        file.write("<SystemStructureDescription><System><Elements>\n")
        file.writelines(f'<Component name="c{i}" source="small.xml"/>\n' for i in range(components))
        file.write("</Elements><Connections>\n")
        file.writelines(
            f'<Connection startElement="c{i - 1}" startConnector="x1" endElement="c{i}" '
            'endConnector="x0"/>\n'
            for i in range(1, components)
        )
        file.write("</Connections></System></SystemStructureDescription>\n")
    return path


def measure(what: str, write: Callable[[Path, int], Path], size: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        files = [write(Path(name), count) for count in (size, GROWTH * size)]
        small, large = compare(*([build_folder() / "cosim-synth", f] for f in files), rounds=3)
    title = f"{GROWTH * size:,} against {size:,} {what}"
    report(
        f"{title}: time",
        large.seconds / small.seconds,
        f"{large.seconds:.2f} s, {small.seconds:.2f} s",
        at_most=GROWTH * ROOM_FOR_NOISE,
    )
    report(
        f"{title}: memory",
        large.peak_bytes / small.peak_bytes,
        f"{large.peak_bytes >> 20} MiB, {small.peak_bytes >> 20} MiB",
        at_most=GROWTH * ROOM_FOR_NOISE,
    )


if __name__ == "__main__":
    measure("variables", wide_pair, 100_000)
    measure("SSP components", long_chain, 20_000)
