"""Makes gdb show todolist's containers, iterators and node handles as it shows std::map's.

Load it with `source PATH/todolist_printers.py`, at gdb's prompt or in ~/.gdbinit. It only reads
memory and calls nothing in the program, so it works on a core file too.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Optional, Union

import gdb  # type: ignore[import]
import gdb.printing  # type: ignore[import]

Value = Any  # gdb.Value
Type = Any  # gdb.Type

OPTIONS = r"todolist::((checked|poisoned)\w*::)?"


def plain(type_: Type) -> Type:
    return type_.strip_typedefs().unqualified()


def name_of(type_: Type) -> str:
    """A class's name, less all template arguments and the namespace of its build options."""
    name, replaced = re.sub(OPTIONS, "todolist::", str(plain(type_).tag)), 1
    while replaced:
        name, replaced = re.subn(r"<[^<>]*>", "", name)
    return name


def sibling(pointer: Value, name: str) -> Type:
    """Another type that is declared in the same class as the one pointed to."""
    outer = plain(plain(pointer.type).target()).tag.rpartition("::")[0]
    return gdb.lookup_type(f"{outer}::{name}")


def member(value: Value, *names: str) -> Optional[Value]:
    """The first of these that the value has. Standard libraries differ in their names."""
    for name in names:
        try:
            return value[name]
        except gdb.error as error:
            if isinstance(error, gdb.MemoryError):
                raise
    return None


def read(address: Value, offset: int, type_: Type) -> Value:
    return gdb.Value(int(address) + offset).cast(type_.pointer()).dereference()


def after(address: Value, size: int, type_: Type, index: int = 0) -> Value:
    """An entry of the array that follows `size` bytes."""
    padding = -size % plain(type_).alignof  # gdb forgets the alignas of a const type.
    return read(address, size + padding + index * type_.sizeof, type_)


def stored(storage: Value) -> Value:
    return storage.cast(plain(storage.type).template_argument(0))


def in_box(box: Value, slot: Type) -> Value:
    """The element of a boxed_slot, which comes after its hook if it has one."""
    while not name_of(slot).endswith("boxed_slot"):
        slot = plain(slot).fields()[0].type
    element, hook = plain(slot).template_argument(0), plain(slot).template_argument(1)
    return after(box, hook.sizeof if hook.fields() else 0, element)


def held(slot: Value) -> Value:
    box = member(slot, "box_")
    return stored(slot["element_"]) if box is None else in_box(box, slot.type)


def cached(key: Value) -> Value:
    """A cached key's own copy, or else the element that has the key."""
    copy = member(key, "copy")
    return held(key["slot"]) if copy is None else stored(copy)


# A class for each engine reads its memory. The caller of walk() stops at size(). at_cursor() gives
# an iterator's element, and at_walker() the key or element of one of level(i), or else None.
class Packed:
    def size(self, engine: Value) -> int:
        sizes = engine["lists_"]["nodes_"]["sizes_"]
        return int(sizes[0]) if sizes else 0

    def walk(self, engine: Value) -> Iterator[Value]:
        memory = engine["lists_"]["nodes_"]["memory_"]
        node, link = sibling(memory, "node"), sibling(memory, "link")
        at = memory
        while True:
            at = memory + read(at, node.sizeof, link)["next"]
            yield held(read(at, 0, node)["slot"])

    def at_cursor(self, cursor: Value) -> Optional[Value]:
        memory, node = cursor["memory"], cursor["node"]
        return held(read(memory + node, 0, sibling(memory, "node"))["slot"]) \
            if memory and node else None

    def at_walker(self, walker: Value) -> Optional[Value]:
        return cached(walker["to"]["key"]) if walker["to"] else None


class Working:
    def node(self, nodes: Value, node_id: Union[Value, int]) -> Value:
        first = nodes["first_"]
        return read(first, 8 * int(node_id), plain(first.type).target())

    def size(self, engine: Value) -> int:
        return int(engine["tree_"]["store_"]["queue_"]["keys_"])

    def walk(self, engine: Value) -> Iterator[Value]:
        nodes = engine["tree_"]["store_"]["nodes_"]
        at = self.node(nodes, 0)
        while True:
            at = self.node(nodes, at["next"])
            yield held(at["slot"])

    def at_cursor(self, cursor: Value) -> Optional[Value]:
        nodes, node = cursor["nodes"], cursor["node"]
        return held(self.node(nodes, node)["slot"]) if nodes["first_"] and node else None

    def at_walker(self, walker: Value) -> Optional[Value]:
        return cached(self.node(walker["nodes"], walker["at"])["key"]) if walker["at"] else None


