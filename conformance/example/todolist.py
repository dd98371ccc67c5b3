"""Both kinds of todolist, as in docs/algorithm.md, behind the protocol of docs/porting.md."""

from __future__ import annotations

import math
import sys
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count, islice


class Thresholds:
    """The numbers that epsilon fixes."""

    def __init__(self, epsilon: float) -> None:
        if not 0.001 <= epsilon <= 0.9:  # Written this way round so that NaN fails too.
            raise ValueError(f"epsilon must be from 0.001 to 0.9, not {epsilon}")
        self.epsilon = epsilon
        self.powers = [1.0]

    def p(self, i: int) -> float:
        while len(self.powers) <= i:  # Not **, which rounds differently.
            self.powers.append(self.powers[-1] * (2 - self.epsilon))
        return self.powers[i]

    def cap(self, i: int) -> int:
        return math.floor(self.p(i))

    def room(self, i: int) -> int:
        return math.floor((1 / self.epsilon + 1) * self.p(i))

    def least_height(self, n: int) -> int:
        return next(i for i in count() if n <= self.cap(i))


@dataclass(eq=False, slots=True)
class Node:
    key: int
    down: Node | None = None
    next: Node | None = None


class Level:
    """One sorted, singly linked list."""

    def __init__(self, below: Level | None = None) -> None:
        self.sentinel: Node = Node(0, below.sentinel if below else None)  # The 0 is never read.
        self.size = 0

    def __iter__(self) -> Iterator[Node]:
        node = self.sentinel.next
        while node:
            yield node
            node = node.next

    def __str__(self) -> str:
        return "[" + " ".join(str(node.key) for node in self) + "]"

    def add_after(self, before: Node, key: int, down: Node | None) -> Node:
        before.next = Node(key, down, before.next)
        self.size += 1
        return before.next

    def remove_after(self, before: Node) -> None:
        assert before.next
        before.next = before.next.next
        self.size -= 1


# The last node below x in each list, top first.
Path = list[Node]


def is_over(node: Node | None, below: Node | None) -> bool:
    """Tell whether nodes of adjacent lists hold the same key, without comparing keys."""
    return node is not None and node.down is below


class Todolist:
    def __init__(self, epsilon: float) -> None:
        self.thresholds = Thresholds(epsilon)
        self.levels = [Level()]
        self.comparisons = 0

    @property
    def h(self) -> int:
        return len(self.levels) - 1

    @property
    def n(self) -> int:
        return self.levels[-1].size

    # Operations

    def lower_bound(self, x: int) -> int | None:
        *_, last = self.descend(x)
        return last.next.key if last.next else None

    def find(self, x: int) -> bool:
        _, present = self.search(x)
        return present

    def insert(self, x: int) -> bool:
        path, present = self.search(x)
        if not present:
            self.add_to_bottom(path, x)
            self.raise_next(path)
            self.settle()
        return not present

    def erase(self, x: int) -> bool:
        path, present = self.search(x)
        if present:
            self.remove_next(path)
            self.raise_successor(path)
            self.forget(x)
            self.settle()
        return present

    # Search

    def less(self, a: int, b: int) -> bool:
        self.comparisons += 1
        return a < b

    def step(self, node: Node, x: int) -> Node:
        return node.next if node.next and self.less(node.next.key, x) else node

    def cross_top(self, x: int) -> Node:
        return self.step(self.levels[0].sentinel, x)

    def descend(self, x: int) -> Iterator[Node]:
        """Yield the path lazily, so that a caller who stops early compares no more."""
        node = self.cross_top(x)
        yield node
        while node.down:
            node = self.step(node.down, x)
            yield node

    def next_equals(self, node: Node, x: int) -> bool:
        return node.next is not None and not self.less(x, node.next.key)

    def search(self, x: int) -> tuple[Path, bool]:
        path = list(self.descend(x))
        return path, self.next_equals(path[-1], x)

    # Splicing

    def add_to_bottom(self, path: Path, x: int) -> None:
        self.levels[-1].add_after(path[-1], x, None)

    def raise_next(self, path: Path) -> None:
        """Add the key that follows the path in the bottom list to every list that lacks it."""
        for i in reversed(range(self.h)):
            below = path[i + 1].next
            assert below
            if not is_over(path[i].next, below):
                self.levels[i].add_after(path[i], below.key, below)

    def remove_next(self, path: Path) -> None:
        """Remove the key that follows the path in the bottom list from every list that has it."""
        below = None
        for level, before in zip(reversed(self.levels), reversed(path)):
            if not is_over(before.next, below):
                break
            below = before.next
            level.remove_after(before)

    def raise_successor(self, path: Path) -> None:
        if path[-1].next:
            self.raise_next(path)

    def forget(self, x: int) -> None:
        """Only a working-todolist remembers anything outside its lists."""

    # Settling

    def settle(self) -> None:
        if self.too_short():
            self.set_height(self.thresholds.least_height(self.n))
        elif self.too_tall():
            self.set_height(self.thresholds.least_height(self.n) + 1)
        elif self.too_many_nodes():
            self.rebuild(self.h)
        elif self.top_too_long():
            self.rebuild(self.first_within_limit())

    def too_short(self) -> bool:
        return self.h < self.thresholds.least_height(self.n)

    def too_tall(self) -> bool:
        return self.h > self.thresholds.least_height(self.n) + 1

    def too_many_nodes(self) -> bool:
        return sum(level.size for level in self.levels) > 4 * self.n

    def top_too_long(self) -> bool:
        return self.levels[0].size > self.limit(0)

    def limit(self, i: int) -> int:
        return self.thresholds.cap(i)

    def first_within_limit(self) -> int:
        return next(i for i, level in enumerate(self.levels) if level.size <= self.limit(i))

    def set_height(self, h: int) -> None:
        self.levels = [Level() for _ in range(h)] + [self.levels[-1]]
        self.rebuild(h)

    def rebuild(self, i: int) -> None:
        for j in range(i, 0, -1):
            above = self.levels[j - 1] = Level(below=self.levels[j])
            last = above.sentinel
            for node in self.taken_from(j):
                last = above.add_after(last, node.key, node)

    def taken_from(self, j: int) -> Iterable[Node]:
        return islice(self.levels[j], 1, None, 2)


