"""Random `always` blocks and functions, free of races and latches, must run as they do in Icarus."""
import random
from dataclasses import dataclass

import harness
from verilog_bench import IcarusComparison, Ports, random_rows

SEEDS = range(200 if harness.EXHAUSTIVE else 10)
INPUTS = 16
BINARY = "+ - * & | ^ ~^ << >> >>> == != < <= > >= && ||".split()
UNARY = "~ - ! & | ^ ~& ~| ~^".split()


def operation(left: str, operator: str, right: str) -> str:
    # The amount of a shift is unsigned (IEEE 1364-2005, 5.1.12), but Icarus 11 needs braces to see that.
    return f"({left} {operator} {{{right}}})" if operator in ("<<", ">>", ">>>") else f"({left} {operator} {right})"


@dataclass(frozen=True)
class Vector:
    """A reg or net; with `words`, a memory."""
    name: str
    width: int
    low: int = 0
    ascending: bool = False
    signed: bool = False
    words: int = 0

    def range(self, first: int, count: int) -> str:
        ends = [self.low + first + count - 1, self.low + first]
        return "[{}:{}]".format(*(ends[::-1] if self.ascending else ends))

    def declaration(self, kind: str = "reg") -> str:
        words = f" [1:{self.words}]" if self.words else ""
        return f"{kind} {'signed ' * self.signed}{self.range(0, self.width)} {self.name}{words};"

    def whole_values(self) -> list[str]:
        return [f"{self.name}[{word + 1}]" for word in range(self.words)] or [self.name]