def internal_type(pointer: Value, name: str) -> Type:
    """A type of the same build as the one pointed to."""
    library = str(plain(plain(pointer.type).target()).tag).partition("internal::")[0]
    return gdb.lookup_type(f"{library}internal::{name}")


class Blocked:
    tree = "tree_"

    def header(self, leaf: Value) -> int:
        return 32

    def child(self, branch: Value, index: Union[Value, int]) -> Value:
        header = internal_type(branch, "blocked::branch").sizeof
        return after(branch, header, branch.type, int(index))

    def element(self, leaf: Value, index: Union[Value, int], slot: Type) -> Value:
        return held(read(leaf, self.header(leaf) + int(index) * plain(slot).sizeof, slot))

    def size(self, engine: Value) -> int:
        return int(engine[self.tree]["size"])

    def walk(self, engine: Value) -> Iterator[Value]:
        block = engine[self.tree]["root"]
        for _ in range(int(block["band"])):
            block = self.child(block, 0)
        while block and block["count"] > 0:
            for index in range(int(block["count"])):
                yield self.element(block, index, plain(engine.type).template_argument(4))
            block = block["next"]

    def at_cursor(self, cursor: Value) -> Optional[Value]:
        leaf, index = cursor["leaf"], cursor["index"]
        if not leaf or index >= leaf["count"]:
            return None
        return self.element(leaf, index, plain(cursor.type).template_argument(1))

    def at_walker(self, walker: Value) -> Optional[Value]:
        block, index = walker["block_"], walker["position_"] - 1
        if not block:
            return None
        for _ in range(int(block["band"])):  # A branch's key is the last one under that entry.
            block = self.child(block, index)
            index = block["count"] - 1
        shape = plain(plain(walker.type).template_argument(0))
        entry = self.header(block) + int(index) * int(shape.template_argument(3))
        if int(shape.template_argument(2)) == 0:
            return read(block, entry, shape.template_argument(0))
        return key_in_box(read(block, entry, block.type), shape)


def key_in_box(box: Value, shape: Type) -> Value:
    return read(box, int(shape.template_argument(6)), shape.template_argument(0))


class Stable(Blocked):
    tree = "state_"

    def header(self, leaf: Value) -> int:
        return int(internal_type(leaf, "blocked::hooked_leaf").sizeof)

    def walk(self, engine: Value) -> Iterator[Value]:
        if engine["state_"]["root"]:
            yield from super().walk(engine)
            return
        box = engine["state_"]["first"]
        while True:
            yield in_box(box, plain(engine.type).template_argument(4))
            box = read(box, 0, box.type)  # Its hook is the link to the next.

    def at_cursor(self, cursor: Value) -> Optional[Value]:
        return in_box(cursor["box_"], plain(cursor.type).template_argument(0)) \
            if has_box(cursor) else None

    def at_walker(self, walker: Value) -> Optional[Value]:
        if not walker["box_"]:
            return super().at_walker(walker["in_blocks_"])
        return key_in_box(walker["box_"], plain(plain(walker.type).template_argument(0)))


def has_box(cursor: Value) -> bool:
    return bool(cursor["box_"] and cursor["guess_"] != 1)


def engine_for(part: Value) -> Any:
    """By the namespace, within todolist::internal, of one of an engine's types."""
    engines = {"packed": Packed, "working": Working, "blocked": Blocked, "stable": Stable}
    return engines[name_of(part.type).split("::")[2]]()


def linked_key(node: Value) -> Value:
    key = member(node, "key")
    if key is not None:
        return key.dereference()
    in_queue = node["in_queue"]
    unwrapped = member(in_queue, "_M_current")  # With _GLIBCXX_DEBUG.
    in_queue = in_queue if unwrapped is None else unwrapped
    links = member(in_queue, "_M_node", "__ptr_")
    return after(links, 2 * node.type.sizeof, sibling(node, "entry"))["key"]


