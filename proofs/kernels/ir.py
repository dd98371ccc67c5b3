"""Reads the part of LLVM's textual IR that the kernels need, and refuses the rest."""
import functools
import hashlib
import re
from typing import NamedTuple

TOKEN = re.compile(r'[%@]?"[^"]*"|[<\[]\d+ x|<\{|\}>|[%@]?[-+\w.$]+|\S')
VALUE = re.compile(r'[%@"].*|-?\d.*|true|false|null|undef|poison|zeroinitializer')
GLOBAL = re.compile(r'[%@]"[^"]*"|(@|%struct\.|%class\.)[\w.$]+')
LOCAL = re.compile(r"(?m)(?:%|^(?=[\w.]+:))([\w.]+)")  # a variable or a label
PREDICATE = re.compile(r"[ou]?(eq|ne)|[osu][lg][te]|ord|uno")
# Hints and promises to the optimizer. Where C++ lets a program break one, UBSan has put a check.
IGNORED = re.compile(
    r", !.*| #\d+| ((range|dereferenceable(_or_null)?|nofpclass|sret|alignstack)\([^()]*\)|"
    r"align \d+|nsw|nuw|exact|disjoint|nneg|inbounds|noundef|nonnull|zeroext|signext|tail|fastcc|"
    r"noalias|writable|dead_on_unwind|to)(?=[\s,)]|$)")


class Refused(Exception):
    """The IR has something that has no meaning here."""


class Type(NamedTuple):
    name: str  # its first word
    bits: int  # of a number, a pointer or a lane
    size: int
    align: int
    parts: tuple[tuple[int, "Type"], ...] = ()  # each with its offset


class Operand(NamedTuple):
    type: Type
    words: list[str]  # one, or one for each lane


class Instruction(NamedTuple):
    result: str
    opcode: str  # with the predicate of a comparison
    types: list[Type]
    operands: list[Operand]
    align: int


class Function(NamedTuple):
    parameters: list[str]
    blocks: dict[str, list[str]]  # Each loop comes before whatever it leads to.


class Module:
    def __init__(self, text: str) -> None:
        text = re.sub(r"\n(    |  (?=\]))", " ", text)  # the cases of a switch
        self.types = dict(re.findall(r"(?m)^(%.*) = type (.*)", text))
        self.strings = dict(re.findall(r'(?m)^(@\S+) = .* c"(.*)\\00"', text))
        self.sources = dict(re.findall(r"(?ms)^define [^@]*(@[^(]+)(.*?)^}", text))
        self.function = functools.cache(self._function)
        self.instruction = functools.cache(self._instruction)

    def digest(self, name: str) -> str:
        """The same for two functions or types that differ only in names and hints."""
        if (text := self.sources.get(name) or self.types.get(name)) is None:
            return repr(self.strings.get(name, name))
        text = GLOBAL.sub(lambda used: self.digest(used[0]), IGNORED.sub("", text))
        numbers: dict[str, int] = {}
        text = LOCAL.sub(lambda used: f"%{numbers.setdefault(used[1], len(numbers))}", text)
        return hashlib.sha256(re.sub(" *; preds.*", "", text).encode()).hexdigest()

    def _function(self, name: str) -> Function:
        head, *rest = re.split(r'\n+([\w.]+|".*"):.*\n', self.sources[name])
        if "byval" in head:
            raise Refused(head)
        blocks = {"%" + label: body for label, body in zip(rest[::2], rest[1::2])}
        targets = {label: re.findall(r"label (%[^ ,\n]+)", body) for label, body in blocks.items()}

        def reach(start: str) -> int:
            reached = [start]
            for label in reached:
                reached += set(targets[label]).difference(reached)
            return len(reached)

        order = sorted(blocks, key=reach, reverse=True)
        return Function(re.findall(r"%[\w.]+(?=[,)])", head),
                        {label: blocks[label].splitlines() for label in order})

    def _type(self, words: list[str]) -> Type | None:
        """Takes a type from the front, if one is there."""
        scalar = re.fullmatch(r"i(\d+)|(float)|double|ptr|void|label|metadata", words[0])
        if not (scalar or words[0] in (*self.types, "{", "<{") or words[0].endswith(" x")):
            return None
        word = words.pop(0)
        if scalar:
            bits = int(scalar[1] or (32 if scalar[2] else 64))
            return Type(word, bits, (bits + 7) // 8, (bits + 7) // 8)
        if word in self.types:
            return self._type(TOKEN.findall(self.types[word]))
        members = []
        while member := self._type(words):
            members += [member] * (int(word[1:-2]) if word.endswith(" x") else 1)
            if words.pop(0) != ",":
                break
        else:
            raise Refused(f"the type at {word} {' '.join(words)}")
        parts, end, align = [], 0, 1
        for member in members:
            own = 1 if word == "<{" else member.align
            parts.append((end + -end % own, member))
            end, align = parts[-1][0] + member.size, max(align, own)
        align = end if re.match(r"<\d", word) else align  # a vector
        return Type(word, members[0].bits, end + -end % align, align, tuple(parts))

    def _instruction(self, line: str) -> Instruction:
        """Each value has the type that was named last."""
        words = TOKEN.findall(IGNORED.sub("", line))
        result, words = (words[0], words[2:]) if words[0][0] == "%" else ("", words)
        opcode, types, operands = words.pop(0), [], []
        while words:
            if type := self._type(words):
                types.append(type)
            elif (word := words.pop(0)) == "<":
                end = words.index(">")
                operands.append(Operand(types[-1], words[1:end:3]))
                del words[:end + 1]
            elif VALUE.fullmatch(word):
                operands.append(Operand(types[-1], [word]))
            elif PREDICATE.fullmatch(word) or word == "asm":
                opcode += " " + word
            elif word not in ",()[]":
                raise Refused(line)
        align = re.search(r", align (\d+)", line)
        return Instruction(result, opcode, types, operands, int(align[1]) if align else 1)
