-- What every random netlist may use. An empty line follows each declaration, so that a small case can leave it out.

type phase is (idle, load, run, done);

subtype count is integer range 0 to 5;

subtype std_logic_pair is std_logic_vector(1 downto 0);

subtype bit_pair is bit_vector(1 downto 0);

type pairs is array (0 to 1) of std_logic_pair;

type counts is array (natural range <>) of count;

type bundle is
  record valid : std_logic; data : std_logic_pair; mark : bit;
end record;

signal delta : natural;

function any_of(sources : bit_vector) return bit is
begin
  for i in sources'range loop
    if sources(i) = '1' then return '1'; end if;
  end loop;
  return '0';
end;

subtype wired is any_of bit;

function vote(sources : std_ulogic_vector) return std_ulogic is
  variable lead : integer := 0;
begin
  for i in sources'range loop
    lead := lead + boolean'pos(to_x01(sources(i)) = '1') - boolean'pos(to_x01(sources(i)) = '0');
  end loop;
  if lead > 0 then return '1'; elsif lead < 0 then return '0'; end if;
  return 'L';
end;

subtype voted is vote std_ulogic;

function sum(sources : counts) return count is
  variable total : natural := 0;
begin
  for i in sources'range loop
    total := total + sources(i);
  end loop;
  return total mod 6;
end;

subtype summed is sum count;

function level(condition : boolean) return std_logic is
begin
  if condition then return '1'; else return '0'; end if;
end;

function weakened(value : std_ulogic) return std_ulogic is
  type table is array (std_ulogic) of std_ulogic;
  constant weak : table := "ZZLHZZLHZ";
begin
  return weak(value);
end;

function choose(selector, a, b : std_ulogic) return std_ulogic is
begin
  case to_x01(selector) is
    when '0' => return a;
    when '1' => return b;
    when others => if a = b then return a; end if;
  end case;
  return 'X';
end;

function parity(word : std_logic_vector) return std_ulogic is
  variable result : std_ulogic := '0';
begin
  for i in word'range loop
    result := result xor word(i);
  end loop;
  return result;
end;

function incremented(word : std_logic_vector) return std_logic_vector is
  use ieee.numeric_std.all;
begin
  return std_logic_vector(unsigned(word) + 1);
end;

function next_phase(present : phase; goes_on : boolean) return phase is
begin
  if not goes_on then return present; elsif present = done then return idle; end if;
  return phase'succ(present);
end;

function as_bit(value : std_ulogic) return bit is
begin
  return to_bit(value);
end;

procedure nand_gate(signal a, b : in std_ulogic; signal y : out std_ulogic; delay : time) is
begin
  y <= a nand b after delay;
end;

procedure flip_flop(signal clock, d : in std_ulogic; signal q : out std_ulogic; delay : time) is
begin
  if rising_edge(clock) then q <= d after delay; end if;
end;

function image(value : std_ulogic) return string is
  constant letters : string := "UX01ZWLH-";
begin
  return ' ' & letters(std_ulogic'pos(value) + 1);
end;

function image(value : bit) return string is
begin
  return image(to_stdulogic(value));
end;

function image(value : boolean) return string is
begin
  return ' ' & boolean'image(value);
end;

function image(value : phase) return string is
begin
  return ' ' & phase'image(value);
end;

function image(value : integer) return string is
begin
  return ' ' & integer'image(value);
end;

function image(word : std_logic_vector) return string is
  alias bits : std_logic_vector(1 to word'length) is word;
  variable text : string(1 to word'length + 1) := (others => ' ');
begin
  for i in bits'range loop
    text(i + 1) := image(bits(i))(2);
  end loop;
  return text;
end;

function image(word : bit_vector) return string is
begin
  return image(std_logic_vector'(to_stdlogicvector(word)));
end;

procedure print(images : string) is
  variable text : std.textio.line;
begin
  std.textio.write(text, images(images'left + 1 to images'right));
  std.textio.writeline(std.textio.output, text);
end;