def linked_walk(node: Value) -> Iterator[Value]:
    while node:
        yield linked_key(node)
        node = node["next"]


def has_expired(weak: Value) -> bool:
    counts = member(weak, "_M_refcount")
    if counts is not None:
        return bool(counts["_M_pi"]["_M_use_count"] == 0)
    # libc++ counts from -1, after the table pointer of a class that programs do not describe.
    block = weak["__cntrl_"]
    return bool(read(block, block.type.sizeof, gdb.lookup_type("long")) < 0)


def is_stale(iterator: Value) -> bool:
    """Only a checked build can tell."""
    life = member(iterator["cursor_"], "life_")
    if life is None:
        changes = member(iterator["stamp_"], "changes_")
        count = None if changes is None else member(changes, "_M_ptr", "__ptr_")
        return bool(count is not None and count
                    and count.dereference() != iterator["stamp_"]["seen_"])
    token, cursor = member(life, "token_"), iterator["cursor_"]
    if token is None or not has_box(cursor):
        return False
    return has_expired(token) or not read(cursor["box_"], 0, cursor["box_"].type)


@dataclass
class Printer:
    _name: str
    _value: Value


class ContainerPrinter(Printer):
    def _contents(self) -> tuple[int, Iterator[Value]]:
        if "::linked_" in self._name:
            bottom = self._value["bottom_"]
            return int(bottom["size"]), linked_walk(bottom["sentinel"]["next"])
        engine = self._value["todolist_core_"]["engine"]
        return engine_for(engine).size(engine), engine_for(engine).walk(engine)

    def to_string(self) -> str:
        size = self._contents()[0]
        return f"{self._name} with {size} element{'' if size == 1 else 's'}"

    def children(self) -> Iterator[tuple[str, Value]]:
        size, elements = self._contents()
        for index, element in zip(range(size), elements):
            if self.display_hint():
                yield f"[{2 * index}]", element["first"]
                yield f"[{2 * index + 1}]", element["second"]
            else:
                yield f"[{index}]", element

    def display_hint(self) -> Optional[str]:
        return "map" if self._name.endswith("map") else None


class IteratorPrinter(Printer):
    def to_string(self) -> Union[Value, str]:
        value, type_ = self._value, plain(self._value.type)
        if self._name.endswith("level_iterator") and "::linked_" in name_of(value["walker_"].type):
            found = next(linked_walk(value["walker_"]["at"]), None)
        elif self._name.endswith("level_iterator"):
            found = engine_for(value["walker_"]).at_walker(value["walker_"])
            if found is not None and plain(found.type) != plain(type_.template_argument(0)):
                found = found["first"]
        elif is_stale(value):
            return "invalid iterator"
        else:
            cursor = value["cursor_"]
            found = engine_for(cursor).at_cursor(cursor)
        return "non-dereferenceable iterator for associative container" if found is None else found


class NodeHandlePrinter(Printer):
    def _is_full(self) -> bool:
        allocator = self._value["allocator_"]
        payload = member(allocator, "_M_payload")
        return bool(allocator["__engaged_"] if payload is None else payload["_M_engaged"])

    def to_string(self) -> str:
        elements = plain(plain(self._value.type).fields()[0].type).template_argument(0)
        name = "node handle for " + ("map" if name_of(elements).endswith("map_elements") else "set")
        return f"{name} with element" if self._is_full() else f"empty {name}"

    def children(self) -> Iterator[tuple[str, Value]]:
        if self._is_full():
            yield "[contained value]", held(stored(self._value["slot_"]))


PRINTERS = {
    r"todolist::\w+_(multi)?(set|map)": ContainerPrinter,
    r"todolist::internal::facade::(element|level)_iterator": IteratorPrinter,
    r"todolist::internal::facade::node_handle": NodeHandlePrinter,
}


class Lookup(gdb.printing.PrettyPrinter):  # type: ignore[misc]
    def __call__(self, value: Value) -> Optional[object]:
        if plain(value.type).code in (gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
            value = value.referenced_value()
        name = name_of(value.type) if str(plain(value.type).tag).startswith("todolist::") else ""
        return next((printer(name, value) for pattern, printer in PRINTERS.items()
                     if re.fullmatch(pattern, name)), None)


gdb.printing.register_pretty_printer(None, Lookup("todolist"), replace=True)
