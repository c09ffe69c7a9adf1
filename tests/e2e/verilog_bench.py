"""Runs a Verilog design on the same vectors in vsim and in Icarus."""
import random
from dataclasses import dataclass
from typing import Sequence

import harness


@dataclass
class Ports:
    """Of a module `top(i, o)`, or `top(clk, i, o)`."""
    inputs: int
    outputs: int
    clocked: bool = False


def random_rows(seed: int, width: int, count: int, unknown: float = 0) -> list[str]:
    """Every other row has the given share of X and Z."""
    draw = random.Random(seed)
    return ["".join(draw.choice("XZ" if row % 2 and draw.random() < unknown else "01") for _ in range(width))
            for row in range(count)]


class IcarusComparison(harness.Test):
    def from_icarus(self, sources: Sequence[str], ports: Ports, rows: list[str], period_ps: int) -> str:
        self.write("rows.txt", "\n".join(rows) + "\n")
        clock = "clk, " if ports.clocked else ""
        self.write("tb.v", f"""`timescale 1ps / 1ps
            module tb;
              reg clk = 0;
              reg [{ports.inputs - 1}:0] i, rows [0:{len(rows) - 1}];
              wire [{ports.outputs - 1}:0] o;
              integer k;
              top dut({clock}i, o);
              initial begin
                $readmemb("rows.txt", rows);
                for (k = 0; k < {len(rows)}; k = k + 1) begin
                  i <= rows[k];
                  #{period_ps // 2} $display("%b", o);
                  clk = 1;
                  #{period_ps // 4} clk = 0;
                  #{period_ps // 4};
                end
              end
            endmodule
            """)
        return self.icarus("-g2012", "-Ttyp", "-s", "tb", *sources, "tb.v").upper()

    def compare(self, sources: Sequence[str], ports: Ports, rows: list[str], *options: str,
                reference: Sequence[str] = (), period_ps: int = 1_000_000) -> str:
        """Returns the outputs. Icarus runs `reference`, if that is given, in place of the sources."""
        expected = self.from_icarus(reference or sources, ports, rows, period_ps)
        result = self.vsim(*sources, "rows.txt", "--period", f"{period_ps}ps", *options)
        self.assert_same_lines(result.stdout, expected, result)
        self.assertGreater(len(set(expected.splitlines())), 4, "the outputs hardly change")
        return expected
