#!/usr/bin/env python3
"""The committed vectors and pictures are what the program gives today."""

import unittest
from pathlib import Path

from command_line import CommandLineTest, todolist


class GeneratedFiles(CommandLineTest):
    def test_vectors_are_fresh(self):
        vectors = list(Path("conformance/vectors").glob("*.trace"))
        self.assertTrue(vectors)
        for path in vectors:
            with self.subTest(f"todolist run --annotate {path}"):
                result = todolist("run", "--annotate", path)
                self.expect(result, 0)
                self.assertEqual(result.out, path.read_text())

    def test_pictures_are_fresh(self):
        traces = list(Path("docs/images").glob("*.trace"))
        self.assertTrue(traces)
        for path in traces:
            command = path.read_text().splitlines()[0].partition(": todolist ")[2]
            with self.subTest(f"in docs/images: todolist {command}"):
                result = todolist(*command.split(), BUILD_WORKING_DIRECTORY=str(path.parent))
                self.expect(result, 0)
                self.assertEqual(result.out, path.with_suffix(".svg").read_text())

    def test_the_drawing_in_the_manual_is_fresh(self):
        manual = Path("docs/porting.md").read_text(encoding="utf-8")
        command, drawing = manual.split("$ todolist ")[1].split("```")[0].split("\n", 1)
        self.assertEqual(todolist(*command.split()).out, drawing)


if __name__ == "__main__":
    unittest.main()
