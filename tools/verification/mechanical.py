"""Every small mechanical change to the library and the checker, and seeded samples of them."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from verification.builder import digest
from verification.cpp_text import code_only, is_whole_statement
from verification.mutant import Mutant

SOURCES = ("src/todolist/**/*.h", "invariants/*.h", "invariants/*.cc",
           "invariants/todolist/**/*.h", "harness/*.h", "harness/*.cc")

# clang-format puts spaces around a binary operator, and not around a bracket, * or & of a type.
BINARY = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||",
          "||": "&&", "+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "+=": "-=", "-=": "+=",
          "<<": ">>", ">>": "<<", "&": "|", "|": "&"}
OTHER = {"++": "--", "--": "++", "!": "", "std::min": "std::max", "std::max": "std::min"}
TRUTH = {"true": "false", "false": "true"}


def changes_to(line: str) -> Iterator[tuple[str, int, str, str]]:
    """The kind, column, old text and new text of each change within a line of code."""
    for found in re.finditer(r"(?<= )[-+*/%<>=!&|]+(?= |$)", line):
        if found[0] in BINARY:
            yield "operator", found.start(), found[0], BINARY[found[0]]
    for found in re.finditer(r"(?<!operator)(\+\+|--|!(?!=))|\bstd::(min|max)\b", line):
        yield "operator", found.start(), found[0], OTHER[found[0]]
    for found in re.finditer(r"\b(true|false)\b", line):
        yield "constant", found.start(), found[0], TRUTH[found[0]]
    for found in re.finditer(r"(?<![\w.'])\d+(?=U?(?![\w.']))", line):
        number = int(found[0])
        yield "constant", found.start(), found[0], str(0 if number == 1 else number + 1)


def mutants_of(path: str, text: str) -> Iterator[Mutant]:
    code = code_only(text).split("\n")
    seen: Counter[str] = Counter()
    start = 0
    for index, line in enumerate(code):
        changes = list(changes_to(line))
        if is_whole_statement(code, index):
            indent = len(line) - len(line.lstrip())
            statement = text[start + indent:start + len(line.rstrip())]
            changes.append(("statement", indent, statement, ""))
        seen[line.strip()] += 1
        for kind, column, old, new in changes:
            # No line number goes into the name, so that it outlasts edits to other lines.
            name = digest(path, line.strip(), seen[line.strip()], column, new)[:8]
            yield Mutant(name, kind, path, start + column, old, new)
        start += len(line) + 1


def mechanical_mutants(tree: Path) -> list[Mutant]:
    files = sorted(file for pattern in SOURCES for file in tree.glob(pattern))
    return [mutant for file in files
            for mutant in mutants_of(str(file.relative_to(tree)), file.read_text())]


def shuffled(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """Adding or removing a mutant leaves the others in the same order."""
    return sorted(mutants, key=lambda mutant: digest(seed, mutant.name))


def describe(mutant: Mutant, text: str) -> str:
    line = text.count("\n", 0, mutant.start) + 1
    if mutant.group == "statement":
        return f"{mutant.path}:{line}: without {mutant.old}"
    before = text[:mutant.start].rpartition("\n")[2].lstrip()
    after = text[mutant.start + len(mutant.old):].partition("\n")[0]
    return f"{mutant.path}:{line}: {before}[{mutant.old} => {mutant.new}]{after}"
