"""Just enough knowledge of C++ text, given that clang-format has laid it out."""

import re

NOT_CODE = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | ^\#[^\n]* | "(?:\\.|[^"\\\n])*" | (?<!\w)'(?:\\.|[^'\\\n])+'""",
    re.VERBOSE | re.MULTILINE | re.DOTALL)

# A declaration has a space before its first bracket or `=`, between the type and the name.
STATEMENT = re.compile(r"""(?: (?:if|for|while)\ \( | delete\  | \+\+ | -- | break | continue
                             | [^\s(]*\( | \S+\ [-+*/|&]?=\  ) .* ;""", re.VERBOSE)
DECLARATION = re.compile(r"^static_assert|= (default|delete);")


def code_only(text: str) -> str:
    """Blanks out comments, literal text and directives. All else stays where it is."""
    return NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)


def is_whole_statement(code: list[str], index: int) -> bool:
    """Whether a line is an assignment, a call, or an `if` or loop with its body, and no more."""
    before = next((line.strip() for line in reversed(code[:index]) if line.strip()), "")
    line = code[index].strip()
    return (code[index].startswith(" ") and before.endswith((";", "{", "}"))
            and line.count("(") == line.count(")")
            and STATEMENT.fullmatch(line) is not None and DECLARATION.search(line) is None)
