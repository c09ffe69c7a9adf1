"""Random behavioural programs. A program is built to run to its end, unless it is given a fault on purpose."""
import random
from dataclasses import dataclass, replace

from differential.case import Case

from . import idioms, packages, processes  # noqa: F401 (importing a module adds its forms)
from .declarations import constant, declare
from .library import Library
from .scope import Object, Scope
from .structure import driver, enclosed_driver
from .subprograms import subprograms
from .tree import Node, block, declaration, node, region
from .types import LOGIC, Discrete

FAILING_SHARE = 0.12
COMMON_SIGNALS = [declaration("delta", "signal delta : natural;"),
                  declaration("victim", "signal victim : integer range 0 to 7;"),
                  declaration("clock rough_clock reset", "signal clock, rough_clock, reset : std_logic := '0';")]
# Nearly all that a program does happens at whole nanoseconds.
DELTA_COUNTER = f"""process begin
  for i in 1 to 12 loop delta <= i; wait for 0 ns; end loop;
  wait for 1 ns;
  if now > {processes.END + 10} ns then wait; end if;
end process;"""


@dataclass(frozen=True)
class Program:
    tree: Node
    modern: bool
    fails: bool
    options: tuple

    def case(self):
        return Case(str(self.tree), edition="08" if self.modern else "93c", waves=False, options=self.options)

    def smaller(self):
        for depth in range(self.tree.height()):
            yield from (replace(self, tree=tree) for tree in self.tree.variants(depth))


def clocks(s):
    def wave(name, levels, step):
        times = range(step, processes.END, step)
        return node(f"{name} <= " + ", ".join(f"'{level}' after {time} ns" for level, time in zip(levels, times)) + ";")

    return [wave("clock", "10" * 20, 2), wave("rough_clock", s.random.choices("000111XHLZ", k=40), 1),
            wave("reset", s.random.choices("000001X", k=20), 3)]


class Architecture:
    def __init__(self, library):
        texts, s = declare(Scope(library), [constant] * library.random.randint(1, 4))
        self.declarations = COMMON_SIGNALS + texts
        self.statements = clocks(s)
        inputs = [Object(name, LOGIC, "signal", may_be_passed=False) for name in ("rough_clock", "reset")]
        self.scope = s.seeing(*inputs)

    def add_signal(self, type, resolved=False):
        text, object = processes.signal(self.scope, type, resolved)
        self.declarations.append(text)
        self.statements.append(processes.monitor(self.scope, object))
        return object

    def behavioural_signals(self, count):
        """The signals that each of some processes drives."""
        s, library = self.scope, self.scope.library
        driven = [[] for _ in range(count)]
        for _ in range(s.random.randint(2, 6)):
            type = library.some_small_type() if s.chance(0.4) else library.some_type(40)
            resolved = isinstance(type, Discrete) and not processes.is_resolved(type) and s.chance(0.3)
            object = self.add_signal(type, resolved)
            self.scope = self.scope.seeing(object)
            drivers = s.random.randint(1, count) if resolved or processes.is_resolved(type) else 1
            for signals in s.random.sample(driven, drivers):
                signals.append(object)
        return driven

    def add_logic(self):
        s = self.scope.but(gates=self.scope.chance(0.8))
        is_wide = s.chance(0.2)
        objects = [self.add_signal(s.library.some_small_type() if s.gates else s.library.some_type(40))
                   for _ in range(1 + is_wide)]
        s = s.but(subprograms=tuple(each for each in s.subprograms if each.pure))
        self.statements.append(processes.register(s, objects) if is_wide else
                               s.pick([driver, enclosed_driver])(s, *objects))
        self.scope = self.scope.seeing(*objects)

    def build(self, fails):
        random = self.scope.random
        driven = self.behavioural_signals(random.randint(1, 3))
        texts, s = subprograms(self.scope.but(may_wait=True, timed=True), random.randint(0, 3),
                               in_process=False)
        self.declarations += texts
        self.scope = self.scope.but(subprograms=s.subprograms)
        for _ in range(random.randint(0, 7)):
            self.add_logic()
        for signals in driven:
            shares_them = any(each in others for others in driven if others is not signals for each in signals)
            self.statements.append(processes.behavioural(self.scope, signals, shares_them, fails))
            fails = False
        return region(self.scope.library.declarations + self.declarations,
                      node("{}\n{}", DELTA_COUNTER, block(self.statements)))


def generate(seed):
    library = Library(random.Random(seed))
    fails = library.random.random() < FAILING_SHARE
    tree = node("{}entity tb is end;\narchitecture random of tb is\n{}\nend;\n", library.context(),
                Architecture(library).build(fails))
    strict = ("--std", "2008" if library.modern else "93")
    # Under VHDL-2008, which vsim tries first, these packages' operators would apply to std_ulogic_vector too.
    is_strict = library.random.random() < 0.3 or library.plain_arithmetic.startswith("std") and not library.modern
    return Program(tree, library.modern, fails, strict if is_strict else ())
