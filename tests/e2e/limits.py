"""Makes sources of any size, and runs vsim on them with little memory and stack."""
import re
import unittest

import harness
from harness import VSIM

IS_SANITIZED = re.search(rb"lib[at]san\.so|__sanitizer_print_stack_trace", VSIM.read_bytes())
is_costly = unittest.skipUnless(harness.EXHAUSTIVE, "this takes long or gigabytes; set VSIM_EXHAUSTIVE=1")


def each(count, text, separator=""):
    """Repeats a text, with @ for its number and $ for the next."""
    return separator.join(text.replace("@", str(index)).replace("$", str(index + 1)) for index in range(count))


def architecture(declarations, statements=""):
    return ("library ieee; use ieee.std_logic_1164.all; use std.textio.all;\n"
            f"entity t is end; architecture a of t is {declarations} begin {statements} end;\n")


def process(declarations, statements):
    return architecture("", f"process variable v : integer := 1; {declarations} begin {statements} wait; end process;")


def module(items, before="", width=1):
    return f"{before}\nmodule t(input [{width - 1}:0] a, output [{width - 1}:0] y);\n{items}\nendmodule\n"


@unittest.skipIf(IS_SANITIZED, "a sanitizer needs its own stack and terabytes of addresses")
class Limited(harness.Test):
    def limited(self, *arguments, status=0, megabytes=2000, stack=None):
        limits = f"ulimit -v {megabytes * 1024}" + (f"; ulimit -s {stack}" if stack else "")
        return self.execute("sh", "-c", f'{limits}; exec "$0" "$@"', VSIM, *arguments, status=status)

    def vhdl(self, text, *arguments, **limits):
        return self.limited(self.write("t.vhd", text), *arguments, **limits)

    def verilog(self, text, rows="0", **limits):
        return self.limited(self.write("t.v", text), self.write("rows.txt", rows + "\n"), **limits)

    def assert_limit(self, run, source, within, past, message, status=2, **limits):
        """The side within runs on a tiny `ulimit -s`, too."""
        run(source(within), stack=128, **limits)
        result = run(source(past), status=status, stack=128, **limits)
        self.assertRegex(result.stderr, f"(error|not supported): .*{message}")
