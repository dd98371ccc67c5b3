"""Writes linked_set's insert, erase, find, lower_bound and destructor in the words of Machine.v.

Usage: translate.py CLANG++ SRC HEADER > LinkedSet.v

It reads clang's syntax tree of the header, with SRC as the include path. Whatever those members
reach is either listed here or refused, with its line.
"""
import sys

from syntax import (KEY, NODE, NUMBER, NUMBERS, PATH, Node, Refusal, Source, bare, inner, parse,
                    plain, refuse, type_of)

PREAMBLE = """From Coq Require Import ZArith.
From Todolist Require Import Model Binary64 Machine.

Section LinkedSet.
Context {key : Type} {order : ordered key} {chosen : with_epsilon}.

Definition new_list : object key := AList (Links nullptr nullptr nullptr) 0."""
ROOTS = ("insert", "erase", "find", "lower_bound", "~linked_set")

OWNER = "unique_ptr<Key>"
VARIABLES = {NUMBER: "nat", "bool": "bool", "double": "binary64", NODE: "pointer", KEY: "pointer",
             OWNER: "pointer", PATH: "list pointer"}
PARAMETERS = {**VARIABLES, "Key &": "key", "Key &&": "key", f"{PATH} &": "list pointer"}
del PARAMETERS[OWNER]
# Any other reference could be to a local variable.
RESULTS = ("void", *NUMBERS.values(), NODE, KEY, PATH, "list &", "iterator", "pair<iterator, bool>")
ARITHMETIC = {"+": "in_range ({} + {})", "*": "in_range ({} * {})", "-": "minus {} {}"}
COMPARISONS = {"<": "({0} <? {1})", ">": "({1} <? {0})", "<=": "({0} <=? {1})",
               ">=": "({1} <=? {0})", "==": "({0} =? {1})", "!=": "(negb ({0} =? {1}))"}
OUTERMOST = "ret {}"  # The form of a return that is in no loop.


def local(n: Node) -> str:
    return str(n.get("referencedDecl", n)["name"]) + "'"


def indented(lines: list[str]) -> list[str]:
    return ["  " + line for line in lines]


