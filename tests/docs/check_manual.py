"""Follows the README and the tutorial as a reader would, and checks the manual's links and help."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv.pop(1))
PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:Save this as `([^`]+)`:\n\n)?^```(\w*)\n(.*?)^```", re.S | re.M)
MARK = "--- next command ---\n"


def steps(page: Path) -> list[tuple[str, str]]:
    """Each shell command that the page asks for, with the output that it shows."""
    found = []
    for saved, language, body in BLOCK.findall(page.read_text()):
        if saved:
            found.append((f"cat >{saved} <<'END'\n{body}END", ""))
        elif language == "console":
            found += [tuple(part.split("\n", 1)) for part in re.split(r"^\$ ", body, flags=re.M)[1:]]
    return found


def pattern(shown: str) -> str:
    """A line of three dots stands for any lines."""
    lines = shown.splitlines(keepends=True)
    return "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in lines)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    maxDiff = None

    def follow(self, page: Path) -> None:
        asked = steps(page)
        self.assertGreater(len(asked), 2)
        with tempfile.TemporaryDirectory() as folder:
            checkout = Path(folder)
            (checkout / "examples").symlink_to(SOURCE / "examples")
            (checkout / "build").mkdir()
            for entry in [*BUILD.glob("cosim-*"), BUILD / "examples"]:
                (checkout / "build" / entry.name).symlink_to(entry)
            script = "".join(f"{command}\necho \"status $?\"; printf -- '{MARK}'\n" for command, _ in asked)
            output = subprocess.run(
                ["sh", "-c", script],
                cwd=checkout,
                env={**os.environ, "TMPDIR": folder},
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                check=True,
            ).stdout.split(MARK)[:-1]
        self.assertEqual(len(output), len(asked))
        for (command, shown), actual in zip(asked, output):
            expected = pattern(shown) + f"status {int(': error: ' in shown)}\n"
            self.assertTrue(re.fullmatch(expected, actual), f"$ {command}\n{actual}")

    def test_the_readme_shows_what_its_commands_print(self) -> None:
        self.follow(SOURCE / "README.md")

    def test_the_tutorial_shows_what_its_commands_print(self) -> None:
        self.follow(SOURCE / "docs/tutorial.md")

    def test_each_command_is_listed_with_its_help(self) -> None:
        path = SOURCE / "docs/commands.md"
        page = updated = path.read_text()
        commands = sorted(BUILD.glob("cosim-*"))
        self.assertEqual(len(commands), 7)
        for command in commands:
            text = subprocess.run([command, "--help"], capture_output=True, text=True).stdout
            block = re.compile(f"(?<=```text\n)Usage: {command.name} [^`]*")
            updated, count = block.subn(lambda _, text=text: text, updated)
            self.assertEqual(count, 1, command.name)
        if os.environ.get("COSIMKIT_UPDATE_GOLDEN"):
            path.write_text(updated)
        else:
            self.assertEqual(page, updated)

    def test_every_link_leads_somewhere(self) -> None:
        broken = []
        for page in PAGES:
            for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", BLOCK.sub("", page.read_text())):
                name, _, anchor = link.partition("#")
                target = page.parent / name if name else page
                if not target.exists() or (anchor and anchor not in anchors(target)):
                    broken.append(f"{page.name}: {link}")
        self.assertEqual(broken, [])

    def test_the_readme_lists_every_page(self) -> None:
        readme = PAGES[0].read_text()
        self.assertEqual([page.name for page in PAGES[1:] if f"(docs/{page.name}" not in readme], [])


if __name__ == "__main__":
    unittest.main()
