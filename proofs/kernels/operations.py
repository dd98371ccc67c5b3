"""What the instructions and intrinsics mean that only compute. Every value is a list of lanes."""
import functools
import operator
import struct
from typing import Any, Callable

import z3  # type: ignore[import]
from z3 import Extract, If

from ir import Refused, Type

Term = Any  # of Z3, which has no annotations
Value = list[Term]
TRUE = z3.BoolVal(True)
number = functools.cache(z3.BitVecVal)
z3.z3.Z3_DEBUG = False  # Its Python would only repeat the checks of its C++, at twice the time.


def fresh(bits: int) -> Term:
    return z3.FreshConst(z3.BitVecSort(bits))


def known(x: Term) -> int:
    if not z3.is_bv_value(x):
        raise Refused("a size, a lane or the address of a store that depends on the inputs")
    return int(x.as_long())


def constant(type: Type, word: str) -> Term:
    if word in ("undef", "poison"):
        return fresh(type.bits)
    if word[0] in '@"':
        raise Refused(word)
    if type.name in ("float", "double") and word != "zeroinitializer":
        real = struct.unpack(">d", bytes.fromhex(word[2:]))[0] if "x" in word else float(word)
        return number(int(struct.pack(">" + type.name[0], real).hex(), 16), type.bits)
    return number(int({"true": 1, "false": 0, "zeroinitializer": 0}.get(word, word)), type.bits)


def folded(result: Value, operands: list[Value]) -> Value:
    is_constant = all(isinstance(lane, z3.BitVecNumRef) for value in operands for lane in value)
    return [z3.simplify(lane) for lane in result] if is_constant else result


def either(condition: Term, yes: Value, no: Value) -> Value:
    if yes is no:
        return yes
    return [a if a.eq(b) else If(condition, a, b) for a, b in zip(yes, no, strict=True)]


def bit(condition: Term) -> Term:
    return If(condition, number(1, 1), number(0, 1))


def resized(x: Term, bits: int, extend: Callable[[int, Term], Term] = z3.ZeroExt) -> Term:
    if bits == x.size():
        return x
    return extend(bits - x.size(), x) if bits > x.size() else Extract(bits - 1, 0, x)


def regrouped(lanes: Value, bits: int) -> Value:
    """The same bits in lanes of another width, the lowest first."""
    if all(lane.size() == bits for lane in lanes):
        return lanes
    whole = z3.Concat(lanes[::-1]) if lanes[1:] else lanes[0]
    return [Extract(low + bits - 1, low, whole) for low in range(0, whole.size(), bits)]


def compare_floats(predicate: str, a: Term, b: Term) -> Term:
    x, y = (z3.fpBVToFP(bits, {32: z3.Float32(), 64: z3.Float64()}[a.size()]) for bits in (a, b))
    holds = {"lt": x < y, "gt": y < x, "le": z3.Not(y < x), "ge": z3.Not(x < y),
             "eq": z3.fpEQ(x, y), "ne": z3.fpNEQ(x, y), "rd": True, "no": False}[predicate[1:]]
    return If(z3.Or(z3.fpIsNaN(x), z3.fpIsNaN(y)), predicate[0] == "u", holds)


def zeros_before_a_one(bits: Value) -> Term:
    count = number(len(bits), len(bits))
    for i in reversed(range(len(bits))):
        count = If(bits[i] == 1, number(i, len(bits)), count)
    return count


def quotient(a: Term, b: Term) -> Term:
    """Wide division is slow to prove, so only small numbers have a known quotient."""
    bits = min(a.size() - 1, 13)
    small = resized(z3.UDiv(resized(a, bits), resized(b, bits)), a.size())
    return If(z3.ULT(a | b, 1 << bits), small, fresh(a.size()))


def with_overflow(operation: Callable[[Term, Term], Term], extend: Term, a: Term, b: Term) -> Value:
    wide = operation(extend(a.size(), a), extend(a.size(), b))
    return [operation(a, b), bit(wide != extend(a.size(), operation(a, b)))]


def packed(a: Value, b: Value) -> Value:
    """With saturation. AVX2 packs each half of a register by itself."""
    lanes = [x for i in range(0, len(a), 8) for x in a[i:i + 8] + b[i:i + 8]]
    return [If(z3.SignExt(8, low) == x, low, If(x < 0, number(-128, 8), number(127, 8)))
            for x in lanes for low in [Extract(7, 0, x)]]


