"""Runs LLVM IR on unknown inputs.

All paths run together. Each has a guard, which says for what inputs it is taken, and where paths
meet, their values are merged. A loop turns until no input can go round again.
"""
import itertools
import re
import struct
from typing import NamedTuple

import z3  # type: ignore[import]
from z3 import And, Not

import ir
from memory import Memory
from operations import (TRUE, Term, Value, compute, constant, either, folded, fresh, known, number,
                        regrouped, resized)
from prover import Column, Prover

Variables = dict[str, Value]
NO_EFFECT = ("lifetime.start", "lifetime.end", "prefetch", "experimental.noalias.scope.decl")
PINNED = re.compile(r'"" "=[rxw],0[,"].*')  # the empty assembly of internal::pinned


class Path(NamedTuple):
    label: str
    guard: Term
    variables: Variables


class Machine:
    def __init__(self, module: ir.Module, seconds: int) -> None:
        self.module, self.prover = module, Prover(seconds)
        self.memory = Memory(self.prover)
        self.symbols = ["null", *module.sources, *module.strings]  # in the order of their addresses
        self.checked: list[Term] = []

    def prove(self, claim: str) -> None:
        self.run(TRUE, claim, [])
        self.prover.settle()
        if not self.prover.may_hold(z3.Or(self.checked)):
            raise ir.Refused("a claim in which no input reaches a check")

    def run(self, entered: Term, name: str, arguments: list[Value]) -> Value:
        parameters, blocks = self.module.function(name)
        order = [*blocks, "return"]
        waiting = [Path(order[0], entered, dict(zip(parameters, arguments, strict=True)))]
        while waiting:
            waiting.sort(key=lambda path: order.index(path.label))
            label, guard, variables = waiting.pop(0)
            if label == "return":
                return variables["return"]
            guard = guard if waiting else entered  # A path that has ended early was a fault.
            *steps, last = map(self.module.instruction, blocks[label])
            for step in steps:
                if step.opcode != "phi":
                    variables[step.result] = self.execute(guard, step, variables)
            for condition, target in self.exits(last, variables):
                taken, body = And(guard, condition), blocks.get(target, [""])
                if re.search("@llvm.ubsantrap|^ *unreachable", body[0]):
                    self.prover.forbid(taken, "its behaviour is undefined")
                elif order.index(target) > order.index(label) or self.prover.may_hold(taken):
                    carried = variables | self.phis(label, body, variables)
                    self.merge(Path(target, taken, carried), waiting)
        self.prover.settle()
        raise ir.Refused("a function that never returns")

    def merge(self, new: Path, waiting: list[Path]) -> None:
        """Paths that have come to different blocks of memory are quicker to prove apart."""
        for i, old in enumerate(waiting):
            if old.label != new.label:
                continue
            pairs = {key: (value, old.variables[key]) for key, value in new.variables.items()
                     if key and key in old.variables}
            objects = (map(self.memory.objects, (a[0], b[0]))
                       for a, b in pairs.values() if a is not b)
            if new.label == "return" or all(a == b or not (a and b) for a, b in objects):
                merged = {key: either(new.guard, *pair) for key, pair in pairs.items()}
                waiting[i] = Path(new.label, z3.Or(new.guard, old.guard), merged)
                return
        waiting.append(new)

    def exits(self, last: ir.Instruction, variables: Variables) -> list[tuple[Term, str]]:
        words = [operand.words[0] for operand in last.operands]
        if last.opcode == "ret":
            variables["return"] = self.value(last.operands[0], variables) if words else []
            return [(TRUE, "return")]
        if last.opcode not in ("br", "switch"):
            raise ir.Refused(last.opcode)
        if len(words) == 1:
            return [(TRUE, words[0])]
        [x] = self.value(last.operands[0], variables)
        words = [words[0], words[2], "1", words[1]] if last.opcode == "br" else words
        cases = [x == int(case) for case in words[2::2]]
        exits = [(Not(z3.Or(cases)), words[1]), *zip(cases, words[3::2])]
        return [way for way in exits if not z3.is_bv_value(x) or z3.is_true(z3.simplify(way[0]))]

    def phis(self, source: str, target: list[str], variables: Variables) -> Variables:
        steps = [self.module.instruction(line) for line in target if " = phi " in line]
        return {step.result: self.value(operand, variables) for step in steps
                for operand, label in zip(step.operands[::2], step.operands[1::2])
                if label.words == [source]}

    def value(self, operand: ir.Operand, variables: Variables) -> Value:
        first = operand.words[0]
        if first[0] == "%":
            return variables[first]
        if first in self.symbols:
            return [number(self.symbols.index(first), 64)]
        lanes = [part for _, part in operand.type.parts] or [operand.type]
        return [constant(lane, word) for lane, word in zip(lanes, itertools.cycle(operand.words))]

    def execute(self, guard: Term, step: ir.Instruction, variables: Variables) -> Value:
        name, operands = step.opcode, step.operands
        if name not in ("alloca", "getelementptr") and any(
                part.parts or "{" in type.name and name in ("load", "store")
                for type in step.types for _, part in type.parts):
            raise ir.Refused("a value that is not just lanes")
        if name == "call asm" and PINNED.fullmatch(" ".join(x.words[0] for x in operands)):
            return [resized(x, step.types[0].bits) for x in self.value(operands[2], variables)]
        if name in ("extractvalue", "insertvalue"):
            whole, *part = (self.value(operand, variables) for operand in operands[:-1])
            i = int(operands[-1].words[0])
            return whole[:i] + part[0] + whole[i + 1:] if part else [whole[i]]
        if name == "call":
            callee, operands = operands[0].words[0], operands[1:]
            if callee in self.module.sources:
                return self.run(guard, callee, [self.value(x, variables) for x in operands])
            name = re.sub(r"^@(llvm\.)?|(\.(v\d+)?[ifp]\d+)*$", "", callee)
        if name in NO_EFFECT:
            return []
        values = [self.value(operand, variables) for operand in operands]
        args = [value[0] for value in values]
        match name:
            case "alloca" if not args:
                return [self.memory.allocate(step.types[0].size, step.align)]
            case "load":
                type = step.types[0]
                loaded = self.memory.load(guard, args[0], type.size, step.align, type.name == "ptr")
                return folded(regrouped(loaded, type.bits), [loaded])
            case "store":
                self.memory.store(guard, args[1], values[0])
            case "memcpy":
                copied = self.memory.load(guard, args[1], known(args[2]))
                self.memory.store(guard, args[0], copied)
            case "memset":
                self.memory.store(guard, args[0], values[1] * known(args[2]))
            case "assume":
                self.prover.forbid(And(guard, args[0] == 0), "its behaviour is undefined")
            case _ if name.startswith("claim_"):
                return self.obey(guard, name, args)
            case _:
                return folded(compute(name, step.types, values), values)
        return []

    def obey(self, guard: Term, name: str, args: list[Term]) -> Value:
        """The functions that claim.h declares."""
        def text(address: Term) -> str:
            return self.module.strings.get(self.symbols[known(address)], "")

        match name, *args:
            case "claim_bits", :
                return [fresh(64)]
            case "claim_memory", size, align:
                return [self.memory.allocate(known(size), known(align))]
            case "claim_suppose", condition:
                self.prover.suppose(z3.Implies(guard, condition == 1))
            case "claim_check", condition, otherwise:
                self.checked.append(guard)
                self.prover.forbid(And(guard, condition == 0), text(otherwise))
            case "claim_settle", :
                self.prover.settle()
            case "claim_show", label, format, bits:
                self.prover.shown.append((text(label), chr(known(format)), bits))
            case "claim_column", label, format, start, length, stride, read, context:
                def entry(guard: Term, index: Term) -> Term:
                    function = self.symbols[known(read)]
                    [bits] = self.run(guard, function, [[context], [resized(index, 32)]])
                    return resized(bits, 8 * struct.calcsize(chr(known(format))))

                self.prover.columns.append(Column(text(label), chr(known(format)), start, length,
                                                  known(stride), entry))
            case _:
                raise ir.Refused(name)
        return []
