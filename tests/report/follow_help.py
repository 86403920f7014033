"""Edits a model's text as a reader would, knowing only the words of a `help:` line."""

import re
from typing import NamedTuple, Optional

ACTION = r"\{[^{}]*\}"
LINE = r"\d+(?: at column \d+)?"
ANCHOR = rf"this action|this loop|(?:{ACTION}|the loop) on line {LINE}"
ORIGIN = rf"(?: \(moved from line ({LINE})\))?"
PLACE = (rf"(before|after|in the if-retry-needed of) ({ANCHOR})"
         r"|at the end of (?:initialization|this step procedure)")


class Span(NamedTuple):
    start: int
    end: int


class Editor:
    """Collects changes against the original text, so that its line numbers stay true."""

    def __init__(self, text: str, line: int, column: int) -> None:
        self.text = text
        self.code = re.sub(r"#.*", lambda comment: " " * len(comment[0]), text)
        self.lines = [0] + [newline.end() for newline in re.finditer("\n", text)] + [len(text)]
        self.here = self.lines[line - 1] + column - 1
        self.changes: list[tuple[Span, str]] = []

    def bracketed(self, start: int) -> Span:
        depth = 0
        for bracket in re.compile(r"[][{}]").finditer(self.code, start):
            depth += 1 if bracket[0] in "[{" else -1
            if depth == 0:
                return Span(start, bracket.end())
        raise ValueError("unbalanced brackets")

    def on_line(self, pattern: str, place: str) -> int:
        """`place` is a line, perhaps with a column, and must leave the reader no choice."""
        line, _, column = place.partition(" at column ")
        start, end = self.lines[int(line) - 1], self.lines[int(line)]
        found = [match.start() for match in re.compile(pattern).finditer(self.code, start)
                 if match.start() < end and column in ("", str(match.start() - start + 1))]
        assert len(found) == 1, f"{len(found)} of {pattern} on line {place}"
        return found[0]

    def action(self, typed: str, line: str) -> Span:
        pattern = r"\s*".join(re.escape(word) for word in re.findall(r"[\w.-]+|\S", typed))
        return self.bracketed(self.on_line(pattern, line))

    def anchor(self, words: str) -> Span:
        if words.startswith("this "):
            return self.bracketed(self.here)
        typed, line = words.rsplit(" on line ", 1)
        if typed == "the loop":
            return self.bracketed(self.on_line(r'\{\s*"?loop', line))
        return self.action(typed, line)

    def insert(self, offset: int, text: str) -> None:
        self.changes.append((Span(offset, offset), text))

    def remove(self, span: Span) -> None:
        comma = re.compile(r"[ \t]*,").match(self.code, span.end)
        self.changes.append((Span(span.start, comma.end() if comma else span.end), ""))

    def append_to_list(self, offset: int, text: str) -> None:
        self.insert(self.bracketed(self.code.index("[", offset)).end - 1, f"\n{text}\n")

    def append_to_retry(self, loop: Span, text: str) -> None:
        body = self.bracketed(self.code.index("[", self.code.index("iterate", loop.start)))
        retry = self.code.find("if-retry-needed", body.end, loop.end)
        if retry < 0:
            self.insert(body.end, f"\nif-retry-needed: [{text}]")
        else:
            self.append_to_list(retry, text)

    def put(self, text: str, relation: Optional[str], anchor: str) -> None:
        if relation is None:
            self.append_to_list(self.procedure(), text)
        elif relation == "before":
            self.insert(self.anchor(anchor).start, f"{text}\n")
        elif relation == "after":
            self.insert(self.anchor(anchor).end, f"\n{text}")
        else:
            self.append_to_retry(self.anchor(anchor), text)

    def procedure(self) -> int:
        """Where the list of the failing procedure opens."""
        opening = self.code.find("[")
        while self.bracketed(opening).end <= self.here:
            opening = self.code.index("[", self.bracketed(opening).end)
        return opening

    def follow_leader(self, pair: str) -> None:
        leader = pair.split(": ")[1]
        steps = re.compile(r'\{\s*"?step"?:\s*([^\s,}]+)[^}]*\}')
        for step in steps.finditer(self.code, *self.bracketed(self.procedure())):
            if step[1] != leader:
                self.changes.append((Span(*step.span()), f"{{step: {step[1]}, {pair}}}"))

    def wrap(self, first: str, last: str, loop: str, saves: str) -> None:
        opening, closing = loop.split("...")
        for save in re.findall(ACTION, saves):
            self.put(save, "before", first)
        self.insert(self.anchor(first).start, opening)
        self.insert(self.anchor(last).end, closing)

    def obey(self, clause: str) -> None:
        if words := re.fullmatch(rf"put (.*?) (?:{PLACE}){ORIGIN}", clause):
            for typed, line in re.findall(rf"({ACTION}){ORIGIN}", words[1]):
                if line or words[4]:
                    self.remove(self.action(typed, line or words[4]))
            self.put("\n".join(re.findall(ACTION, words[1])), words[2], words[3])
        elif words := re.fullmatch(rf"move this action (?:{PLACE})", clause):
            self.put(self.text[slice(*self.anchor("this action"))], words[1], words[2])
            self.remove(self.anchor("this action"))
        elif words := re.fullmatch(rf"remove ({ANCHOR})", clause):
            self.remove(self.anchor(words[1]))
        elif words := re.fullmatch(rf"change ({ANCHOR}) to ({ACTION})", clause):
            self.changes.append((self.anchor(words[1]), words[2]))
        elif words := re.fullmatch(rf"add (\S+) to (until-\S+) on line ({LINE})", clause):
            self.append_to_list(self.on_line(f'"?{words[2]}', words[3]), words[1])
        elif words := re.fullmatch(r"have every other unit step with (\S+ [^\s,]+).*", clause):
            self.follow_leader(words[1])
        else:
            raise ValueError(f"cannot follow: {clause}")

    def result(self) -> str:
        pieces, done = [], 0
        for span, text in sorted(self.changes, key=lambda change: change[0]):
            assert span.start >= done, "two changes overlap"
            pieces += [self.text[done:span.start], text]
            done = span.end
        return "".join(pieces) + self.text[done:]


def follow_help(text: str, line: int, column: int, help_text: str) -> str:
    """`line` and `column` are the violation's."""
    editor = Editor(text, line, column)
    wrapping = rf"wrap (?:everything from ({ANCHOR}) to )?({ANCHOR}) in (.*?)(, and put .*)?"
    if words := re.fullmatch(wrapping, help_text):
        editor.wrap(words[1] or words[2], words[2], words[3], words[4] or "")
    else:
        for clause in help_text.split(", and "):
            editor.obey(clause)
    return editor.result()
