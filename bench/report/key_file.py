"""Reads a user's keys, one a line or in a CSV table. docs/performance.md has the rules."""

import csv
import re
import shlex
import sys
from argparse import Namespace
from collections import Counter
from itertools import islice
from pathlib import Path

Row = tuple[int, list[str]]  # its line, and its cells

SEPARATORS = "\t;|,"  # The first wins a tie, since a table with semicolons may have decimal commas.
ONE_COLUMN = "\x1f"  # A separator that text does not have.
LONGEST_HEADING = 10
WHOLE = "or pass --keys-as strings to take whole lines"
# What a spreadsheet may write for a number. Addresses and dates do not group in threes.
NUMBER = re.compile(r"['\"]?[-+−]?\d+([.,'_\s]\d{3})*([.,]\d+)?([eE][-+]?\d+)?['\"]?")
FRAME = re.compile(r"```.*|sep=.?|[-=+|: ]*(---|===)[-=+|: ]*|\(\d+ rows?\)")


def lines_of(name: str) -> list[str]:
    data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    text = data.decode("utf-8-sig", errors="surrogateescape")
    if bad := re.search("[\0\udc80-\udcff]", text):
        line, source = text.count("\n", 0, bad.start()) + 1, "UTF-16" if "\0" in text else "CP1252"
        raise ValueError(f"{name}:{line}: this is not UTF-8 text. If it is {source}, convert it "
                         f"with: iconv -f {source} -t UTF-8 {shlex.quote(name)}")
    return [line.rstrip() for line in re.split(r"\r\n?|\n", text)]


def words_of(text: Path) -> list[str]:
    """The runs of letters in a file or a folder's own files, in order and in lower case."""
    files = [one for one in sorted(text.glob("*")) if one.is_file() and not one.is_symlink()]
    return [word for file in files or [text] for line in lines_of(str(file))
            for word in re.findall(r"[^\W\d_]+", line.lower())]


def separator_of(lines: list[str]) -> str:
    """The one that cuts most rows to one width. The lower half decides, as it has no title."""
    def share(separator: str) -> float:
        widths = [len(row) for row in islice(csv.reader(lines, delimiter=separator), 1000) if row]
        lower = widths[len(widths) // 2:]
        split = [width for width in lower if width > 1]
        return max(Counter(split).values()) / len(lower) if 2 * len(split) > len(lower) else 0

    return max(ONE_COLUMN + SEPARATORS, key=share)


def rows_of(name: str, lines: list[str], separator: str) -> list[Row]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, strict=True,
                        skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append((line, [cell.strip() for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"{name}:{line}: the quotes are not those of CSV ({error}). "
                         f"Mend them, {WHOLE}") from None
    return [row for row in rows if any(row[1])]


def heading_of(rows: list[Row]) -> int:
    """The last line of a title or header, or 0. It shows by words above a column of numbers."""
    def filled(row: Row) -> int:
        return len(row[1]) - row[1].count("")

    def has_number(row: Row) -> bool:  # or a number gone wrong, such as 12x
        return any(NUMBER.fullmatch(cell) or re.fullmatch(r"[-+]?\d\w*", cell) for cell in row[1])

    top = rows[:LONGEST_HEADING + 1]
    if 2 * sum(map(has_number, rows[len(rows) // 2:][:1000])) > min(1000, len(rows) / 2):
        data = [i for i, row in enumerate(top) if has_number(row)]
    elif rows and filled(rows[-1]) > 1:  # Among words only a title shows, by its one cell,
        data = [i for i, row in enumerate(top) if filled(row) > 1]
    else:  # or in a single column as phrases with an empty row beneath.
        data = [i for i in range(1, len(top) - 1)
                if top[i - 1][0] + 1 < top[i][0] == top[i + 1][0] - 1
                and all(" " in "".join(cells) for _, cells in top[:i])]
    return top[data[0] - 1][0] if data and data[0] > 0 else 0


def refuse_stray_rows(name: str, body: list[Row], heading_width: int) -> None:
    for line, cells in body:
        is_total = line == body[-1][0] and len(cells) > 1 and cells[0].lower().endswith("total")
        if is_total or FRAME.fullmatch("".join(cells)):
            raise ValueError(f"{name}:{line}: this is a frame or a total. Delete it, {WHOLE}")
        if any(cells[max(heading_width, len(body[0][1])):]):
            raise ValueError(f"{name}:{line}: this row has more cells than the first. "
                             f"Put quotes round a cell that holds the separator, {WHOLE}")


def column_of(given: Namespace, lines: list[str]) -> tuple[int, list[tuple[int, str]]]:
    """The last line of the heading, and the line and the chosen cell of each row below it."""
    name, column = given.keys, given.column
    by_name = column is not None and not re.fullmatch(r"-?\d+", column)
    if given.skip and not by_name:
        lines = [""] * min(given.skip, len(lines)) + lines[given.skip:]
    rows = rows_of(name, lines, separator_of(lines))
    last = heading_of(rows) if given.skip is None else given.skip
    if by_name:
        places = [(line, i) for line, cells in rows[:LONGEST_HEADING + (given.skip or 0)]
                  for i, cell in enumerate(cells) if cell.casefold() == column.strip().casefold()]
        if not places or [line for line, _ in places].count(places[0][0]) > 1:
            how_many = "more than one" if places else "no"
            raise ValueError(f"{name}: {how_many} column is called '{column}'")
        last, index = max(places[0][0], given.skip or 0), places[0][1]
    body = [row for row in rows if row[0] > last]
    used = {i for _, cells in body for i, cell in enumerate(cells) if cell} or {0}
    if column is None and len(used) > 1:
        raise ValueError(f"{name}:{body[0][0]}: this is a row of a table. Choose a column with "
                         f"--column, by its name or its number from 1, {WHOLE}")
    if not by_name:
        index = int(column) - 1 if column else min(used)
    if not 0 <= index <= max(used):
        raise ValueError(f"{name}: column {column} has no keys. Columns count from 1, and have "
                         "tabs, semicolons, bars or commas between them")
    refuse_stray_rows(name, body, max((len(row[1]) for row in rows if row[0] <= last), default=0))
    return last, [(line, cells[index]) for line, cells in body if any(cells[index:index + 1])]


def read_keys(given: Namespace) -> tuple[str, list[str], list[str]]:
    """Whether they are integers or strings, the keys in order, and notes for the user."""
    lines = lines_of(given.keys)
    if given.keys_as == "strings" and given.column is None:
        last = given.skip or 0
        cells = [(n, line.strip()) for n, line in enumerate(lines, 1) if line and n > last]
    else:
        last, cells = column_of(given, lines)
    if not cells:
        raise ValueError(f"{given.keys}: there are no keys in it")
    keys = [key for _, key in cells]
    notes = [f"Skipped line {n}, {line!r}." for n, line in enumerate(lines[:last], 1) if line]
    numbers = sum(1 for key in keys if NUMBER.fullmatch(key))
    if given.keys_as == "strings" or (given.keys_as is None and 2 * numbers < len(keys)):
        if given.skip is None:
            notes.append(f"The first key is {keys[0]!r}. If that is a title or a header, "
                         f"pass --skip {cells[0][0]}.")
        return "strings", keys, notes[-LONGEST_HEADING:]
    for line, key in cells:
        if not re.fullmatch(r"[-+]?0*[0-9]{1,19}", key) or not -2**63 <= int(key) < 2**63:
            raise ValueError(f"{given.keys}:{line}: {key!r} is not an integer of 64 bits. "
                             "To take the keys as strings, pass --keys-as strings")
    return "integers", keys, notes[-LONGEST_HEADING:]
