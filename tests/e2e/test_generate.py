"""Generated circuits compute what the manual says, in every format."""
import itertools
import random

import harness


class GeneratorTest(harness.Test):
    def check(self, kind, parameters, rows, expected):
        self.write("rows.txt", "".join(f"{row}\n" for row in rows))
        settings = [f"-g{name}={value}" for name, value in parameters.items()]
        for name in "made.vhd", "made.v", "made.bench":
            with self.subTest(name, **parameters):
                self.vsim("generate", kind, *settings, "-o", name)
                self.assert_same_lines(self.vsim(name, "rows.txt").stdout.replace(" ", ""),
                                       "".join(f"{line}\n" for line in expected))

    def test_an_adder_adds(self):
        draw = random.Random(1).getrandbits
        for width in 1, 3, 70:
            top = 2 ** width - 1
            terms = [(top, 1), (top, top), (0, 0)] + [(draw(width), draw(width)) for _ in range(60)]
            self.check("adder", {"width": width}, [f"{a:0{width}b} {b:0{width}b}" for a, b in terms],
                       [f"{a + b:0{width + 1}b}" for a, b in terms])

    def test_ecc_corrects_one_wrong_bit_and_detects_two(self):
        generator = random.Random(2)
        for width, checks in (1, 3), (4, 4), (12, 6), (64, 8):
            bits = range(width + checks)
            faults = [(), *itertools.combinations(bits, 1), *(generator.sample(bits, 2) for _ in range(40))]
            rows, expected = [], []
            for fault in faults:
                sent = generator.getrandbits(width)
                word = (sent << checks | hamming(sent, checks)) ^ sum(1 << bit for bit in fault)
                data = word >> checks
                rows.append(f"{word:0{width + checks}b}")
                expected.append(f"{data if len(fault) == 2 else sent:0{width}b}{len(fault):02b}"
                                f"{hamming(data, checks):0{checks}b}")
            self.check("ecc", {"width": width}, rows, expected)

    def test_a_mesh_follows_its_rule(self):
        draw = random.Random(3).getrandbits
        for rows, columns, width in (1, 1, 2), (3, 4, 5), (2, 1, 64), (1, 3, 8):
            inputs = [draw(width) for _ in range(40)]
            self.check("mesh", {"rows": rows, "columns": columns, "width": width}, [f"{x:0{width}b}" for x in inputs],
                       [f"{y:0{width}b}" for y in mesh(rows, columns, width, inputs)])

    def test_a_mesh_is_active_from_the_start_and_stays_so(self):
        self.vsim("generate", "mesh", "-g", "rows=2", "-g", "columns=30", "-g", "width=8", "-o", "mesh.bench")
        runs = [self.vsim_with_stats("mesh.bench", "--random", count)[1] for count in (2, 7, 100, 105)]
        for before, after in runs[:2], runs[2:]:
            events = after["events"]["committed"] - before["events"]["committed"]
            self.assertGreater(events / 5, 0.3 * after["design"]["gates"])

    def test_a_mesh_beyond_the_limit_is_refused(self):
        result = self.vsim("generate", "mesh", "-g", "rows=60000", "-g", "columns=60000", "-o", "m.v", status=2)
        self.assertIn("rows * columns * width must be at most", result.stderr)

    def test_banks_follow_their_rule(self):
        draw = random.Random(4).getrandbits
        for values in (2, 1, 2, 2, 1), (5, 2, 3, 7, 6), (4, 4, 2, 64, 2), (8, 2, 4, 8, 8):
            parameters = dict(zip(("banks", "active", "words", "width", "dwell"), values))
            width = parameters["width"]
            inputs = [draw(width) for _ in range(70)]
            self.check("banks", parameters, [f"{x:0{width}b}" for x in inputs],
                       [f"{y:0{width}b}" for y in banks(*values, inputs)])

    def test_idle_banks_are_quiet(self):
        def events(count):
            self.vsim("generate", "banks", f"-gbanks={count}", "-gwords=8", "-o", "banks.bench")
            early, late = (self.vsim_with_stats("banks.bench", "--random", rows)[1] for rows in (10, 210))
            return late["events"]["committed"] - early["events"]["committed"]

        self.assertLess(events(16), 1.1 * events(2))


def hamming(data, checks):
    """The exclusive or of the positions of the ones, below a bit that makes the parity even."""
    positions = (position for position in itertools.count(1) if position.bit_count() > 1)
    code = 0
    for bit, position in zip(range(data.bit_length()), positions):
        code ^= position * (data >> bit & 1)
    return (data.bit_count() + code.bit_count()) % 2 << checks - 1 | code


def mesh(rows, columns, width, inputs):
    def following(row, column, x):
        total = (tiles[row][column] + tiles[row - 1][column]) % 2 ** width
        key = (row * columns + column + 1) * 0x9E3779B97F4A7C15 % 2 ** 64 >> 64 - width
        return (total * 2 % 2 ** width | total >> width - 1) ^ tiles[row][column - 1] ^ key ^ (0 if column else x)

    tiles = [[0] * columns for _ in range(rows)]
    for x in inputs:
        y = 0
        for register in tiles[-1]:
            y ^= register
        yield y
        tiles = [[following(row, column, x) for column in range(columns)] for row in range(rows)]


def banks(count, active, words, width, dwell, inputs):
    def following(bank, word, x):
        total = (state[bank][word] + state[bank][word - 1]) % 2 ** width
        key = (bank * words + word + 1) * 0x9E3779B97F4A7C15 % 2 ** 64 >> 64 - width
        return (total * 2 % 2 ** width | total >> width - 1) ^ key ^ (0 if word else x)

    state = [[0] * words for _ in range(count)]
    for cycle, x in enumerate(inputs):
        y = 0
        for bank in state:
            y ^= bank[-1]
        yield y
        busy = {((cycle - 1) // dwell * active + offset) % count for offset in range(active) if cycle > 0}
        state = [[following(bank, word, x) if bank in busy else 0 for word in range(words)] for bank in range(count)]
