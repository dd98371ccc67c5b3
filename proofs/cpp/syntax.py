"""Reads clang's syntax tree of linked_set, and checks that its classes are those of Machine.v."""
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, NoReturn

Node = dict[str, Any]

# A key that can only be copied and compared, so that the translation holds for every key type.
UNIT = """struct Key {};
struct Less { bool operator()(const Key&, const Key&) const; };
template class todolist::linked_set<Key, Less>;"""
NUMBER, NODE, KEY, PATH = "unsigned long", "node *", "Key *", "vector<node *>"
NUMBERS = {NUMBER: "size_t", "bool": "bool", "double": "double"}
FIELDS = {"linked_set": {"eps_": "todolist::epsilon", "compare_": "Less",
                         "upper_": "vector<list>", "bottom_": "list"},
          "list": {"sentinel": "node", "size": NUMBER},
          "node": {"key": KEY, "next": NODE, "down": NODE},
          "walker": {"at": NODE}}
# Statements.v takes these as they stand: a new set is empty, and an iterator is its node.
AS_WRITTEN = ("linked_set() = default",
              "explicit linked_set(const Compare& compare) : compare_(compare) {}",
              "explicit linked_set(epsilon eps, const Compare& compare = Compare()) "
              ": eps_(eps), compare_(compare) {}",
              "const Key& key() const { return *at->key; }",
              "bool operator==(const walker&) const = default",
              "iterator end() const { return iterator(); }")
UNPROVED = ("linked_set(const linked_set& other)", "linked_set(linked_set&& other)")
TRANSPARENT = ("ParenExpr", "ExprWithCleanups", "MaterializeTemporaryExpr", "CXXBindTemporaryExpr")
NO_CASTS = ("NoOp", "ConstructorConversion", "FunctionToPointerDecay", "BuiltinFnToFnPtr",
            "NullToPointer")


class Refusal(Exception):
    """Its arguments are the reason and the node."""


def refuse(what: str, n: Node) -> NoReturn:
    raise Refusal(what, n)


def inner(n: Node) -> list[Node]:
    return list(n.get("inner", []))


def bare(n: Node) -> Node:
    while n["kind"] in TRANSPARENT or n.get("castKind") in NO_CASTS:
        n = inner(n)[0]
    return n


def plain(name: str) -> str:
    """A type without const, std:: and the scope of linked_set."""
    name = re.sub(r"todolist::[\w:]*level_iterator<Key, .*?::walker>::type>", "iterator", name)
    return re.sub(r"todolist::linked_set<Key, Less>::|\bstd::|\bconst\b ?", "", name).strip()


def type_of(n: Node) -> str:
    return plain(n["type"].get("desugaredQualType", n["type"]["qualType"]))


def check_numbers(n: Node) -> None:
    """Under another name, the type of a number could depend on the key's."""
    is_spelled = re.search("VarDecl|FieldDecl|(CXX.*|CStyle)CastExpr", n.get("kind", ""))
    if is_spelled and type_of(n) in NUMBERS and plain(n["type"]["qualType"]) != NUMBERS[type_of(n)]:
        refuse("this name for a number's type", n)
    for part in inner(n):
        check_numbers(part)


class Source:
    """The class and its member functions."""

    def __init__(self, text: bytes, template: Node, linked_set: Node) -> None:
        self.text, self.template = text, template
        self.classes = {"linked_set": linked_set} | {
            n["name"]: n for n in inner(linked_set) if n.get("completeDefinition") and "name" in n}
        self.methods = {
            n["id"]: (owner, n) for owner in ("linked_set", "list")
            for member in inner(self.classes[owner])
            for n in (inner(member)[2:] or inner(member)  # a template's instances, or else itself
                      if member["kind"] == "FunctionTemplateDecl" else [member])
            if n["kind"] in ("CXXMethodDecl", "CXXDestructorDecl") and not n.get("isImplicit")}

    def spelling(self, n: Node) -> str:
        begin, end = n["range"]["begin"], n["range"]["end"]
        if "offset" not in begin or "offset" not in end:
            refuse("a macro", n)
        return self.text[begin["offset"]:end["offset"] + end["tokLen"]].decode()

    def check_classes(self) -> None:
        """They have the fields of Machine.v, and do nothing unseen when they are made or die."""
        if re.search(rb"#\s*(if|define)", self.text):
            refuse("code that depends on the preprocessor", self.template)
        around = self.text.decode().replace(self.spelling(self.template), "")
        if re.sub(r"//.*|#pragma once|#include .*|\s", "", around) != "namespacetodolist{;}":
            refuse("code outside the class, which other keys might use", self.template)
        check_numbers(self.classes["linked_set"])
        for name, its_class in self.classes.items():
            fields = {n["name"]: n for n in inner(its_class) if n["kind"] == "FieldDecl"}
            if ({field: type_of(n) for field, n in fields.items()} != FIELDS.get(name)
                    or "bases" in its_class or its_class["tagUsed"] == "union"):
                refuse(f"these fields or bases of {name}", its_class)
            for field, n in fields.items():
                start = {NODE: " = nullptr", KEY: " = nullptr", NUMBER: " = 0",
                         "Less": " = Compare()"}.get(type_of(n), "")
                if not self.text[n["loc"]["offset"]:].startswith(f"{field}{start};".encode()):
                    refuse(f"this initial value of {field}", n)
            for n in inner(its_class):
                if not n.get("isImplicit") and not self.is_plain(name, n):
                    refuse(f"this special member of {name}", n)

    def is_plain(self, owner: str, n: Node) -> bool:
        if n["kind"] == "CXXConstructorDecl" or (
                n["kind"] == "CXXMethodDecl" and n["name"] in ("key", "operator==", "end")):
            text = " ".join(self.spelling(n).split())
            return text in AS_WRITTEN or text.startswith(UNPROVED)
        if n["kind"] == "CXXDestructorDecl":
            return owner == "linked_set"
        if n["kind"] == "FunctionTemplateDecl":
            return all(self.is_plain(owner, made) for made in inner(n))
        return not n.get("name", "").startswith(("operator new", "operator delete"))


def parse(clang: str, src: str, header: str) -> Source:
    command = [clang, "-std=c++20", "-fsyntax-only", "-w", "-I", src,
               "-include", header, "-Xclang", "-ast-dump=json",
               "-Xclang", "-ast-dump-filter=todolist::linked_set", "-xc++", "-"]
    dump = subprocess.run(command, input=UNIT, text=True, stdout=subprocess.PIPE)
    if dump.returncode != 0:
        sys.exit(f"{header} does not compile")
    template, *_, instance = json.loads("[" + dump.stdout.replace("\n}\n{", "\n},\n{") + "]")
    return Source(Path(header).read_bytes(), template, instance)
