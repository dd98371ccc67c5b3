"""Keeps what a claim supposes and forbids, and asks Z3 for inputs that break it."""
import itertools
import struct
import time
from functools import partial
from typing import Callable, NamedTuple

import z3  # type: ignore[import]
from z3 import And, Implies, Not

from operations import TRUE, Term, number

LONGEST_SHOWN = 64


class Counterexample(Exception):
    pass


class Column(NamedTuple):
    """See claim.h."""
    name: str
    format: str
    start: Term
    length: Term
    stride: int
    entry: Callable[[Term, Term], Term]  # of a guard and an index


class Read(NamedTuple):
    column: Column
    guard: Term
    place: Term
    value: Term
    is_lane: bool


def shown_as(format: str, model: Term, bits: Term) -> float:
    whole = model.eval(bits, True).as_long().to_bytes(8, "little")
    value: float = struct.unpack_from("<" + format, whole)[0]
    return value


def consistent(reads: list[Read]) -> list[Term]:
    """An entry reads the same twice. No proof needs to know that of two vectors."""
    return [Implies(And(a.guard, b.guard, a.place == b.place), a.value == b.value)
            for a, b in itertools.combinations(reads, 2)
            if a.column is b.column and not (a.is_lane and b.is_lane)]


class Prover:
    def __init__(self, seconds: int) -> None:
        self.deadline = time.monotonic() + seconds
        self.columns: list[Column] = []
        self.shown: list[tuple[str, str, Term]] = []  # name, format and bits
        self.givens: list[Term] = []
        self.facts: list[Term] = []  # about the entries that have been read
        self.reads: list[Read] = []
        self.settled = 0, 0  # so many facts and reads
        self.faults: list[tuple[Term, str]] = []
        self.no_fault = TRUE
        self.is_reading = False

    def example(self, *conditions: Term) -> Term:
        solver = z3.Then("simplify", "fpa2bv", "simplify", "bit-blast", "sat").solver()
        solver.set(timeout=max(1, int(1000 * (self.deadline - time.monotonic()))))
        solver.add(*self.givens, *conditions)
        answer = solver.check()
        if answer == z3.unknown or time.monotonic() > self.deadline:
            raise TimeoutError("timed out")
        return solver.model() if answer == z3.sat else None

    def may_hold(self, *conditions: Term) -> bool:
        return self.example(*conditions) is not None

    def suppose(self, condition: Term) -> None:
        """It must not hide an earlier fault, as an impossible key outside a block would."""
        (self.facts if self.is_reading else self.givens).append(Implies(self.no_fault, condition))

    def forbid(self, fault: Term, what: str) -> None:
        self.faults.append((fault, what))
        self.no_fault = And(self.no_fault, Not(fault))

    def read(self, column: Column, guard: Term, index: Term, is_lane: bool = False) -> Term:
        was_reading, self.is_reading = self.is_reading, True
        value = column.entry(guard, index)
        self.is_reading = was_reading
        self.reads.append(Read(column, guard, index, value, is_lane))
        return value

    def settle(self) -> None:
        """Rules out the faults so far. It tries with little to go on first, which is quicker."""
        facts, reads = self.facts[self.settled[0]:], self.reads[self.settled[1]:]
        fault = Not(self.no_fault)
        if self.may_hold(fault, *facts) and self.may_hold(fault, *facts, *consistent(reads)):
            broken = [fault, *self.facts, *consistent(self.reads)]
            if (model := self.example(*broken)) is not None:
                raise Counterexample(self.describe(broken, model, reads))
        self.settled, self.faults, self.no_fault = (len(self.facts), len(self.reads)), [], TRUE

    def describe(self, broken: list[Term], model: Term, latest: list[Read]) -> str:
        """Fills in the entries that nothing has read."""
        columns = [c for c in self.columns if c.name and any(read.column is c for read in latest)]
        short = self.example(*broken, *(z3.ULE(c.length, LONGEST_SHOWN) for c in columns))
        model = model if short is None else short
        lengths = [model.eval(column.length, True).as_long() for column in columns]
        self.no_fault = TRUE
        rows = [[self.read(column, TRUE, number(i, 16)) for i in range(min(length, LONGEST_SHOWN))]
                for column, length in zip(columns, lengths)]
        for column, length, row in zip(columns, lengths, rows):
            broken.append(column.length == length)
            for read in (read for read in self.reads if read.column is column):
                if (i := model.eval(read.place, True).as_long()) < len(row):
                    broken.append(Implies(read.guard, And(read.place == i, read.value == row[i])))
        broken += self.facts
        if (model := self.example(*broken)) is None:
            raise TimeoutError("neither proved nor refuted")
        for is_falling in False, True:  # The same keys may fail in order too.
            tidy = [x == model.eval(y, True) for column, row in zip(columns, rows)
                    for x, y in zip(row, sorted(row, reverse=is_falling,
                                                key=partial(shown_as, column.format, model)))]
            if (better := self.example(*broken, *tidy)) is not None:
                model = better
                break

        lines = [next(what for fault, what in self.faults if z3.is_true(model.eval(fault, True)))]
        lines += [f"{name} = {shown_as(format, model, bits)}" for name, format, bits in self.shown]
        for column, length, row in zip(columns, lengths, rows):
            values = [shown_as(column.format, model, x) for x in row]
            lines.append(f"{column.name}[{length}] = {values}")
        return "\n    ".join(lines)
