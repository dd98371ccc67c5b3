"""The translator refuses what it has no meaning for. Usage: translate_test.py CLANG++ SRC"""
import sys
import tempfile
import unittest
from pathlib import Path

import syntax
import translate

CLANG, SRC = sys.argv[1:]
HEADER = Path(SRC, "todolist/linked_set.h").read_text()
LAST_MEMBER = "  friend struct"

# The body of a function of (node* u, std::size_t i, const Key& x), and part of the reason.
BODIES = {
    "switch (i) { default: ++i; }": "SwitchStmt",
    "while (i > 0) break;": "BreakStmt",
    "while (i > 0) return;": "ReturnStmt",
    "again: goto again;": "LabelStmt",
    "try { ++i; } catch (...) {}": "CXXTryStmt",
    "throw i;": "CXXThrowExpr",
    "for (list& one : upper_) one.size = 0;": "CXXForRangeStmt",
    "if (++i; i > 1) --i;": "IfStmt",
    "[] {}();": "this call",
    "int narrow = 0;": "type int",
    "static std::size_t calls = 0;": "this declaration",
    "node* wild;": "this declaration",
    "std::size_t& alias = i;": "a variable of type",
    "if (i > 0) { std::size_t i = 0; }": "hides another",
    "if (i > 0) { std::unique_ptr<const Key> owner(u->key); }": "a variable of type",
    "std::unique_ptr<const Key>{u->key};": "no name",
    "i = todolist::i;": "local variable",
    "i = i / 2;": "BinaryOperator /",
    "i = static_cast<unsigned char>(i);": "IntegralCast",
    "i = cap(next_p(1) * next_p(1));": "BinaryOperator *",
    "u = u + 1;": "BinaryOperator +",
    "u = reinterpret_cast<node*>(i);": "IntegralToPointer",
    "u->key = nullptr;": "local variable",
    "u->key = &x;": "UnaryOperator &",
    "delete[] u;": "CXXDeleteExpr",
    "u = new node[2];": "CXXNewExpr",
    "i = i++;": "UnaryOperator ++",
    "bottom_.insert_after(std::exchange(u, nullptr), u->key, u);": "a side effect",
    "u = i > 0 ? std::exchange(u, nullptr) : nullptr;": "conditional",
    "auto key = std::make_unique<const Key>(std::move(x)); next_is_less(u, x);": "local variable",
    "u = todolist::exchange(u, u);": "todolist::exchange",
    "compare_(x, x);": "this call",
    "upper_.pop_back();": "pop_back",
    "eps_ = epsilon();": "this call",
    "i = internal::tally.work;": "MemberExpr",
    "i = linked_set().h();": "another set",
    "self(u, i, x);": "recursive",
    "settle(i);": "overloads that differ",
}

# A change to the classes, and part of the reason.
CHANGES = [
    ("    node* down = nullptr;", "    node* down = nullptr; bool marked = false;", "these fields"),
    ("std::size_t size = 0;", "std::size_t size = 1;", "initial value"),
    ("    node sentinel;", "    node sentinel; ~list() { size = 0; }", "special member"),
    ("linked_set() = default;", "linked_set() { set_height(1); }", "special member"),
    ("namespace todolist {", "#if 1\n#endif\nnamespace todolist {", "preprocessor"),
    ("  std::size_t H(", "  const std::size_t& H(", "a result of type"),
    ("  void settle(", "  bool settle(", "without its result"),
    (" eps_(eps),", "", "special member"),
    ("*at->key", "*at->next->key", "special member"),
    ("  friend ", "void settle() requires std::integral<Key> {} friend ", "no plain body"),
    ("  friend ", "template <std::integral K> void add(K&&) {} friend ", "this parameter"),
    ("}  // namespace", "template <class C> class linked_set<int, C> {}; }  //", "outside"),
    ("std::size_t nodes", "std::conditional_t<sizeof(Key) == 1, size_t, char> nodes", "this name"),
]


def parsed(text):
    with tempfile.NamedTemporaryFile(suffix=".h") as header:
        Path(header.name).write_text(text)
        return syntax.parse(CLANG, SRC, header.name)


class Refusals(unittest.TestCase):
    def assert_refuses(self, reason, function, *arguments):
        with self.assertRaises(syntax.Refusal) as refusal:
            function(*arguments)
        self.assertIn(reason, refusal.exception.args[0])

    def test_of_statements_and_expressions(self):
        members = "void settle(std::size_t unused) {}\n" + "".join(
            f"void case{i}(node* u, std::size_t i, const Key& x) {{ {body} }}\n"
            .replace("self", f"case{i}") for i, body in enumerate(["settle();", *BODIES]))
        namesakes = "std::size_t i; template <class T> T exchange(T&, T&); template <class Key,"
        text = HEADER.replace(LAST_MEMBER, members + LAST_MEMBER)
        source = parsed(text.replace("template <class Key,", namesakes))
        declarations = {method["name"]: its_id for its_id, (_, method) in source.methods.items()}
        whole = translate.Translation(source)
        whole.translate(declarations["case0"])
        for i, (body, reason) in enumerate(BODIES.items(), 1):
            with self.subTest(body):
                self.assert_refuses(reason, whole.translate, declarations[f"case{i}"])

    def test_of_classes(self):
        for old, new, reason in CHANGES:
            with self.subTest(new):
                whole = translate.Translation(parsed(HEADER.replace(old, new)))
                self.assert_refuses(reason, whole.translate_all)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
