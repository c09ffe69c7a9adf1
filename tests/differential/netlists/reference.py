"""Spells out for GHDL, on the same lines, the implicit signals that it gets wrong. docs/testing.md has the reasons."""
import re


def delayed(match: re.Match[str]) -> str:
    """The count makes each transaction an event."""
    target, prefix, delay = match[1], match[2], match[3] or "(0 ns)"
    type = re.search(rf"signal {target} : (.*?)( :=.*)?;", match.string)[1]
    return (f"reference_{target} : block is signal copy : {type}; signal turn : natural; begin "
            f"process is variable turns : natural; begin wait on {prefix}; turns := turns + 1; "
            f"copy <= transport {prefix} after {delay}; turn <= transport turns after {delay}; end process; "
            f"process is variable last : {type}; begin last := {prefix}; "
            f"loop {target} <= last; wait on turn until copy /= last; last := copy; end loop; end process; end block;")


def stable_or_quiet(match: re.Match[str]) -> str:
    target, prefix, attribute, span = match[1], match[2], match[3], match[4] or "(0 ns)"
    wakes, again = (prefix, "event") if attribute == "stable" else (f"{prefix}'transaction", "active")
    return (f"process is begin {target} <= true; wait on {wakes}; {target} <= false; "
            f"loop wait on {wakes} for {span}; exit when not {prefix}'{again}; end loop; end process;")


def spelt_out(vhdl: str) -> str:
    vhdl = re.sub(r"(\w+) <= (.*)'delayed(\(.*\))?;", delayed, vhdl)
    vhdl = re.sub(r"(\w+) <= (.*)'(stable|quiet)(\(.*\))?;", stable_or_quiet, vhdl)
    return re.sub(r"not (\S+)'stable and", r"\1'event and", vhdl)
