"""The tree of a program: it gives its text, and smaller trees that are likely to be VHDL too."""
import re
from dataclasses import dataclass, replace
from textwrap import indent

WORD = re.compile(r"\w+")


@dataclass(frozen=True)
class Node:
    """A template with a {} for each child. Children that are no nodes are plain text."""
    template: str
    children: tuple = ()

    def __str__(self):
        return self.template.format(*self.children)

    def descendants(self):
        for child in self.children:
            if isinstance(child, Node):
                yield child
                yield from child.descendants()

    def replacements(self):
        """What may stand in this node's place."""
        return ()

    def with_child(self, at, *new):
        return replace(self, children=self.children[:at] + new + self.children[at + 1:])

    def variants(self, depth):
        """The trees in which one node, `depth` levels down, is replaced."""
        if depth == 0:
            yield from self.replacements()
            return
        for at, child in enumerate(self.children):
            if isinstance(child, Node):
                yield from (self.with_child(at, variant) for variant in child.variants(depth - 1))

    def height(self):
        return 1 + max((child.height() for child in self.children if isinstance(child, Node)), default=0)


@dataclass(frozen=True)
class Expression(Node):
    """Its type says all that is known of its value, such as a number's interval or an array's length."""
    type: object = None

    def replacements(self):
        simplest = self.type.simplest()
        if len(simplest) < len(str(self)):
            yield Expression(simplest, type=self.type)
        yield from (each for each in self.descendants() if isinstance(each, Expression) and self.type.admits(each.type))


@dataclass(frozen=True)
class Block(Node):
    """Statements, of which any may go, or give way to those inside it."""

    def __str__(self):
        return indent("\n".join(map(str, self.children)), "  ")

    def replacements(self):
        size = len(self.children)
        while size:
            for at in range(0, len(self.children), size):
                yield replace(self, children=self.children[:at] + self.children[at + size:])
            size //= 2
        for at, statement in enumerate(self.children):
            for inner in getattr(statement, "children", ()):
                if isinstance(inner, Block):
                    yield self.with_child(at, *inner.children)


@dataclass(frozen=True)
class Declaration(Node):
    name: str = ""


@dataclass(frozen=True)
class Region(Node):
    """Its first child is the text that uses the declarations which follow. Only those that are used are written."""

    def __str__(self):
        body = str(self.children[0])
        used, kept = set(WORD.findall(body)), []
        for declaration in reversed(self.children[1:]):
            if not used.isdisjoint(declaration.name.split()):
                kept.append(str(declaration))
                used.update(WORD.findall(kept[-1]))
        return "".join(indent(text, "  ") + "\n" for text in reversed(kept)) + "begin\n" + body


def node(template, *children):
    return Node(template, children)


def typed(type, template, *children):
    return Expression(template, children, type)


def block(statements):
    return Block("", tuple(statements))


def declaration(name, template, *children):
    """`name` holds each word by which it can be used."""
    return Declaration(template, children, name)


def region(declarations, body):
    return Region("", (body, *declarations))


def joined(separator, children):
    children = tuple(children)
    return Node(separator.join(["{}"] * len(children)), children)
