"""Reads a VCD file into the history of each signal."""
from pathlib import Path

History = list[tuple[int, str]]


def read(path: Path) -> dict[str, History]:
    """In lower case, by path without the top. A value that repeats is no change, and integers are decimal."""
    words = iter(path.read_text("latin-1").split())
    scopes: list[str] = []
    by_code: dict[str, History] = {}
    by_name: dict[str, History] = {}
    numbers = set()
    for word in words:
        fields = list(iter(words.__next__, "$end"))
        if word == "$scope":
            scopes.append(fields[1])
        elif word == "$upscope":
            scopes.pop()
        elif word == "$var":
            name = ".".join([*scopes[1:], "".join(fields[3:])]).lower()
            assert name not in by_name, f"{name} is declared twice"
            by_name[name] = by_code.setdefault(fields[2], [])
            if fields[0] == "integer":
                numbers.add(fields[2])
        elif word == "$enddefinitions":
            break
    assert not scopes, "a scope is not closed"

    now = -1
    for word in words:
        if word[0] == "#":
            assert int(word[1:]) > now, f"time goes back to {word}"
            now = int(word[1:])
        elif word[0] != "$":
            value, code = (word[1:].lower(), next(words)) if word[0] in "brs" else (word[0].lower(), word[1:])
            value = str(int(value, 2)) if code in numbers else str(float(value)) if word[0] == "r" else value
            if not by_code[code] or by_code[code][-1][1] != value:
                by_code[code].append((now, value))
    return by_name
