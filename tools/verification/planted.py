"""Reads the TOML files in planted_bugs/. A bug is a table:

    ["What it breaks".its-name]
    file = "src/todolist/linked_set.h"
    old = "text that the file has exactly once"
    new = "what takes its place"
    try_first = "//proptests:amortized_test"  # Optional: saves time if few tests can catch it.
    no_input_shows = "why"  # Optional: keeps an engine's bug out of the draw of --fuzz.
"""

import tomllib
from pathlib import Path
from typing import Any

from verification.mutant import Mutant
from verification.targets import ToolError

FOLDER = Path(__file__).parent / "planted_bugs"
NEEDED = {"file", "old", "new"}


def mutant_of(name: str, group: str, fields: dict[str, Any], tree: Path) -> Mutant:
    if fields.keys() - {"try_first", "no_input_shows"} != NEEDED:
        raise ToolError(f"{name} needs file, old and new, and may have try_first and "
                        "no_input_shows")
    if fields["old"] == fields["new"]:
        raise ToolError(f"{name} changes nothing")
    file = tree / fields["file"]
    text = file.read_text() if file.is_file() else ""
    if (matches := text.count(fields["old"])) != 1:
        raise ToolError(f"{name} no longer applies: {fields['file']} has its old text "
                        f"{matches} times")
    return Mutant(name, group, fields["file"], text.index(fields["old"]), fields["old"],
                  fields["new"], fields.get("try_first"), fields.get("no_input_shows"))


def planted_bugs(tree: Path, folder: Path = FOLDER) -> list[Mutant]:
    """Insists that all of them apply to the sources in `tree`."""
    bugs: dict[str, Mutant] = {}
    faults = []
    for file in sorted(folder.glob("*.toml")):
        try:
            groups = tomllib.loads(file.read_text())
        except tomllib.TOMLDecodeError as error:
            raise ToolError(f"{file}: {error}") from error
        for group, members in groups.items():
            for name, fields in members.items():
                try:
                    if name in bugs:
                        raise ToolError(f"two bugs are called {name}")
                    bugs[name] = mutant_of(name, group, fields, tree)
                except ToolError as error:
                    faults.append(f"{file.name}: {error}")
    if faults:
        raise ToolError("\n".join(faults))
    return list(bugs.values())
