"""Changes to one file: the planted bugs, and every small mechanical change."""

import hashlib
import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from verification.targets import ToolError

DATA = Path("tools/verification")
SOURCES = ("src/todolist/**/*.h", "invariants/todolist/**/*.h", "harness/*.h", "harness/*.cc")

# clang-format puts spaces around a binary operator, and not around a bracket, * or & of a type.
OPERATOR = r"(?<= )[-+*/%<>=!&|]+(?= |$)|(?<!operator)(\+\+|--|!(?!=))|\bstd::(min|max)\b"
OTHER = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
         "+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "+=": "-=", "-=": "+=", "<<": ">>",
         ">>": "<<", "&": "|", "|": "&", "++": "--", "--": "++", "!": "", "std::min": "std::max",
         "std::max": "std::min", "true": "false", "false": "true", "1": "0"}
CONSTANT = r"\b(true|false)\b|(?<![\w.'])\d+(?=U?(?![\w.']))"
NOT_CODE = r"""(?msx) //[^\n]* | /\*.*?\*/ | ^\#[^\n]*
    | "(?:\\.|[^"\\\n])*" | (?<!\w)'(?:\\.|[^'\\\n])+'"""
# An assignment, a call, or an `if` or loop with its body. A declaration has a space before its
# first bracket or `=`, between the type and the name.
STATEMENT = r"""(?x) \ + (?! static_assert | .*=\ (?:default|delete); )
    ((?: (?:if|for|while)\ \( | delete\  | \+\+ | -- | break | continue
      | [^\s(]*\( | \S+\ [-+*/|&]?=\  ) .* ;) \ *"""


@dataclass(frozen=True)
class Mutant:
    name: str
    group: str
    file: str
    old: str
    new: str
    start: int | None = None  # A planted bug has none, since its file has the old text just once.
    try_first: str | None = None  # The label of a test that few others can stand in for.
    no_input_shows: str | None = None  # Why no fuzzer can find it.

    def applies_to(self, tree: Path) -> bool:
        file = tree / self.file
        return self.start is not None or file.is_file() and file.read_text().count(self.old) == 1

    def changed_text(self, tree: Path) -> str:
        text, start = (tree / self.file).read_text(), self.start or 0
        return text[:start] + text[start:].replace(self.old, self.new, 1)

    def title(self, tree: Path) -> str:
        if self.start is None:
            return f"{self.name} ({self.group})"
        text = (tree / self.file).read_text()
        *lines, before = text[:self.start].split("\n")
        after = text[self.start + len(self.old):].partition("\n")[0]
        change = f"{before.lstrip()}[{self.old} => {self.new}]{after}"
        return f"{self.name} {self.file}:{len(lines) + 1}: {change}"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def sources(tree: Path) -> dict[str, str]:
    return {str(file.relative_to(tree)): file.read_text()
            for pattern in SOURCES for file in sorted(tree.glob(pattern))}


def planted_bugs(tree: Path) -> list[Mutant]:
    """A bug need not name its file if only one of the sources has its old text."""
    bugs: dict[str, Mutant] = {}
    texts = sources(tree)
    for file in sorted((tree / DATA).glob("planted_bugs/*.toml")):
        try:
            for group, members in tomllib.loads(file.read_text()).items():
                for name, fields in members.items():
                    if name in bugs:
                        raise ValueError(f"two bugs are called {name}")
                    holders = [path for path in texts if fields.get("old", "") in texts[path]]
                    found = {"file": holders[0] if len(holders) == 1 else ""}
                    bugs[name] = Mutant(name, group, **found | fields)
        except (TypeError, ValueError) as error:
            raise ToolError(f"{file.name}: {error}") from error
    return list(bugs.values())


def explained_survivors(tree: Path) -> dict[str, str]:
    kinds = tomllib.loads((tree / DATA / "survivors.toml").read_text())
    return {name: f"{kind}: {why}" for kind in kinds for name, why in kinds[kind].items()}


def mutants_of(file: str, text: str) -> Iterator[Mutant]:
    code = re.sub(NOT_CODE, lambda found: re.sub(r"[^\n]", " ", found[0]), text)
    seen: Counter[str] = Counter()
    start, previous = 0, ""
    for line in code.split("\n"):
        changes = [("operator", one.span(), OTHER[one[0]])
                   for one in re.finditer(OPERATOR, line) if one[0] in OTHER]
        changes += [("constant", one.span(), OTHER.get(one[0]) or str(int(one[0]) + 1))
                    for one in re.finditer(CONSTANT, line)]
        whole = previous.endswith((";", "{", "}")) and line.count("(") == line.count(")")
        if whole and (statement := re.fullmatch(STATEMENT, line)):
            changes.append(("statement", statement.span(1), ""))
        seen[line.strip()] += 1
        for kind, (column, end), new in changes:
            # No line number goes into the name, so that it outlasts edits to other lines.
            name = digest(file, line.strip(), seen[line.strip()], column, new)[:8]
            yield Mutant(name, kind, file, text[start + column:start + end], new, start + column)
        start, previous = start + len(line) + 1, line.strip() or previous


def mechanical_mutants(tree: Path) -> list[Mutant]:
    return [mutant for file, text in sources(tree).items() for mutant in mutants_of(file, text)]