class WorkingTodolist(Todolist):
    def __init__(self, epsilon: float) -> None:
        super().__init__(epsilon)
        self.queue: OrderedDict[int, None] = OrderedDict()  # Q, newest first.

    # Operations

    def find(self, x: int) -> bool:
        path, present = self.search(x)
        if present:
            self.access(path, x)
        return present

    def insert(self, x: int) -> bool:
        path, present = self.search(x)
        if not present:
            self.add_to_bottom(path, x)
        self.access(path, x)
        return not present

    def access(self, path: Path, x: int) -> None:
        self.put_first(x)
        self.raise_next(path)
        self.settle()

    def put_first(self, x: int) -> None:
        self.queue[x] = None
        self.queue.move_to_end(x, last=False)

    def forget(self, x: int) -> None:
        del self.queue[x]

    # Search

    def cross_top(self, x: int) -> Node:
        node = self.levels[0].sentinel
        while node.next and self.less(node.next.key, x):
            node = node.next
        return node

    def tests_equality(self, i: int) -> bool:
        return math.isqrt(i) ** 2 == i or i == self.h

    def search(self, x: int) -> tuple[Path, bool]:
        path = []
        for i, node in enumerate(self.descend(x)):
            path.append(node)
            if self.tests_equality(i) and self.next_equals(node, x):
                return path + list(self.descend_beside(node)), True
        return path, False

    def descend_beside(self, node: Node) -> Iterator[Node]:
        """Finish the path to the key after node. Its own nodes show the way, so compare nothing."""
        while node.down:
            found, node = node.next, node.down
            if node.next and not is_over(found, node.next):
                node = node.next
            yield node

    # Settling

    def too_many_nodes(self) -> bool:
        return False

    def limit(self, i: int) -> int:
        return self.thresholds.room(i)

    def favoured_in(self, i: int) -> set[int]:
        return set(islice(self.queue, self.thresholds.cap(i)))

    def taken_from(self, j: int) -> Iterable[Node]:
        favoured = self.favoured_in(j - 1)
        taken = True  # The first key has no gap before it to close.
        for node in self.levels[j]:
            taken = node.key in favoured or not taken
            if taken:
                yield node


KINDS = {"plain": Todolist, "working": WorkingTodolist}


def answer(todolist: Todolist, operation: str, x: int) -> str:
    match operation:
        case "insert":
            return "yes" if todolist.insert(x) else "no"
        case "erase":
            return "yes" if todolist.erase(x) else "no"
        case "find":
            return "yes" if todolist.find(x) else "no"
        case "lower_bound":
            key = todolist.lower_bound(x)
            return "none" if key is None else str(key)
    raise ValueError(f"unknown operation: {operation}")


def replies(lines: Iterable[str]) -> Iterator[str]:
    todolist = Todolist(0.2)
    for line in lines:
        match line.partition("#")[0].split():
            case []:
                pass
            case ["new", kind, epsilon] if kind in KINDS:
                todolist = KINDS[kind](float(epsilon))
                yield "ok"
            case ["lists"]:
                yield " ".join(str(level) for level in todolist.levels)
            case [operation, key]:
                todolist.comparisons = 0
                result = answer(todolist, operation, int(key))
                yield f"{result} {todolist.comparisons}"
            case _:
                raise ValueError(f"not a request: {line.strip()}")


def main() -> None:
    try:
        for reply in replies(sys.stdin):
            print(reply, flush=True)
    except ValueError as error:
        sys.exit(f"todolist.py: {error}")


if __name__ == "__main__":
    main()
