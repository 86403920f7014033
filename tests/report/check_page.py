"""The page of cosim-verify --html, in a real browser.

Usage: check_page.py COMMAND_FOLDER
"""

import itertools
import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser, find_chromium

SKIPPED = 77
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
COMMANDS = Path(sys.argv[1]).resolve()
CHROMIUM = find_chromium()
BOX = "e.getBoundingClientRect().toJSON()"


def run(command: str, *arguments: object, text: str = "") -> str:
    done = subprocess.run([COMMANDS / command, *map(str, arguments)], input=text,
                          capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def without_a_step(*shape: object) -> str:
    """A generated model whose last step action is missing."""
    model = run("cosim-synth", "-", "--format", "conf", text=run("cosim-gen", *shape))
    last = list(re.finditer(r"\{step: \w+\}", model))[-1]
    return model[:last.start()] + model[last.end():]


class Page(unittest.TestCase):
    folder: Path
    browser: Browser
    numbers = itertools.count()

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.browser = Browser(CHROMIUM or "", cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        self.assertEqual(len(self.browser.seen("Network.requestWillBeSent")), 1)

    def open(self, *files: object, text: str = "") -> Browser:
        page = self.folder / f"{next(self.numbers)}.html"
        run("cosim-verify", *(files or ["-"]), "--html", page, text=text)
        self.browser.open(page)
        return self.browser

    def open_tank(self) -> Browser:
        return self.open(EXAMPLES / "tank/scenario.conf", EXAMPLES / "tank/broken.json")

    def assert_at(self, row: str, times: list[str], enabled: list[str]) -> None:
        self.assertEqual(self.browser.each("#now"), [row])
        self.assertEqual(self.browser.each(".unit > .time"), times)
        self.assertEqual(self.browser.each("#enabled li"), enabled)

    def test_opens_at_the_deadlock(self) -> None:
        page = self.open_tank()
        self.assert_at("3  step controller", ["t+h", "t"], ["set controller.level"])
        self.assertIn("controller steps before its reactive input", page.each("h1")[0])
        self.assertEqual(page.each(".failed > title"),
                         ["\u2068tank.level\u2069 \u2192 \u2068controller.level\u2069",
                          "controller", "controller.level"])
        self.assertEqual(page.each(".letter"), ["d", "r"])
        self.assertEqual(page.each(".port .time"), ["t", "t+h", "t", "t"])
        self.assertEqual((len(page.each(".wire")), len(page.each(".feedthrough"))), (2, 1))

    def test_steps_by_keyboard(self) -> None:
        page = self.open_tank()
        page.press("ArrowLeft")
        page.press("ArrowLeft")
        self.assert_at("1  step tank", ["t+h", "t"], ["get tank.level"])
        self.assertEqual(page.each(".failed > title"), [])
        page.press("Home")
        self.assert_at("initialization", ["t", "t"], ["get tank.level"])
        page.press("ArrowRight")
        self.assert_at("1  get tank.level", ["t", "t"], ["set controller.level"])
        page.press("PageDown")
        self.assert_at("first step, no unit rejects", ["t", "t"], ["step tank"])
        page.press("End")
        self.assertEqual(page.each("[aria-current] .remark"), ["deadlock"])

    def test_steps_and_scrubs_by_mouse(self) -> None:
        page = self.open_tank()
        page.click("#back")
        self.assertEqual(page.each("#now"), ["2  get tank.level"])
        page.click("#trace li:nth-child(3)")
        self.assertEqual(page.each("#now"), ["2  set controller.level"])
        page.click("#next")
        self.assertEqual(page.each("#now"), ["3  get controller.valve"])
        page.drag("#scrubber", 0.375, 0.75)
        self.assert_at("1  step tank", ["t+h", "t"], ["get tank.level"])

    def test_plays_to_the_end_and_pauses(self) -> None:
        page = self.open_tank()
        page.click("#play")
        self.assertEqual(page.each("#play"), ["Pause"])
        page.press("End")
        self.assertEqual(page.each("#play"), ["Play"])
        page.press("ArrowLeft")
        page.press(" ")
        page.wait_for("document.querySelector('.failed[aria-current]') !== null")
        self.assertEqual(page.each("#play"), ["Play"])

    def test_plays_a_rejection_of_a_verified_algorithm(self) -> None:
        page = self.open(EXAMPLES / "papers/nested.conf")
        self.assertEqual(page.each("#badge"), ["verified"])
        self.assertIn("rejects h, and takes h/2", page.each(".remark"))
        page.press("End")
        self.assertEqual(page.each(".unit > .time"), ["t+3h/2"] * 3)

    def test_follows_the_configuration(self) -> None:
        page = self.open(EXAMPLES / "papers/adaptive.conf")
        page.press("PageDown")
        first = page.each(".letter")
        page.press("End")
        self.assertNotEqual(page.each(".letter"), first)

    def test_stays_readable_at_thirty_units(self) -> None:
        page = self.open(text=without_a_step("--shape", "random", "--units", 30, "--ports", 2))
        boxes = page.each(".unit > rect", BOX)
        room = page.each("#viewport", BOX)[0]
        self.assertEqual(len(boxes), 30)
        for a, b in itertools.combinations(boxes, 2):
            self.assertTrue(a["right"] < b["left"] or b["right"] < a["left"] or
                            a["bottom"] < b["top"] or b["bottom"] < a["top"])
        self.assertLessEqual(max(box["right"] for box in boxes), room["right"])
        self.assertLessEqual(max(box["bottom"] for box in boxes), room["bottom"])
        self.assertGreaterEqual(min(page.each(".unit > .name", f"{BOX}.height")), 10)
        self.assertLessEqual(page.each("[aria-current]", BOX)[0]["bottom"],
                             page.each("#trace", BOX)[0]["bottom"] + 1)
        page.press("+")
        self.assertGreater(page.each(".unit > rect", BOX)[0]["width"], boxes[0]["width"])

    def test_draws_the_neighbourhood_in_a_large_scenario(self) -> None:
        page = self.open(text=without_a_step("--units", 2000, "--ports", 1))
        self.assertRegex(page.each("#omissions")[0], r"Shown: \d\d? of 2000 units")
        self.assertEqual(page.each(".unit.failed > title"), ["f1999"])

    def test_keeps_names_as_text(self) -> None:
        name = '</script><b id=x>"&amp;\x1b\u202e\u200f'
        page = self.open(text=json.dumps({"name": name, "scenario": {"fmus": {name: {}, "é": {}}},
                                          "cosim-step": [{"step": "é"}]}))
        shown = '</script><b id=x>"&amp;\\u001b\\u202e\\u200f'
        self.assertEqual(page.each("#x"), [])
        self.assertEqual(page.each("#name"), [shown])
        self.assertEqual(page.each(".unit > title"), [shown, "é"])


if __name__ == "__main__":
    if not CHROMIUM:
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1])