class Block:
    """Statements in one scope. Each effect becomes a line, and an expression leaves a pure term.

    An object stands for its address, except that a key, a path and an iterator are their values.
    """

    def __init__(self, whole: "Translation", scope: dict[str, str], returning: str = "") -> None:
        self.whole, self.source, self.scope = whole, whole.source, dict(scope)
        self.returning = returning  # The form of a return, if one is allowed here.
        self.lines: list[str] = []
        self.writes = 0
        self.assigned: set[str] = set()

    def effect(self, program: str, writes: bool = False) -> str:
        name = f"t{len(self.lines)}"  # No inner block uses the temporaries of an outer one.
        self.lines.append(f"{name} <- {program} ;;")
        self.writes += writes
        return name

    def assign(self, name: str, term: str) -> None:
        self.lines.append(f"let {name} := {term} in")
        self.assigned.add(name)
        self.writes += 1

    def operands(self, nodes: list[Node]) -> list[str]:
        """C++ may take them in any order, so the order must not matter."""
        writes = self.writes
        terms = [self.load(n) for n in nodes]
        if self.writes > writes:
            refuse("a side effect among operands", nodes[0])
        return terms

    def arm(self, n: Node) -> str:
        """An operand that may not be evaluated."""
        block = self.nested()
        term = block.value(n)
        if block.assigned:
            refuse("an assignment that is conditional", n)
        self.writes += block.writes
        return "(" + " ".join([*block.lines, f"ret {term}"]) + ")"

    def either(self, test: str, yes: str, no: str) -> str:
        return self.effect(f"(if {test} then {yes} else {no})")

    def variable(self, n: Node) -> str:
        if n["kind"] != "DeclRefExpr" or self.source.spelling(n) + "'" not in self.scope:
            refuse("anything but a local variable here", n)
        return local(n)

    def load(self, n: Node) -> str:
        n = bare(n)
        match n["kind"], n.get("name"):
            case "MemberExpr", "key" | "next" | "down" if type_of(inner(n)[0]) in ("node", NODE):
                return self.effect(f"get its_{n['name']} {self.value(inner(n)[0])}")
            case "MemberExpr", "size" if type_of(inner(n)[0]) in ("list", "list *"):
                return self.effect(f"get_size {self.value(inner(n)[0])}")
        return self.value(n)

    def store(self, n: Node, term: str) -> None:
        n = bare(n)
        match n["kind"], n.get("name"):
            case "MemberExpr", "next" | "down" | "size":
                [owner] = self.operands(inner(n))
                self.effect(f"set_{n['name']} {owner} {term}", writes=True)
            case "CXXOperatorCallExpr", _ if type_of(inner(n)[1]) == PATH:
                path = self.variable(bare(inner(n)[1]))
                index = self.operands(inner(n)[1:])[1]
                self.assign(path, self.effect(f"path_with {path} {index} {term}"))
            case _:
                self.assign(self.variable(n), term)

    def value(self, n: Node) -> str:
        n = bare(n)
        parts, its_type = inner(n), type_of(n)
        is_literal = [part["kind"] for part in parts] == ["IntegerLiteral"]
        match n["kind"], n.get("castKind") or n.get("opcode") or n.get("name"):
            case _, "LValueToRValue":
                return self.load(parts[0])
            case "CXXNullPtrLiteralExpr", _:
                return "nullptr"
            case _, "IntegralCast" if is_literal and its_type == NUMBER:
                return str(parts[0]["value"])
            case _, "IntegralToFloating" if is_literal and its_type == "double":
                return f"(whole {parts[0]['value']})"
            case _, "FloatingToIntegral" if (type_of(parts[0]), its_type) == ("double", NUMBER):
                return self.effect(f"truncated {self.value(parts[0])}")
            case "CXXBoolLiteralExpr", _:
                return str(n["value"]).lower()
            case "DeclRefExpr", _:
                return self.variable(n)
            case "CXXThisExpr", _ if its_type == "list *":
                return "this"
            case "MemberExpr", "bottom_" if self.is_member(n):
                return "bottom_"
            case "MemberExpr", "sentinel":
                return self.value(parts[0])
            case "UnaryOperator", "&" if bare(parts[0]).get("name") == "sentinel":
                return self.value(parts[0])
            case "UnaryOperator", "*" if its_type == "Key":
                return self.effect(f"get_key {self.value(parts[0])}")
            case "UnaryOperator", "!":
                return f"(negb {self.value(parts[0])})"
            case "BinaryOperator", "&&":
                return self.either(self.value(parts[0]), self.arm(parts[1]), "ret false")
            case "BinaryOperator", "||":
                return self.either(self.value(parts[0]), "ret true", self.arm(parts[1]))
            case "ConditionalOperator", _ if n["valueCategory"] == "prvalue" or its_type == "list":
                return self.either(self.value(parts[0]), self.arm(parts[1]), self.arm(parts[2]))
            case "BinaryOperator", "==" | "!=" if type_of(parts[0]) in (NODE, KEY):
                p, q = self.operands(parts)
                same = f"({p} =? {q})" if q == "nullptr" else self.effect(f"same_pointer {p} {q}")
                return same if n["opcode"] == "==" else f"(negb {same})"
            case "BinaryOperator", op if op in COMPARISONS and type_of(parts[0]) == NUMBER:
                return COMPARISONS[op].format(*self.operands(parts))
            case "BinaryOperator", op if op in ARITHMETIC and {*map(type_of, parts)} == {NUMBER}:
                return self.effect(ARITHMETIC[op].format(*self.operands(parts)))
            case "CXXNewExpr", _ if self.source.spelling(n).startswith("new node{"):
                links = " ".join(self.operands(inner(parts[0])))
                return self.effect(f"new (ANode (Links {links}))", writes=True)
            case "InitListExpr", _ if its_type == "walker":
                return self.value(parts[0])
            case "CXXConstructExpr" | "CXXTemporaryObjectExpr", _:
                return self.construction(n, [p for p in parts if p["kind"] != "CXXDefaultArgExpr"])
            case "CallExpr" | "CXXMemberCallExpr" | "CXXOperatorCallExpr", _:
                return self.call(bare(parts[0]), parts[1:])
        refuse(f"{n['kind']} {n.get('castKind') or n.get('opcode', '')}".strip(), n)

    def construction(self, n: Node, arguments: list[Node]) -> str:
        match type_of(n), [type_of(a) for a in arguments]:
            case ("iterator", ["walker"]) | ("unique_ptr<Key>", ["Key *"]):
                return self.value(arguments[0])
            case "vector<node *>", ["vector<node *>"] if not self.source.spelling(n).count("("):
                return self.variable(bare(arguments[0]))
            case "vector<node *>", ["unsigned long"]:
                return f"(repeat nullptr {self.value(arguments[0])})"
            case "pair<iterator, bool>", ["iterator", "bool"]:
                return "({}, {})".format(*self.operands(arguments))
        refuse(f"this constructor of {type_of(n)}", n)

    def is_member(self, n: Node) -> bool:
        return bool(n["kind"] == "MemberExpr" and bare(inner(n)[0])["kind"] == "CXXThisExpr")

    def call(self, callee: Node, arguments: list[Node]) -> str:
        function = callee.get("referencedDecl", {})
        declaration = callee.get("referencedMemberDecl") or function.get("id")
        arguments = inner(callee) + arguments  # The object comes first.
        if declaration in self.source.methods:
            name, writes = self.whole.translate(declaration)
            if inner(callee) and type_of(arguments[0]) not in ("list", "list *"):
                if bare(arguments.pop(0))["kind"] != "CXXThisExpr":
                    refuse("a call on another set", callee)
            return self.effect(" ".join([name, *self.operands(arguments)]), writes)
        if callee["kind"] == "MemberExpr" or function.get("name") == "operator[]":
            name = (function or callee)["name"]
            return self.library_method(name, bare(arguments[0]), arguments[1:])
        return self.library_function(callee, arguments)

    def library_method(self, name: str, owner: Node, arguments: list[Node]) -> str:
        member = owner["name"] if self.is_member(owner) else type_of(owner)
        match member, name, arguments:
            case "eps_", "value", []:
                return "eps_"
            case "upper_", "size", []:
                return self.effect("get_upper_size")
            case "upper_", "operator[]", [index]:
                return self.effect(f"upper_at {self.value(index)}")
            case "upper_", "assign", [count, model] if self.source.spelling(model) == "list()":
                return self.effect(f"assign_upper {self.value(count)} new_list", writes=True)
            case "vector<node *>", "operator[]", [index]:
                return self.effect("path_at {} {}".format(*self.operands([owner, index])))
            case "vector<node *>", "back", []:
                return self.effect(f"path_back {self.variable(owner)}")
            case "unique_ptr<Key>", "get", []:
                return self.variable(owner)
            case "unique_ptr<Key>", "release", []:
                return self.exchange(owner, "nullptr")
        refuse(f"{name} of {member}", owner)

    def library_function(self, callee: Node, arguments: list[Node]) -> str:
        types = [type_of(a) for a in arguments]
        match self.source.spelling(callee), types:
            case "std::move" | "std::forward<K>", ["Key"] if self.returning == OUTERMOST:
                name = self.variable(bare(arguments[0]))
                del self.scope[name]  # It may have been moved from.
                return name
            case "std::make_unique<const Key>", ["Key"]:
                return self.effect(f"new (AKey {self.value(arguments[0])})", writes=True)
            case "std::exchange", ["node *", "node *" | "nullptr_t"]:
                return self.exchange(arguments[0], *self.operands(arguments[1:]))
            case "std::clamp", ["unsigned long", "unsigned long", "unsigned long"]:
                return self.effect("clamp " + " ".join(self.operands(arguments)))
            case "internal::before", ["Less", "Key", "Key"] if self.is_member(bare(arguments[0])):
                return self.effect("before " + " ".join(self.operands(arguments[1:])), writes=True)
            case "internal::binary64::product", _:
                return "(times64 {} {})".format(*self.operands(arguments))
            case "internal::binary64::difference", _:
                return "(minus64 {} {})".format(*self.operands(arguments))
        refuse(f"this call of {self.source.spelling(callee)}", callee)

    def exchange(self, place: Node, term: str) -> str:
        old = self.effect(f"ret {self.load(place)}")
        self.store(place, term)
        return old

    def expression(self, n: Node) -> None:
        """One whose value is not used. Only such a one may assign or delete."""
        n = bare(n)
        parts = inner(n)
        match n["kind"], n.get("castKind") or n.get("opcode"):
            case ("BinaryOperator", ",") | (_, "ToVoid"):
                for part in parts:
                    self.expression(part)
            case "BinaryOperator", "=":
                self.store(parts[0], self.value(parts[1]))
            case "UnaryOperator", "++" if self.source.spelling(parts[0]) == "internal::tally.work":
                self.effect("tally_work", writes=True)
            case "UnaryOperator", "++" | "--" if type_of(n) == NUMBER:
                step = ARITHMETIC[n["opcode"][0]].format(self.load(parts[0]), 1)
                self.store(parts[0], self.effect(step))
            case "CompoundAssignOperator", "+=" if {*map(type_of, parts)} == {NUMBER}:
                term = self.value(parts[1])
                self.store(parts[0], self.effect(f"in_range ({self.load(parts[0])} + {term})"))
            case "CXXDeleteExpr", _ if type_of(parts[0]) in (NODE, KEY) and not n.get("isArray"):
                what = "node" if type_of(parts[0]) == NODE else "key"
                self.effect(f"delete_{what} {self.value(parts[0])}", writes=True)
            case _ if type_of(n) == OWNER:
                refuse("an owner with no name", n)
            case _:
                self.value(n)

    def declare(self, n: Node) -> None:
        if n["kind"] != "VarDecl" or {"storageClass", "tls"} & {*n} or len(inner(n)) != 1:
            refuse("this declaration", n)
        if type_of(n) not in VARIABLES or (type_of(n) == OWNER and self.returning != OUTERMOST):
            refuse(f"a variable of type {type_of(n)} here", n)
        if local(n) in self.scope:
            refuse("a name that hides another", n)
        self.lines.append(f"let {local(n)} := {self.value(inner(n)[0])} in")
        self.scope[local(n)] = type_of(n)

    def leave(self, term: str) -> None:
        """Returns from the function, whose owners of keys die in reverse order."""
        for name in reversed(self.scope):
            if self.scope[name] == OWNER:
                self.effect(f"delete_key {name}", writes=True)
        self.lines.append(self.returning.format(term))

    def run(self, statements: list[Node]) -> bool:
        """Says whether control reaches the end."""
        for n in statements:
            parts = inner(n)
            match n.get("kind"):
                case "DeclStmt":
                    for variable in parts:
                        self.declare(variable)
                case "ReturnStmt" if self.returning:
                    self.leave(self.value(parts[0]) if parts else "tt")
                    return False
                case "IfStmt" if not {"hasInit", "hasVar", "isConstexpr", "isConsteval"} & {*n}:
                    self.choose(*parts)
                case "WhileStmt" if len(parts) == 2:
                    self.loop(parts[0], parts[1], {}, {})
                case "DoStmt":
                    self.loop({}, parts[0], {}, parts[1])
                case "ForStmt" if not parts[1]:
                    outer = dict(self.scope)
                    self.run([parts[0]] if parts[0] else [])
                    if OWNER in (self.scope[name] for name in self.scope.keys() - outer.keys()):
                        refuse("an owner in a loop", n)
                    if not self.loop(parts[2], parts[4], parts[3], {}):
                        return False
                    self.scope = outer
                case str(kind) if kind.endswith("Stmt"):
                    refuse(f"{kind} here", n)
                case _:
                    self.expression(n)
        return True

    def nested(self, returning: str = "") -> "Block":
        return Block(self.whole, self.scope, returning)

    def joined(self, blocks: list["Block"]) -> tuple[str, str]:
        """The variables that these blocks assign to, as a term and as a pattern."""
        self.writes += sum(block.writes for block in blocks)
        names = [name for name in self.scope if any(name in block.assigned for block in blocks)]
        self.assigned.update(names)
        if len(names) > 1:
            return f"({', '.join(names)})", f"'({', '.join(names)})"
        return (names[0], names[0]) if names else ("tt", "_")

    def choose(self, test: Node, yes: Node, no: Node | None = None) -> None:
        condition = self.value(test)
        if yes["kind"] == "ReturnStmt" and no is None:
            block = self.nested(self.returning)
            block.run([yes])
            self.writes += block.writes
            self.lines += [f"if {condition} then (", *indented(block.lines), ") else"]
            return
        blocks = [self.nested(), self.nested()]
        blocks[0].run(body_of(yes))
        blocks[1].run(body_of(no) if no else [])
        term, pattern = self.joined(blocks)
        arms = [indented([*block.lines, f"ret {term}"]) for block in blocks]
        self.lines += [f"{pattern} <- (if {condition} then", *arms[0], "else", *arms[1], ") ;;"]

    def loop(self, test: Node, body: Node, step: Node, late_test: Node) -> bool:
        """Says whether it has a test. Only one that has none may return."""
        endless = not test and not late_test
        if endless and (self.returning != OUTERMOST or OWNER in self.scope.values()):
            refuse("a loop with no test here", body)
        turn = self.nested("ret (Done {})" if endless else "")
        if test:
            turn.lines.append(f"if negb {turn.value(test)} then ret (Done @) else")
        if not turn.run(body_of(body) + ([step] if step else [])):
            refuse("a loop that never turns", body)
        if late_test:
            turn.lines.append(f"if negb {turn.value(late_test)} then ret (Done @) else")
        term, pattern = self.joined([turn])
        lines = indented([line.replace("@", term) for line in [*turn.lines, "ret (Again @)"]])
        start = f"loop {term} (fun {pattern} =>"
        self.lines += [start if endless else f"{pattern} <- {start}", *lines]
        self.lines.append(")" if endless else ") ;;")
        return not endless


