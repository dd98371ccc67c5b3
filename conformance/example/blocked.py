"""The blocked layout, as in docs/blocked.md, behind the protocol of docs/porting.md.

Usage: blocked.py B, where B is the number of lists in a band.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from todolist import Thresholds, serve


@dataclass(eq=False, slots=True)
class Block:
    band: int
    entries: list[Any]  # A leaf's keys, or a branch's children.
    parent: Block | None = None
    left: Block | None = None
    right: Block | None = None

    def hold(self, entries: list[Any]) -> None:
        self.entries = entries
        if self.band > 0:
            for child in entries:
                child.parent = self

    def key(self, j: int) -> int:
        """The key of an entry. A faster port would keep a copy of each child's closing key."""
        entry = self.entries[j]
        for _ in range(self.band):
            entry = entry.entries[-1]
        return int(entry)

    def gap(self) -> int:
        return len(self.entries) - (1 if self.right or self.band > 0 else 0)

    def onwards(self) -> Iterator[Block]:
        block: Block | None = self
        while block:
            yield block
            block = block.right


class Blocked:
    def __init__(self, b: int, epsilon: float) -> None:
        self.b, self.width, self.half = b, 1 << b, 1 << (b - 1)
        self.thresholds = Thresholds(epsilon)
        growth = 2 - epsilon / 2
        self.f = max(math.floor(math.prod([growth] * b)) + 1, self.half)
        self.root = Block(0, [])
        self.n = 0
        self.comparisons = 0

    def most(self, block: Block) -> int:
        return self.width if block.band > 0 else self.width - 1

    # The lists

    def in_use(self) -> int:
        return self.b * self.root.band + self.root.gap().bit_length()

    def first_of(self, band: int) -> Block:
        block = self.root
        while block.band > band:
            block = block.entries[0]
        return block

    def keys_at(self, rise: int) -> Iterator[int]:
        band, step = rise // self.b, 1 << (rise % self.b)
        if band <= self.root.band:
            for block in self.first_of(band).onwards():
                yield from map(block.key, range(step - 1, block.gap(), step))
                if block.right:
                    yield block.key(-1)

    def lists(self) -> str:
        h = max(self.thresholds.least_height(self.n), self.in_use() - 1)
        return " ".join(f"[{' '.join(map(str, self.keys_at(h - i)))}]" for i in range(h + 1))

    # Search

    def less(self, a: int, b: int) -> bool:
        self.comparisons += 1
        return a < b

    def search(self, x: int) -> tuple[Block, int]:
        """The leaf and index of the least key that is not below x, or else the end."""
        block = self.root
        while True:
            passed, gap = 0, block.gap()
            for rise in reversed(range(self.b)):
                if (ahead := passed + (1 << rise)) <= gap:
                    passed = ahead if self.less(block.key(ahead - 1), x) else passed
                elif block.right:
                    self.less(block.key(-1), x)  # Known to be false, but the full search asks.
            if block.band == 0:
                return block, passed
            block = block.entries[passed]

    def holds(self, leaf: Block, j: int, x: int) -> bool:
        return j < len(leaf.entries) and not self.less(x, leaf.entries[j])

    def find(self, x: int) -> bool:
        return self.holds(*self.search(x), x)

    def lower_bound(self, x: int) -> int | None:
        leaf, j = self.search(x)
        return leaf.key(j) if j < len(leaf.entries) else None

    # Sharing and merging

    def mend(self, left: Block, right: Block) -> None:
        both, most = left.entries + right.entries, self.most(left)
        if len(both) <= most:
            right.hold(both)
            self.remove(left)
            return
        least = max(self.half, len(both) - most)

        def needs_help(block: Block) -> bool:
            return not self.half <= len(block.entries) <= most

        def far(block: Block) -> int:
            return least if len(block.entries) > most else len(both) - least

        if not left.left and needs_help(left):
            kept = far(left)
        elif not right.right and needs_help(right):
            kept = len(both) - far(right)
        else:
            kept = len(both) // 2
        left.hold(both[:kept])
        right.hold(both[kept:])

    # Insert

    def insert(self, x: int) -> bool:
        leaf, j = self.search(x)
        if self.holds(leaf, j, x):
            return False
        leaf.entries.insert(j, x)
        self.n += 1
        if len(leaf.entries) == self.width:
            if leaf.left and self.has_room(leaf.left):
                self.mend(leaf.left, leaf)
            elif leaf.right and self.has_room(leaf.right):
                self.mend(leaf, leaf.right)
            else:
                self.split(leaf)
        self.settle()
        return True

    def has_room(self, leaf: Block) -> bool:
        return len(leaf.entries) < self.width - 1 - self.width // 8

    def split(self, block: Block) -> None:
        if not block.parent:
            self.root = Block(block.band + 1, [])
            self.root.hold([block])
        elif len(block.parent.entries) == self.width:
            self.split(block.parent)
        assert block.parent
        added = Block(block.band, [], block.parent, block.left, block)
        if block.left:
            block.left.right = added
        block.left = added
        added.hold(block.entries[: self.half])
        del block.entries[: self.half]
        block.parent.entries.insert(block.parent.entries.index(block), added)

    # Erase

    def erase(self, x: int) -> bool:
        leaf, j = self.search(x)
        if not self.holds(leaf, j, x):
            return False
        del leaf.entries[j]
        self.n -= 1
        self.refill(leaf)
        self.settle()
        return True

    def refill(self, block: Block) -> None:
        if block is not self.root and len(block.entries) < self.half:
            left = block.left or block
            assert left.right
            self.mend(left, left.right)
        elif block.band > 0 and len(block.entries) == 1:
            self.root = block.entries[0]
            self.root.parent = None

    def remove(self, block: Block) -> None:
        assert block.parent and block.right
        block.right.left = block.left
        if block.left:
            block.left.right = block.right
        block.parent.entries.remove(block)
        self.refill(block.parent)

    # Settle

    def settle(self) -> None:
        # This says d > H(n) + 2, without working out H(n).
        if self.in_use() >= 3 and self.n <= self.thresholds.cap(self.in_use() - 3):
            self.rebuild()

    def rebuild(self) -> None:
        for band in reversed(range(self.root.band)):
            blocks = list(self.first_of(band).onwards())
            i = self.thresholds.least_height(self.n) + 1 - (band + 1) * self.b
            if i >= 0 and len(blocks) - 1 <= self.thresholds.cap(i):
                break
        while len(blocks) > 1:
            blocks = self.parents_for(blocks)
        self.root = blocks[0]

    def parents_for(self, children: list[Block]) -> list[Block]:
        c = len(children)
        count = 1 if c <= self.width else max(c // self.f, -(-c // self.width))
        parents = [Block(children[0].band + 1, []) for _ in range(count)]
        begin = 0
        for j, parent in enumerate(parents):
            end = begin + (c - begin) // (count - j)
            parent.hold(children[begin:end])
            begin = end
        for left, right in zip(parents, parents[1:]):
            left.right, right.left = right, left
        return parents


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdecimal() or int(sys.argv[1]) < 2:
        sys.exit("blocked.py: give b, the number of lists in a band, which is 2 or more")
    serve({"plain": lambda epsilon: Blocked(int(sys.argv[1]), epsilon)})
