"""Both kinds of todolist, as in docs/algorithm.md, behind the protocol of docs/porting.md."""

from __future__ import annotations

import math
import sys
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count, islice
from typing import Any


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

    def lists(self) -> str:
        return " ".join(map(str, self.levels))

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
            self.levels[-1].add_after(path[-1], x, None)
            self.raise_next(path)
            self.settle()
        return not present

    def erase(self, x: int) -> bool:
        path, present = self.search(x)
        if present:
            self.remove_next(path)
            if path[-1].next:  # The successor
                self.raise_next(path)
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

    def forget(self, x: int) -> None:
        """Only a working-todolist remembers anything outside its lists."""

    # Settling

    def settle(self) -> None:
        least = self.thresholds.least_height(self.n)
        if self.h < least:
            self.set_height(least)
        elif self.h > least + 1:
            self.set_height(least + 1)
        elif self.too_many_nodes():
            self.rebuild(self.h)
        elif self.levels[0].size > self.limit(0):
            within = (i for i, level in enumerate(self.levels) if level.size <= self.limit(i))
            self.rebuild(next(within))

    def too_many_nodes(self) -> bool:
        return sum(level.size for level in self.levels) > 4 * self.n

    def limit(self, i: int) -> int:
        return self.thresholds.cap(i)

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
            self.levels[-1].add_after(path[-1], x, None)
        self.access(path, x)
        return not present

    def access(self, path: Path, x: int) -> None:
        self.queue[x] = None
        self.queue.move_to_end(x, last=False)
        self.raise_next(path)
        self.settle()

    def forget(self, x: int) -> None:
        del self.queue[x]

    # Search

    def cross_top(self, x: int) -> Node:
        node = self.levels[0].sentinel
        while node.next and self.less(node.next.key, x):
            node = node.next
        return node

    def search(self, x: int) -> tuple[Path, bool]:
        path = []
        for i, node in enumerate(self.descend(x)):
            path.append(node)
            tests_equality = math.isqrt(i) ** 2 == i or i == self.h
            if tests_equality and self.next_equals(node, x):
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


def reply(todolist: Any, words: list[str]) -> str:
    todolist.comparisons = 0
    match words:
        case ["lists"]:
            return str(todolist.lists())
        case ["lower_bound", x]:
            key = todolist.lower_bound(int(x))
            return f"{'none' if key is None else key} {todolist.comparisons}"
        case [("insert" | "erase" | "find") as operation, x]:
            yes = getattr(todolist, operation)(int(x))
            return f"{'yes' if yes else 'no'} {todolist.comparisons}"
    raise ValueError(f"not a request that this port knows: {' '.join(words)}")


def serve(kinds: Mapping[str, Callable[[float], Any]]) -> None:
    """Speak the protocol. Each kind makes an empty todolist from its epsilon."""
    todolist = kinds["plain"](0.2)
    try:
        for line in sys.stdin:
            match line.partition("#")[0].split():
                case ["new", kind, epsilon] if kind in kinds:
                    todolist = kinds[kind](float(epsilon))
                    print("ok", flush=True)
                case [_, *_] as words:
                    print(reply(todolist, words), flush=True)
    except ValueError as error:
        sys.exit(f"{sys.argv[0]}: {error}")


if __name__ == "__main__":
    serve({"plain": Todolist, "working": WorkingTodolist})
