"""VHDL text as a tree, each of whose nodes knows what simpler text could take its place."""
import re
from collections import Counter, deque
from dataclasses import dataclass, replace
from typing import Iterable, Iterator, Union

Text = Union["Node", str]


@dataclass(frozen=True)
class Node:
    # With {} for each child.
    form: str
    children: tuple[Text, ...] = ()
    simpler: tuple[Text, ...] = ()
    # The name that it declares, if it may go once nothing else uses that.
    declares: str = ""
    # Whether any of its children may be left out.
    is_list: bool = False

    def __str__(self) -> str:
        if self.is_list:
            return self.form.join(map(str, self.children))
        return self.form.format(*self.children)


def node(form: str, *children: Text, simpler: Iterable[Text] = (), declares: str = "") -> Node:
    return Node(form, children, tuple(simpler), declares)


def listed(items: Iterable[Text], separator: str = "\n") -> Node:
    return Node(separator, tuple(items), is_list=True)


def joined(items: Iterable[Text], separator: str) -> Node:
    """A list that needs all its items."""
    children = tuple(items)
    return Node(separator.join(["{}"] * len(children)), children)


def optional(text: Text) -> Text:
    return node("{}", text, simpler=[""]) if text else ""


def replacements(text: Node) -> Iterator[Text]:
    yield from text.simpler
    count = len(text.children) if text.is_list else 0
    for size in sorted({count, count // 2, count // 4, count // 8, 1} - {0}, reverse=True):
        for start in reversed(range(0, count, size)):
            rest = text.children[:start] + text.children[start + size:]
            if not any(isinstance(child, Node) and child.declares for child in text.children[start:start + size]):
                yield replace(text, children=rest)


def substituted(root: Text, path: tuple[int, ...], new: Text) -> Text:
    if not path:
        return new
    index = path[0]
    child = substituted(root.children[index], path[1:], new)
    return replace(root, children=(*root.children[:index], child, *root.children[index + 1:]))


def variants(root: Node) -> Iterator[Text]:
    """Each with one change, those nearest the root first."""
    queue = deque([((), root)])
    while queue:
        path, text = queue.popleft()
        yield from (substituted(root, path, new) for new in replacements(text))
        queue.extend(((*path, index), child) for index, child in enumerate(text.children) if isinstance(child, Node))


def words(text: Text) -> list[str]:
    return re.findall(r"\w+", str(text))


def pruned(root: Text) -> Text:
    """Without the declarations that nothing uses."""
    uses = Counter(words(root))

    def is_used(text: Text) -> bool:
        return isinstance(text, str) or not text.declares or uses[text.declares] > words(text).count(text.declares)

    def prune(text: Text) -> Text:
        if isinstance(text, str):
            return text
        return replace(text, children=tuple(prune(child) for child in text.children if is_used(child)))

    smaller = prune(root)
    return root if smaller == root else pruned(smaller)


def laid_out(text: Text) -> str:
    """Indented, and without empty lines."""
    lines, depth = [], 0
    for line in filter(None, map(str.strip, str(text).splitlines())):
        closes = re.match(r"(end|begin|else|elsif)\b", line) is not None
        lines.append("  " * (depth - closes) + line + "\n")
        depth += (re.search(r"\b(is|then|else|begin|loop|generate)$", line) is not None) - closes
    return "".join(lines)
