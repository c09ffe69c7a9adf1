"""Test benches that make GHDL and Icarus apply a vector file as vsim does, to a netlist that vsim wrote.

Each prints a line for each row: all output bits, without spaces. Rows hold only input bits, without spaces.
"""
import random
import re
from dataclasses import dataclass
from typing import Callable

PORT = re.compile(r"^ +(\w+) : (in|out|buffer) std_logic(?:_vector\((\d+) \w+ (\d+)\))?", re.MULTILINE)


@dataclass(frozen=True)
class Port:
    is_input: bool
    # None for a single bit.
    width: int | None


@dataclass(frozen=True)
class Interface:
    unit: str
    # Whether there is a clock. It comes before all the other ports.
    clocked: bool
    ports: list[Port]

    def bits(self, inputs: bool) -> int:
        return sum(port.width or 1 for port in self.ports if port.is_input == inputs)

    def actuals(self, select: Callable[[str, int, int | None], str]) -> str:
        """Connects the ports in order to `i` and `o`. `select` gets one of these, a first index, and a last or None."""
        actuals = ["clk"] if self.clocked else []
        used = {"i": 0, "o": 0}
        for port in self.ports:
            bus = "i" if port.is_input else "o"
            actuals.append(select(bus, used[bus] + 1, port.width and used[bus] + port.width))
            used[bus] += port.width or 1
        return ", ".join(actuals)


def interface_of(vhdl: str) -> Interface:
    ports = [Port(mode == "in", abs(int(left) - int(right)) + 1 if left else None)
             for _, mode, left, right in PORT.findall(vhdl)]
    clocked = "_edge(" in vhdl or "'event" in vhdl
    return Interface(re.findall(r"entity (\w+) is", vhdl)[0], clocked, ports[1:] if clocked else ports)


def random_rows(width: int, count: int, seed: int = 1, unknown: float = 0.0) -> str:
    """`unknown` is the share of bits that are X or Z."""
    generator = random.Random(seed)
    bits = "".join(generator.choice("XZ" if generator.random() < unknown else "01") for _ in range(width * count))
    return "".join(bits[row * width:(row + 1) * width] + "\n" for row in range(count))


def for_ghdl(interface: Interface, vectors: str, period_ns: int = 1000) -> str:
    actuals = interface.actuals(lambda bus, first, last: f"{bus}({first} to {last})" if last else f"{bus}({first})")
    return f"""library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity tb is
end entity;

architecture vectors of tb is
  constant quarter : time := {period_ns} ns / 4;
  constant letters : string := "UX01ZWLH-";
  signal clk : std_logic := '0';
  signal i : std_logic_vector(1 to {interface.bits(inputs=True)}) := (others => 'X');
  signal o : std_logic_vector(1 to {interface.bits(inputs=False)});
begin
  circuit : entity work.{interface.unit} port map ({actuals});

  process
    file rows : text open read_mode is "{vectors}";
    variable row, sample : line;
  begin
    while not endfile(rows) loop
      readline(rows, row);
      for column in i'range loop
        for level in std_ulogic loop
          if row(column) = letters(std_ulogic'pos(level) + 1) then
            i(column) <= level;
          end if;
        end loop;
      end loop;
      wait for 2 * quarter;
      for column in o'range loop
        write(sample, letters(std_ulogic'pos(o(column)) + 1));
      end loop;
      writeline(output, sample);
      clk <= '1', '0' after quarter;
      wait for 2 * quarter;
    end loop;
    wait;
  end process;
end architecture;
"""


def for_icarus(interface: Interface, vectors: str) -> str:
    """Prints x and z in lower case."""
    actuals = interface.actuals(lambda bus, first, last: f"{bus}[{first}:{last or first}]")
    return f"""`timescale 1ns / 1ps

module tb;
  reg clk = 0;
  reg [1:{interface.bits(inputs=True)}] i, row;
  wire [1:{interface.bits(inputs=False)}] o;
  integer rows;

  {interface.unit} circuit({actuals});

  initial begin
    rows = $fopen("{vectors}", "r");
    while ($fscanf(rows, "%b", row) == 1) begin
      i = row;
      #500 $display("%b", o);
      clk = 1;
      #250 clk = 0;
      #250;
    end
  end
endmodule
"""