def total(lanes: Value) -> Term:
    """By a tree of sums, each just wide enough, which is the quickest to prove."""
    if len(lanes) == 1:
        return lanes[0]
    low, high = total(lanes[:len(lanes) // 2]), total(lanes[len(lanes) // 2:])
    return resized(low, high.size() + 1) + z3.ZeroExt(1, high)


COMPARISONS = {"eq": operator.eq, "ne": operator.ne, "slt": operator.lt, "sle": operator.le,
               "sgt": operator.gt, "sge": operator.ge, "ult": z3.ULT, "ule": z3.ULE,
               "ugt": z3.UGT, "uge": z3.UGE}
EACH_LANE: dict[str, Callable[..., Term]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "sdiv": quotient,
    "udiv": quotient, "urem": z3.URem, "and": operator.and_, "or": operator.or_,
    "xor": operator.xor, "shl": operator.lshift, "ashr": operator.rshift, "lshr": z3.LShR,
    "umin": lambda a, b: If(z3.ULT(a, b), a, b), "smin": lambda a, b: If(a < b, a, b),
    "umax": lambda a, b: If(z3.ULT(a, b), b, a), "smax": lambda a, b: If(a < b, b, a),
    "usub.sat": lambda a, b: If(z3.ULT(a, b), 0, a - b),
    "select": lambda condition, yes, no: If(condition == 1, yes, no),
    "ctpop": lambda x: resized(total(regrouped([x], 1)), x.size()),
    "cttz": lambda x, _: zeros_before_a_one(regrouped([x], 1)),
    "ctlz": lambda x, _: zeros_before_a_one(regrouped([x], 1)[::-1]),
    "bswap": lambda x: z3.Concat(regrouped([x], 8)),
    "fshl": lambda a, b, n: a << n % n.size() | z3.LShR(b, n.size() - n % n.size()),
    "freeze": lambda x: x, "expect": lambda x, _: x}
WHOLE: dict[str, Callable[..., Value]] = {
    "x86.sse2.packsswb.128": packed, "x86.avx2.packsswb": packed,
    "aarch64.neon.saddv": lambda lanes: [  # Negated, a mask is only zeros and ones.
        resized(-resized(total([-x for x in lanes]), lanes[0].size()), 32, z3.SignExt)],
    "extractelement": lambda lanes, i: [lanes[known(i[0])]],
    "insertelement": lambda lanes, x, i: [*lanes[:known(i[0])], *x, *lanes[known(i[0]) + 1:]],
    "shufflevector": lambda a, b, picks: [
        (a + b)[known(i)] if z3.is_bv_value(i) else fresh(a[0].size()) for i in picks]}


def compute(name: str, types: list[Type], values: list[Value]) -> Value:
    kind, _, predicate = name.partition(" ")
    if name in WHOLE:
        return WHOLE[name](*values)
    if name == "getelementptr":
        [address], [first], *fields = values
        type = types[0]
        address += resized(first, 64, z3.SignExt) * type.size
        for [field] in fields:
            is_array = type.name[0] == "["
            offset, type = type.parts[0 if is_array else known(field)]
            address += resized(field, 64, z3.SignExt) * type.size if is_array else offset
        return [address]
    if name == "bitcast":
        return regrouped(values[0], types[-1].bits)
    if name in ("zext", "sext", "trunc", "ptrtoint", "inttoptr"):
        extend = z3.SignExt if name == "sext" else z3.ZeroExt
        return [resized(x, types[-1].bits, extend) for x in values[0]]
    if name.endswith(".with.overflow"):
        extend = z3.SignExt if name[0] == "s" else z3.ZeroExt
        return with_overflow(EACH_LANE[name[1:4]], extend, values[0][0], values[1][0])
    count = max(map(len, values), default=0)
    lanes = zip(*(value * (count // len(value)) for value in values))
    if kind == "icmp":
        return [bit(COMPARISONS[predicate](a, b)) for a, b in lanes]
    if kind == "fcmp":
        return [bit(compare_floats(predicate, a, b)) for a, b in lanes]
    if name not in EACH_LANE:
        raise Refused(name)
    return [EACH_LANE[name](*each) for each in lanes]
