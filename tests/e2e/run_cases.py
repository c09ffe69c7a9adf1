#!/usr/bin/env python3
"""Runs one-file cases through vsim: run_cases.py [FILE...], by default all of tests/cases.

A case is a .vhd, .v or .bench file whose comments say how to run it and what must come of it, one directive to a line:

    -- @args --period 4ns     Arguments that go before the file's name, split as by a shell; `check` makes it a check.
    -- @vector 01 => 1        A line of the vector file and, after an optional =>, a line of stdout.
    -- @stdout 1              A line of stdout. Stdout must be exactly these lines, so without any it must be empty.
    -- @stderr :7:3: error    A regular expression that stderr must match. Several must match in the order given.
    -- @never not supported   A regular expression that stderr must not match.
    -- @exit 2                The exit status, by default 0.
    -- @processes 0           How many processes run as code: design.processes of --stats.

In a .bench file they start with `# @`, and in Verilog with `// @`.
Each may be repeated, except the last two. The case runs in a folder of its
own, under its bare name, with its vectors in vectors.txt. One that simulates also runs on two threads, both
optimistically and conservatively on a simulated machine with an LP for each gate, and under the rollback check, and
must do the same there.
"""
import re
import shlex
import shutil
import sys
import unittest
from dataclasses import dataclass, field
from pathlib import Path

import harness

KERNELS = [[], ["-j", "2"], ["--machine", "4", "--cluster-size", "1"],
           ["--sync", "conservative", "--machine", "4", "--cluster-size", "1"], ["--sync", "rollback-check", "-j", "2"]]
DIRECTIVE = re.compile(r"\s*(?:--|#|//) @(\S+) ?(.*)")
BAD_INPUT = 2


@dataclass
class Directives:
    arguments: list[str] = field(default_factory=list)
    vectors: list[str] = field(default_factory=list)
    stdout: list[str] = field(default_factory=list)
    stderr: list[str] = field(default_factory=list)
    never: list[str] = field(default_factory=list)
    status: int = 0
    processes: int | None = None

    def add(self, key: str, value: str) -> None:
        match key:
            case "args":
                self.arguments += shlex.split(value)
            case "vector":
                row, arrow, output = value.partition("=>")
                self.vectors.append(row.rstrip())
                if arrow:
                    self.stdout.append(output.strip())
            case "stdout" | "stderr" | "never":
                getattr(self, key).append(value)
            case "exit":
                self.status = int(value)
            case "processes":
                self.processes = int(value)
            case _:
                raise ValueError(f"unknown directive @{key}")


def read_directives(path: Path) -> Directives:
    directives = Directives()
    for line in path.read_text(errors="replace").splitlines():
        if match := DIRECTIVE.fullmatch(line):
            directives.add(match[1], match[2])
    if directives == Directives():
        raise ValueError("the case has no directive")
    return directives


class Case(harness.Test):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path

    def __str__(self) -> str:
        return str(self.path)

    def runTest(self) -> None:
        case = read_directives(self.path)
        shutil.copy(self.path, self.folder)
        arguments = [*case.arguments, self.path.name]
        if case.vectors:
            arguments.append(self.write("vectors.txt", "".join(row + "\n" for row in case.vectors)))
        simulates = case.status != BAD_INPUT and arguments[0] not in ("check", "convert")
        for kernel in KERNELS if simulates else KERNELS[:1]:
            self.check(case, arguments + kernel)

    def check(self, case: Directives, arguments: list[str]) -> None:
        if case.processes is None:
            result = self.vsim(*arguments, status=case.status)
        else:
            result, stats = self.vsim_with_stats(*arguments, status=case.status)
            self.assertEqual(stats["design"]["processes"], case.processes, f"design.processes of {result}")
        self.assert_same_lines(result.stdout, "".join(line + "\n" for line in case.stdout), result)
        position = 0
        for pattern in case.stderr:
            match = re.compile(pattern, re.MULTILINE).search(result.stderr, position)
            if not match:
                self.fail(f"no match for {pattern!r} in what is left of the stderr of {result}")
            position = match.end()
        for pattern in case.never:
            self.assertIsNone(re.search(pattern, result.stderr, re.MULTILINE), result)


def main() -> int:
    paths = [Path(argument) for argument in sys.argv[1:]]
    paths = paths or sorted(path for path in (harness.ROOT / "tests/cases").rglob("*") if path.is_file())
    return 0 if unittest.TextTestRunner().run(unittest.TestSuite(map(Case, paths))).wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
