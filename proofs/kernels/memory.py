"""Memory that is plain bytes at known addresses, or else the columns of claim.h."""
import itertools
import struct

import z3  # type: ignore[import]
from z3 import And, Extract, Not

from ir import Refused
from operations import TRUE, Term, Value, either, folded, fresh, known, number, regrouped, resized
from prover import Prover

SPACING = 1 << 40  # of objects


class Memory:
    def __init__(self, prover: Prover) -> None:
        self.prover = prover
        self.addresses = itertools.count(SPACING, SPACING)
        self.bytes: dict[int, tuple[Term, int]] = {}  # a value that was stored, and which byte
        self.found_in: dict[Term, frozenset[int]] = {}

    def allocate(self, size: int, align: int) -> Term:
        start = next(self.addresses) + align  # aligned no better than was asked
        whole = fresh(8 * size or 8)
        self.bytes.update((start + i, (whole, i)) for i in range(size))
        return number(start, 64)

    def store(self, guard: Term, address: Term, value: Value) -> None:
        start = known(address)
        for lane in value:
            size = lane.size() // 8
            if not size or any(start + i not in self.bytes for i in range(size)):
                raise Refused("a store to anything but plain bytes")
            if guard is not TRUE:
                old = regrouped(self.load(guard, number(start, 64), size), lane.size())
                [lane] = either(guard, [lane], old)
            self.bytes.update((start + i, (lane, i)) for i in range(size))
            start += size

    def load(self, guard: Term, address: Term, size: int, align: int = 1,
             is_pointer: bool = False) -> Value:
        """The result has lanes of any one width."""
        address = self.on_path(guard, address)
        places = [known(address) + i for i in range(size)] if z3.is_bv_value(address) else [0]
        if any(place not in self.bytes for place in places):
            self.prover.forbid(And(guard, address & align - 1 != 0), "a load is not aligned")
            return self.load_entries(guard, address, size, is_pointer)
        cells = [self.bytes[place] for place in places]
        whole = cells[0][0]
        is_whole = all(x is whole and i == place for place, (x, i) in enumerate(cells))
        if is_whole and whole.size() == 8 * size:
            return [whole]
        return [folded([Extract(8 * i + 7, 8 * i, x)], [[x]])[0] for x, i in cells]

    def on_path(self, guard: Term, address: Term) -> Term:
        """A pointer to plain bytes that only some paths have stored is known on those."""
        if not z3.is_app_of(address, z3.Z3_OP_ITE):
            return address
        was_stored, stored, _ = address.children()
        is_plain = z3.is_bv_value(stored) and known(stored) in self.bytes
        return stored if is_plain and not self.prover.may_hold(guard, Not(was_stored)) else address

    def load_entries(self, guard: Term, address: Term, size: int, is_pointer: bool) -> Value:
        tried = []
        for column in self.prover.columns:
            count, rest = divmod(size, struct.calcsize(column.format))
            fits = rest == 0 and (count == 1 or size == count * column.stride)
            if fits and self.objects(address) & self.objects(column.start):
                offset = address - column.start
                bits = 16 if column.stride.bit_count() == 1 else 11  # Division is slow to prove.
                index = resized(z3.UDiv(resized(offset, bits), column.stride), 16)
                inside = And(offset == resized(index * column.stride, 64),
                             z3.ULE(resized(index, 64) + count, column.length))
                tried.append((inside, column, index, count))
        # Of the columns of one object, a load is held to that of its own kind, or else to that
        # which it reads in one example.
        tried = [each for each in tried if (each[1].format == "P") == is_pointer] or tried
        if len(tried) > len(self.objects(address)) and (model := self.prover.example(guard)):
            tried = [each for each in tried if z3.is_true(model.eval(each[0], True))]
        self.prover.forbid(And(guard, *(Not(each[0]) for each in tried)), "it reads outside")
        value: Value = []
        for inside, column, index, count in tried:
            here = And(guard, inside) if tried[1:] else guard
            lanes = [self.prover.read(column, here, index + i, count > 1) for i in range(count)]
            value = either(inside, lanes, regrouped(value, lanes[0].size())) if value else lanes
        return value or [fresh(8 * size)]

    def objects(self, address: Term) -> frozenset[int]:
        """Those whose addresses go into the term. To miss one can only make a proof fail."""
        if z3.is_bv_value(address):
            return frozenset({round(address.as_signed_long() / SPACING)} - {0})
        if address not in self.found_in:
            is_mixture = address.decl().kind() in (z3.Z3_OP_BADD, z3.Z3_OP_BSUB, z3.Z3_OP_ITE)
            parts = map(self.objects, address.children() if is_mixture else [])
            self.found_in[address] = frozenset().union(*parts)
        return self.found_in[address]