def body_of(n: Node) -> list[Node]:
    return inner(n) if n["kind"] == "CompoundStmt" else [n]


class Translation:
    """The definitions that have been made of the members."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.definitions: dict[str, str] = {}
        self.under_way: list[str] = []

    def translate(self, declaration: str) -> tuple[str, bool]:
        """Defines the member, and gives its name and whether it changes anything."""
        owner, n = self.source.methods[declaration]
        name = "cpp_" + n["name"].replace("~linked_set", "destructor")
        if declaration in self.under_way or n.get("virtual") or not name.isidentifier():
            refuse("a recursive or virtual function, or an operator", n)
        self.under_way.append(declaration)

        parameters = [p for p in inner(n) if p["kind"] == "ParmVarDecl"]
        for p in parameters:
            if type_of(p) not in PARAMETERS or "name" not in p or inner(p) or (
                    type_of(p).endswith(" &") and not p["type"]["qualType"].startswith("const")):
                refuse("this parameter", p)
        if (result := plain(n["type"]["qualType"].partition("(")[0])) not in RESULTS:
            refuse(f"a result of type {result}", n)
        if not inner(n) or (body := inner(n)[-1])["kind"] != "CompoundStmt":
            refuse("a function with no plain body", n)
        block = Block(self, {local(p): type_of(p) for p in parameters}, OUTERMOST)
        if block.run(inner(body)):
            if result != "void":
                refuse("a function that may end without its result", n)
            if n["kind"] == "CXXDestructorDecl":
                block.effect("destroy_members")
            block.leave("tt")

        head = f"Definition {name}" + " (this : pointer)" * (owner == "list")
        head += "".join(f" ({local(p)} : {PARAMETERS[type_of(p)]})" for p in parameters)
        text = "\n".join([f"{head} : program key _ :=", *indented(block.lines)]) + "."
        if self.definitions.setdefault(name, text) != text:
            refuse("overloads that differ", n)
        self.under_way.pop()
        return name, block.writes > 0

    def translate_all(self) -> None:
        self.source.check_classes()
        for declaration, (_, method) in self.source.methods.items():
            if method["name"] in ROOTS:
                self.translate(declaration)
        # Another type of key might choose another overload.
        for declaration, (_, method) in self.source.methods.items():
            if "cpp_" + method["name"] in self.definitions:
                self.translate(declaration)


def main(clang: str, src: str, header: str) -> None:
    source = parse(clang, src, header)
    whole = Translation(source)
    try:
        whole.translate_all()
    except Refusal as refusal:
        what, n = refusal.args
        begin = n["range"]["begin"]
        line = source.text[:begin.get("expansionLoc", begin)["offset"]].count(b"\n") + 1
        sys.exit(f"{header}:{line}: the translator refuses {what}")
    print(PREAMBLE, *whole.definitions.values(), "End LinkedSet.", sep="\n\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
