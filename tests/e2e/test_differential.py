"""A quick share of the random designs of tests/differential, and proof that their comparison can fail."""
import importlib
import sys
from dataclasses import dataclass, replace
from typing import Iterator

import harness
from test_promise import Kernel

sys.path.append(str(harness.ROOT / "tests"))

from differential import programs, simulators  # noqa: E402
from differential.case import Case  # noqa: E402
from differential.search import Tally, search  # noqa: E402


@harness.needs_ghdl
class RandomDesigns(harness.Test):
    def agree(self, generator: str, count: int) -> Tally:
        tally = search(importlib.import_module(f"differential.{generator}").generate, range(count))
        self.assertEqual(tally.differed, {}, f"tests/differential/search.py {generator} --keep DIR shrinks these")
        self.assertGreater(tally.agreed, 0.8 * count, tally.unjudged)
        return tally


class RandomNetlistsTest(RandomDesigns):
    def test_netlists_agree_with_ghdl(self) -> None:
        work = self.agree("netlists", 100).work
        self.assertGreater(work["gates"], 2 * work["processes"])
        self.assertGreater(work["rollbacks"], 1000)


class RandomProgramsTest(RandomDesigns):
    def test_programs_agree_with_ghdl(self) -> None:
        work = self.agree("programs", 100).work
        self.assertGreater(work["gates"], 100)
        self.assertGreater(work["events"], 20_000)

    def test_only_the_programs_with_a_fault_fail(self) -> None:
        endings = []
        for program in map(programs.generate, range(50)):
            simulators.write_files(program.case(), self.folder)
            outcome = simulators.run_vsim(program.case(), Kernel([]), self.folder)
            self.assertGreater(len(outcome.reports), 0, outcome.log)
            endings.append((program.fails, outcome.failed_at is not None))
        self.assertNotIn((False, True), endings)
        self.assertIn((True, True), endings)


@dataclass(frozen=True)
class Rigged:
    """A process in which `rigged` is 0 for GHDL and 1 for vsim."""

    statements: tuple[str, ...]

    def case(self) -> Case:
        body = "\n".join(self.statements)
        return Case(f"""library ieee; use ieee.std_logic_1164.all; use std.textio.all;
            entity tb is generic (rigged : natural := 0); end;
            architecture a of tb is signal s : std_logic; signal n : natural; begin
            process variable l : line; begin\n{body}\nwait; end process; end;""", options=("-g", "rigged=1"))

    def smaller(self) -> Iterator["Rigged"]:
        for index in range(len(self.statements)):
            yield replace(self, statements=self.statements[:index] + self.statements[index + 1:])


@harness.needs_ghdl
class ComparisonTest(harness.Test):
    HARMLESS = ("s <= '1';", "wait for 2 ns;", 'report "same";', "n <= 3;", "wait for 1 ns;")

    def search(self, *statements: str) -> Tally:
        return search(lambda seed: Rigged(statements), [0], keep=self.folder)

    def test_equal_runs_agree_even_if_they_fail(self) -> None:
        for last in ("null;", "n <= n - 4;", "assert false;", "assert false severity failure;"):
            self.assertEqual(self.search(*self.HARMLESS, last).agreed, 1, last)

    def test_each_kind_of_difference_is_found_and_shrunk(self) -> None:
        faults = [("waves", "wait for 1 ns; if rigged = 1 then s <= 'H'; end if;"),
                  ("waves", "s <= '0' after (1 + rigged) * 1 ns;"),
                  ("reports", "report integer'image(rigged);"),
                  ("stdout", "write(l, rigged); writeline(output, l);"),
                  ("failure", "n <= 0 - rigged;"),
                  ("failure", "wait for rigged * 1 ns; n <= rigged - 2;")]
        for kind, fault in faults:
            with self.subTest(fault):
                tally = self.search(*self.HARMLESS, fault)
                self.assertEqual(tally.agreed, 0)
                self.assertRegex(tally.differed[0], f"^{kind}: ")
                self.assertEqual((self.folder / "0/design.vhd").read_text(), Rigged((fault,)).case().vhdl)

    def test_the_saved_script_repeats_both_runs(self) -> None:
        self.search("report integer'image(rigged);")
        result = self.execute(self.folder / "0/repeat.sh")
        self.assertIn("(report note): 0", result.stdout + result.stderr)
        self.assertIn("(report note): 1", result.stderr)

    def test_what_ghdl_rejects_is_no_agreement(self) -> None:
        tally = self.search("s <= 3;")
        self.assertEqual((tally.agreed, tally.differed, list(tally.unjudged)), (0, {}, [0]))
