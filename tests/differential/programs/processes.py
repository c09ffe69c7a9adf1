"""Signals and what drives them: behavioural processes, registers, and combinational logic that has no loop."""
from dataclasses import replace

from . import names
from .composites import value
from .declarations import local_objects
from .faults import fault
from .scope import Object
from .statements import case, nested, report, selection, value_for, waveform
from .subprograms import subprograms
from .tree import block, declaration, joined, node, region
from .types import BOOLEAN, Discrete, Enumeration, scalars

END = 30


def signal(s, type, resolved=False):
    name = s.library.fresh("s")
    indication = s.library.resolved(type) if resolved else type.indication()
    may_be_passed = s.chance(0.5)
    has_default = (resolved or is_resolved(type) and not may_be_passed
                   or s.chance(0.2) and s.library.has_tame_default(type))
    initial = "" if has_default else node(" := {}", value(s.pure(), type))
    return (declaration(name, f"signal {name} : {indication}{{}};", initial),
            Object(name, type, "signal", may_be_passed=may_be_passed))


def is_resolved(type):
    return all(isinstance(each, Enumeration) and each.resolved for each in scalars(type))


def driving(s, signals):
    return s.but(objects=tuple(replace(each, writable=True) if each in signals else each for each in s.objects))


def monitor(s, object):
    """Reports each event of a signal, or each transaction."""
    trigger = object.name + "'transaction" * (not object.may_be_passed and s.chance(0.4))
    return node(f"process begin {{}} wait on {trigger}; end process;", str(report(s, names.whole(object))))


def behavioural(s, signals, shares_them, fails):
    s = driving(s, signals).but(may_wait=True, reporter=s.library.fresh("process"), timed=True,
                                delays=s.pick([not shares_them and "none", "any"] + ["positive"] * 3))
    texts, s = local_objects(s, 7)
    routines, s = subprograms(s, s.random.randint(0, 2))
    # Each signal is assigned somewhere, so that there is a driver to ask for its value.
    body = [node("{} <= {};", each.name, waveform(s, lambda type=each.type: value(s, type))) for each in signals]
    body += [s.statement() for _ in range(s.random.randint(4, 10))]
    s.random.shuffle(body)
    if fails:
        text, statement = fault(s)
        texts.append(text)
        body.insert(0, statement)
    end = f"  wait for {s.random.randint(1, 7)} ns;\n  if now > {END} ns then wait; end if;"
    return node("process\n{}\nend process;", region(texts + routines, node("{}\n{}", block(body), end)))


def assignment(s, object, delay):
    target = names.some_part(s, object, static=s.chance(0.7)) if s.chance(0.3) else names.whole(object)
    return node("{} <= {}{}{};", str(target), delay[0], value_for(s, object, target), delay[1])


def decision(s, signals, delay):
    """Assigns each signal at most once, whichever way it goes."""
    if s.nesting <= 0 or s.chance(0.4):
        variables = nested(s.but(nesting=1), 2).children if any(each.writable for each in s.objects) else ()
        return block([*variables, *(assignment(s, each, delay) for each in signals if s.chance(0.9))])
    inner = s.but(nesting=s.nesting - 1)
    if s.chance(0.7):
        return block([node("if {} then\n{}\nelse\n{}\nend if;", s.expression(BOOLEAN), decision(inner, signals, delay),
                           decision(inner, signals, delay))])
    return block([case(s, lambda: decision(inner, signals, delay))])


def some_delay(s):
    return s.pick([("", ""), ("", ""), ("", " after 1 ns"), ("", " after 2 ns"), ("transport ", " after 3 ns"),
                   ("reject 1 ns inertial ", " after 3 ns")])


def few_signals(s):
    """A scope with few and, for gates, small inputs."""
    signals = [each for each in s.objects if each.kind == "signal" and (
        not s.gates or all(isinstance(part, Discrete) and part.count <= 9 for part in scalars(each.type)))]
    inputs = s.random.sample(signals, min(len(signals), s.random.randint(1, 4)))
    return s.only(lambda each: each.kind != "signal" or each in inputs).but(depth=2), [each.name for each in inputs]


def register(s, signals):
    s, inputs = few_signals(s)
    s = s.seeing(*signals)
    texts, s = local_objects(s, s.pick([1, 1, 2]))
    clock = s.pick(["clock", "clock", "rough_clock"])
    edge = s.pick([f"rising_edge({clock})", f"falling_edge({clock})", f"{clock}'event and {clock} = '1'",
                   f"{clock} = '0' and not {clock}'stable", f"{clock}'event and {clock}'last_value = '0'"])
    delay = some_delay(s)
    work = decision(s, signals, delay)
    if s.chance(0.2):
        return node("process\n{}\nend process;", region(texts, node(f"  wait until {edge};\n{{}}", work)))
    if s.chance(0.5):
        clocked = node(f"if {edge} then\n{{}}\nend if;", work)
        return node(f"process ({clock})\n{{}}\nend process;", region(texts, clocked))
    reset = block(assignment(s.pure(), each, delay) for each in signals)
    return node(f"process ({clock}, reset)\n{{}}\nend process;",
                region(texts, node(f"if reset = '1' then\n{{}}\nelsif {edge} then\n{{}}\nend if;", reset, work)))


def combinational(s, object):
    s, inputs = few_signals(s)
    delay = some_delay(s)

    def wave():
        return node("{}{}", value(s, object.type), delay[1] and (some_delay(s)[1] or " after 0 ns"))

    form = s.pick(["plain", "conditional", "selected", "process"])
    if form == "plain":
        s = s.but(delays=s.pick(["none", "any"]))
        return node("{} <= {};", object.name, waveform(s, lambda: value(s, object.type)))
    if form == "conditional":
        return node("{} <= {} when {}{};", object.name, "unaffected" if s.chance(0.1) else wave(),
                    s.expression(BOOLEAN), node(" else {}", wave()) if s.chance(0.8) else "")
    if form == "selected":
        selector, choices = selection(s)
        return node(f"with {{}} select {object.name} <= {{}};", selector,
                    joined(", ", (node(f"{{}} when {each}", wave()) for each in choices)))
    texts, s = local_objects(s, 2)
    body = region(texts, decision(s, [object], delay))
    listed = "all" if s.modern and "|" not in str(body) else ", ".join(inputs[s.chance(0.2):] or ["clock"])
    return node(f"process ({listed})\n{{}}\nend process;", body)
