"""Random expressions over the signals that a statement may read."""
from dataclasses import dataclass, field, replace

from .signals import BIT, BOOLEAN, COUNT, LOGIC, PHASE, Signal, Type, vector
from .style import Style
from .text import Text, joined, node

OPERATORS = ["and", "or", "xor", "xor", "nand", "nor", "xnor"]


def qualified(type: Type, text: Text) -> Text:
    return node(type.base + ("_vector" if type.width else "") + "'({})", text)


@dataclass
class Reader:
    style: Style
    sources: list[Signal]
    # The signals that its expressions have named.
    read: list[Signal] = field(default_factory=list)

    def also(self, more: list[Signal]) -> "Reader":
        return replace(self, sources=self.sources + more)

    def find(self, type: Type) -> Signal | None:
        """A source, or a part of one, of that shape."""
        fitting = [each for each in self.sources if each.type.base == type.base and each.type.width >= type.width]
        if not fitting:
            return None
        source = self.style.recent(fitting)
        if type.width:
            part = source.slice(self.style.randint(0, source.type.width - type.width), type.width)
        else:
            part = source.element(self.style.choice(source.type.indices)) if source.type.width else source
        if source.is_signal:
            self.read.append(part if self.style.chance(0.7) else source)
        return part

    def constant(self, type: Type) -> Text:
        return qualified(type, self.style.literal(type))

    def value(self, type: Type, depth: int) -> Text:
        if depth <= 0:
            if self.style.chance(0.03):
                return self.constant(type)
            if source := self.find(type):
                return str(source)
            if depth < -1:
                return self.constant(type)
        if type.width:
            text = self.vector(type, depth - 1)
        else:
            text = {"std_logic": self.logic, "bit": self.bit, "boolean": self.boolean, "phase": self.phase,
                    "count": self.count}[type.base](depth - 1)
        return node("{}", text, simpler=[self.constant(type)])

    def operation(self, type: Type, depth: int) -> Text:
        if self.style.chance(0.15):
            operand = self.value(type, depth)
            return node("(not {})", operand, simpler=[operand])
        operator = self.style.choice(OPERATORS)
        # GHDL miscompiles some long chains within chains.
        count = 2 if operator in ("nand", "nor") or depth > 0 else self.style.choice([2, 2, 2, 2, 3, 3, 4, 5])
        operands = [self.value(type, depth - self.style.randint(0, 1)) for _ in range(count)]
        return node("({})", joined(operands, f" {operator} "), simpler=operands)

    def call(self, form: str, depth: int, *types: Type) -> Text:
        return node(form, *(self.value(type, depth) for type in types))

    def logic(self, depth: int) -> Text:
        if depth >= 0 and self.style.chance(0.8):
            return self.operation(LOGIC, depth)
        word = vector("std_logic", range(self.style.randint(2, 4)))
        calls = [("to_stdulogic({})", BIT), ("level({})", BOOLEAN)]
        if depth >= 0:
            calls += [("to_x01({})", LOGIC), ("to_x01z({})", LOGIC), ("to_ux01({})", LOGIC), ("weakened({})", LOGIC),
                      ("choose({}, {}, {})", LOGIC, LOGIC, LOGIC), ("parity({})", word)]
        if depth >= 0 and self.style.is_2008:
            calls += [(f"({self.style.choice(OPERATORS)} {{}})", word), ("({} ?= {})", LOGIC, LOGIC),
                      ("({} ?/= {})", word, word)]
        form, *types = self.style.choice(calls)
        return self.call(form, depth, *types)

    def bit(self, depth: int) -> Text:
        if depth >= 0 and self.style.chance(0.8):
            return self.operation(BIT, depth)
        return self.call(self.style.choice(["to_bit({})", "to_bit({}, '1')"]), depth, LOGIC)

    def boolean(self, depth: int) -> Text:
        if depth > 0 and self.style.chance(0.5):
            return self.operation(BOOLEAN, depth)
        type = self.style.recent(self.sources).type if self.sources else LOGIC
        if type.width > 3 or (type.width and self.style.chance(0.5)):
            type = type.element
        if type.base == "std_logic" and self.style.chance(0.05):
            return self.call("is_x({})", depth, type)
        other = self.value(type, 0) if self.style.chance(0.15) else self.style.literal(type)
        relation = self.style.choice(["="] * 8 + ["/=", "/=", "<", ">="])
        return node(f"({{}} {relation} {{}})", self.value(type, max(depth - 1, 0)), other)

    def phase(self, depth: int) -> Text:
        return self.call("next_phase({}, {})", depth, PHASE, BOOLEAN)

    def count(self, depth: int) -> Text:
        return self.call("(({} + boolean'pos({})) mod 6)", depth, COUNT, BOOLEAN)

    def vector(self, type: Type, depth: int) -> Text:
        kind = self.style.random()
        if depth >= 0 and kind < 0.5:
            return self.operation(type, depth)
        if depth >= 0 and kind < 0.6 and type.base == "bit":
            return self.call(self.style.choice(["({} rol 1)", "({} srl 1)", "({} sla 1)"]), depth, type)
        if depth >= 0 and kind < 0.5 + self.style.code and type.base == "std_logic":
            return self.call("incremented({})", depth, type)
        if type.width == 1:
            return qualified(type, self.call("0 => {}", depth, type.element))
        if kind < 0.8:
            parts = [vector(type.base, range(type.width - 1)), type.element]
            return qualified(type, self.call("{} & {}", depth, *self.style.sample(parts, 2)))
        return qualified(type, joined((self.value(type.element, 0) for _ in type.indices), ", "))

    def expression(self, type: Type) -> Text:
        return self.value(type, self.style.choice([0, 1, 1, 1, 1, 1, 2]))

    def condition(self) -> Text:
        if self.style.is_2008 and self.style.chance(0.1):
            return self.value(self.style.bit_type(), self.style.randint(0, 1))
        return node("{}", self.boolean(self.style.choice([0, 0, 0, 1, 2])), simpler=["true", "false"])

    def selector(self) -> tuple[Text, list[str]]:
        """An expression, and choices that leave something for `others`."""
        type = self.style.choice([self.style.bit_type(), self.style.bit_type(), PHASE, None, None])
        if type:
            selector = self.value(type, 0)
        else:
            element = self.style.bit_type()
            type = vector(element.base, range(2))
            selector = self.call(f"{element.base}_pair'({{}} & {{}})", 0, element, element)
        literals = list(dict.fromkeys(self.style.literal(type) for _ in range(self.style.randint(1, 4))))
        if len(literals) > 2 and self.style.chance(0.5):
            literals[:2] = [" | ".join(literals[:2])]
        return selector, literals
