"""Makes the circuits, vectors and programs that suites measure, each once, in a scratch folder."""
from dataclasses import dataclass
from pathlib import Path

from . import testbench
from .measure import run


@dataclass(frozen=True)
class Workshop:
    """A case is a folder with dut.vhd, dut.bench, vectors.txt, and tb.vhd for GHDL."""

    vsim: Path
    shared: Path
    scratch: Path
    repeats: int

    def has_shared(self) -> bool:
        return (self.shared / "tools/make-case").exists()

    def iscas_case(self, circuit: str, vectors: int, copies: int = 1) -> Path:
        """Several copies make a ring."""
        folder = self.scratch / f"{circuit}-{vectors}-{copies}"
        if not folder.exists():
            source = self.shared / f"circuits/iscas{85 if circuit.startswith('c') else 89}/{circuit}.bench"
            run(["python3", self.shared / "tools/make-case", source, folder, "--vectors", str(vectors),
                 "--copies", str(copies)], self.scratch)
        return folder

    def multiplier_case(self, width: int, vectors: int) -> Path:
        folder = self.scratch / f"multiplier{width}-{vectors}"
        if not folder.exists():
            folder.mkdir()
            for name in "dut.vhd", "dut.bench":
                run([self.vsim, "generate", "multiplier", "-g", f"width={width}", "-o", name], folder)
            interface = testbench.interface_of((folder / "dut.vhd").read_text())
            (folder / "tb.vhd").write_text(testbench.for_ghdl(interface, "vectors.txt"))
            (folder / "vectors.txt").write_text(testbench.random_rows(interface.bits(inputs=True), vectors))
        return folder

    def generated_case(self, kind: str, *parameters: str) -> Path:
        """Has dut.vhd alone."""
        folder = self.scratch / "-".join([kind, *parameters])
        if not folder.exists():
            folder.mkdir()
            run([self.vsim, "generate", kind, *(f"-g{each}" for each in parameters), "-o", "dut.vhd"], folder)
        return folder

    def baseline(self, name: str) -> Path:
        program = self.scratch / name
        if not program.exists():
            run(["g++", "-std=c++20", "-O3", "-march=native", self.shared / f"tools/{name}.cpp", "-o", program,
                 "-lmetis", "-pthread"], self.scratch)
        return program
