"""One change to one file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Mutant:
    name: str
    group: str
    path: str
    start: int
    old: str
    new: str
    try_first: str | None = None  # The label of a test.
    no_input_shows: str | None = None  # Why no fuzzer can find it.

    def apply(self, text: str) -> str:
        return text[:self.start] + self.new + text[self.start + len(self.old):]