class Design:
    def __init__(self, seed: int):
        self.draw = random.Random(seed)
        self.names = 0
        self.functions: list[str] = []
        self.items: list[str] = []
        self.readable = [Vector("i", INPUTS)]
        for _ in range(self.draw.randrange(3)):
            self.add_function()
        clocked = [[self.vector(memory=0.25) for _ in range(2)] for _ in range(2)]
        self.readable += sum(clocked, [])
        for _ in range(2):
            self.add_logic()
        for registers in clocked:
            self.add_registers(registers)

    def name(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    def vector(self, memory: float = 0) -> Vector:
        draw = self.draw
        return Vector(self.name("r"), draw.choice([1, 2, 3, 5, 8, 12]), draw.choice([0, 0, 0, 2]), draw.random() < 0.2,
                      draw.random() < 0.3, draw.randint(2, 5) if draw.random() < memory else 0)

    def constant(self) -> str:
        width = self.draw.randint(1, 6)
        return f"{width}'{self.draw.choice(['', '', 's'])}d{self.draw.randrange(2**width)}"

    def bits(self, count: int, scope: list[Vector]) -> str:
        """An unsigned value of so many bits."""
        return "{" + ", ".join(f"^({self.expression(scope, 0)})" for _ in range(count)) + "}"

    def part(self, vector: Vector, scope: list[Vector]) -> str:
        """What may be read or assigned. No index is out of range, so that unknowns come only from the inputs."""
        draw, name = self.draw, vector.name
        plain = [each for each in scope if not each.words]
        if vector.words:
            name += f"[{self.bits(2, plain)} % {vector.words} + 1]"
        first = draw.randrange(vector.width)
        count = draw.randint(1, vector.width - first)
        match draw.randrange(8):
            case 0 | 1:
                return name + vector.range(first, count)
            case 2:
                return f"{name}[{self.bits(3, plain)} % {vector.width} + {vector.low}]"
            case 3:
                place = f"{self.bits(2, plain)} % {vector.width - count + 1} + {vector.low}"
                return name + draw.choice([f"[{place} +: {count}]", f"[{place} + {count - 1} -: {count}]"])
        return name

    def expression(self, scope: list[Vector], depth: int = 2) -> str:
        draw = self.draw
        if depth == 0:
            vector = draw.choice(scope)
            first = draw.randrange(vector.width)
            return draw.choice(vector.whole_values()) + draw.choice(["", vector.range(first, 1)])
        a, b, c = (self.expression(scope, draw.randrange(depth)) for _ in range(3))
        return draw.choice([
            self.part(draw.choice(scope), scope), self.constant(), f"({draw.choice(UNARY)}{a})",
            operation(a, draw.choice(BINARY), b), operation(a, draw.choice(BINARY), self.constant()),
            f"({a} ? {b} : {c})", f"{{{a}, {b}}}", f"$signed({a})",
            *(f"{function}({a}, {b})" for function in self.functions)])

    def statement(self, targets: dict[Vector, str], scope: list[Vector], depth: int = 3) -> str:
        """Each target has its operator of assignment."""
        draw = self.draw

        def inner() -> str:
            return self.statement(targets, scope, depth - 1)

        match draw.randrange(8) if depth else 7:
            case 0:
                return f"begin if ({self.bits(1, scope)}) {inner()} end"
            case 1:
                return f"if ({self.expression(scope)}) {inner()} else {inner()}"
            case 2:
                kind, digits = draw.choice([("case", "01"), ("casez", "01?"), ("casex", "01x")])
                choices = [", ".join("3'b" + "".join(draw.choices(digits, k=3)) for _ in range(draw.randint(1, 2)))
                           for _ in range(3)] + ["default"]
                arms = "\n".join(f"{choice}: {inner()}" for choice in draw.sample(choices, draw.randint(1, 4)))
                return f"{kind} ({self.bits(3, scope)})\n{arms}\nendcase"
            case 3:
                arms = "\n".join(f"{self.bits(1, scope)}: {inner()}" for _ in range(2))
                return f"case (1'b1)\n{arms}\nendcase"
            case 4:
                k = Vector(self.name("k"), 3)
                body = self.statement(targets, [*scope, k], depth - 1)
                return (f"begin : {self.name('b')} {k.declaration()}\n"
                        f"for ({k.name} = 0; {k.name} < 3; {k.name} = {k.name} + 1) {body} end")
            case 5 | 6:
                return f"begin\n{inner()}\n{inner()}\nend"
        target = draw.choice(list(targets))
        return f"{self.part(target, scope)} {targets[target]} {self.expression(scope)};"

    def start(self, variables: list[Vector], scope: list[Vector]) -> str:
        """Gives each variable a value, so that it holds no state."""
        return "".join(f"{variable.name} = {self.expression(scope)};\n" for variable in variables)

    def add_function(self) -> None:
        result, *inputs = (self.vector() for _ in range(3))
        body = self.start([result], inputs) + self.statement({result: "="}, [result, *inputs], 2)
        ports = " ".join(each.declaration("input") for each in inputs)
        self.items.append(f"{result.declaration('function')} {ports} begin\n{body}\nend endfunction")
        self.functions.append(result.name)

    def add_logic(self) -> None:
        variables = [self.vector(), self.vector()]
        body = self.start(variables, self.readable)
        sensitivity = " or ".join(value for vector in self.readable for value in vector.whole_values())
        self.readable += variables
        body += self.statement(dict.fromkeys(variables, "="), self.readable)
        self.items.append(f"always @({sensitivity}) begin\n{body}\nend")

    def add_registers(self, registers: list[Vector]) -> None:
        temporary = self.vector()
        targets = {temporary: "=", **dict.fromkeys(registers, "<=")}
        body = self.start([temporary], self.readable)
        # Random statements alone soon bring most registers to rest.
        body += "".join(f"{value} <= {value} ^ i >> {self.draw.randrange(4)};\n"
                        for each in registers for value in each.whole_values())
        body += "\n".join(self.statement(targets, [*self.readable, temporary]) for _ in range(2))
        reset = " ".join(f"{value} <= {self.constant()};" for each in registers for value in each.whole_values())
        self.items.append(f"always @(posedge clk{self.draw.choice(['', ' or posedge reset'])})\n"
                          f"if (reset) begin {reset} end\n"
                          f"else begin : {self.name('b')} {temporary.declaration()}\n{body}\nend")

    def ports(self) -> Ports:
        return Ports(INPUTS + 1, sum(each.width * max(each.words, 1) for each in self.readable[1:]), clocked=True)

    def text(self) -> str:
        regs = self.readable[1:]
        return "\n".join([
            f"module top(input clk, input [{INPUTS}:0] row, output [{self.ports().outputs - 1}:0] o);",
            f"wire reset = row[{INPUTS}]; wire [{INPUTS - 1}:0] i = row;",
            *(each.declaration() for each in regs), *self.items,
            f"assign o = {{{', '.join(value for each in regs for value in each.whole_values())}}};", "endmodule\n"])


@harness.needs_icarus
class RandomRtlTest(IcarusComparison):
    def compare_designs(self, unknown: float) -> None:
        for seed in SEEDS:
            with self.subTest(seed):
                design = Design(seed)
                inputs = random_rows(seed, INPUTS, 80, unknown)
                rows = [f"{number % 8 == 0:d}{row}" for number, row in enumerate(inputs)]
                self.compare([self.write("top.v", design.text())], design.ports(), rows)

    def test_known_inputs(self):
        self.compare_designs(unknown=0)

    def test_unknown_inputs(self):
        self.compare_designs(unknown=0.05)
