"""Statements of shapes that chance would seldom hit: side effects, linked lists, lines of text and protected types."""
from .scope import STATEMENTS
from .types import BIT, BITS, BOOLEAN, INTEGER, LOGIC, TIME, Array, between

SIDE_EFFECTS = """procedure {name}(first, second : {mark}; flag : boolean; count : natural) is
  variable calls : natural := 0;
  variable held : {mark} := first;
  type list is array (natural range <>) of {mark};
  variable row : list(0 to 3) := (others => first);
  constant before : {mark} := held;
  constant sized : list := (1 to count => held);
  variable limit : natural := count;
  impure function tick(result : boolean) return boolean is begin calls := calls + 1; return result; end;
  impure function take return natural is begin calls := calls + 1; return calls mod 4; end;
  impure function swap return {mark} is
    constant old : {mark} := held;
  begin held := second; return old; end;
  procedure put(target : out {mark}; index : inout natural) is begin index := 3 - index; target := second; end;
begin
  if flag {logic} tick(flag) then calls := calls + 10; end if;
  row(take) := swap;
  for i in 1 to limit loop limit := 0; calls := calls + 100; end loop;
  case take is when 0 | 1 => put(row(limit), limit); when others => row(1 to 3) := row(0 to 2); end case;
  row(0 to 2) := row(1 to 3);
  row := (row(3), held, row(0), row(1));
  (row(0), row(1)) := list'(row(1), row(0));
  report integer'image(calls + limit + sized'length) & {image}(before) & {image}(row(0)) & {image}(row(1))
    & {image}(row(2)) & {image}(row(3));
end;"""

LINKED_LIST = """procedure {name}(first, second : {mark}; flag : boolean; count : natural) is
  type cell;
  type link is access cell;
  type cell is record item : {mark}; rest : link; end record;
  variable head, other : link;
  procedure reverse(list : inout link; done : inout link) is
    variable rest : link;
  begin
    if list = null then return; end if;
    rest := list.rest; list.rest := done; done := list; list := rest;
    reverse(list, done);
  end;
begin
  for i in 0 to count loop
    if flag {logic} i mod 2 = 0 then head := new cell'(first, head); else head := new cell'(second, head); end if;
  end loop;
  reverse(head, other);
  if other.rest /= null then head := other.rest; other.all := head.all; deallocate(head); end if;
  while other /= null loop
    report {image}(other.item) & boolean'image(head = null);
    other := other.rest;
  end loop;
end;"""

PROTECTED = """procedure {name}(first, second : {mark}; flag : boolean; count : natural) is
  type box is protected
    impure function exchange(x : {mark}) return {mark};
  end protected;
  type box is protected body
    variable held : {mark};
    impure function exchange(x : {mark}) return {mark} is
      constant old : {mark} := held;
    begin held := x; return old; end;
  end protected body;
  variable a, b : box;
  variable v : {mark};
begin
  v := a.exchange(first);
  v := b.exchange(second);
  for i in 1 to count loop v := a.exchange(b.exchange(a.exchange(second))); end loop;
  report {image}(a.exchange(first)) & {image}(b.exchange(first));
end;"""

TEXT = """procedure {name}(x : {mark}; justified : side; field : width) is
  variable l : line;
  variable again : {mark};
  variable good : boolean;
begin
  {prefix}write(l, x, justified, field);
  write(l, string'(" |"));
  report l.all;
  {prefix}read(l, again, good);
  if good then report {image}(again) & l.all; end if;
end;"""


def procedure(s, text, type, **words):
    library = s.library
    words |= {"mark": library.mark(type), "image": library.image(type)}
    return library.helper("idiom", (s.reporter, text, *words.values()), lambda name: text.format(name=name, **words))


@STATEMENTS.add(1)
def idiom(s):
    if not s.reporter:
        return None
    type = s.library.some_type(12)
    name = procedure(s, s.pick([SIDE_EFFECTS, LINKED_LIST, s.modern and PROTECTED]), type,
                     logic=s.pick(["and", "or", "nand", "nor", "xor"]))
    return s.but(depth=1).fill(None, "{name}({x}, {x}, {flag}, {count});", name=name, x=type, flag=BOOLEAN,
                               count=between(0, 3))


@STATEMENTS.add(1)
def through_a_line(s):
    if not s.reporter:
        return None
    library = s.library
    vectors = library.standard_vectors if s.modern else [BITS]
    type = s.pick([INTEGER, BIT, BOOLEAN, TIME, s.modern and LOGIC, *vectors])
    prefix = s.pick([" ", "h", "o"]).strip() if s.modern and isinstance(type, Array) else ""
    type = type.sized(max(1, library.some_length())) if isinstance(type, Array) else type
    name = procedure(s, TEXT, type, prefix=prefix)
    made = s.fill(None, "{n} * 1 ns", n=between(-99, 99)) if type is TIME else type
    return s.fill(None, "{name}({x}, {side}, {field});", name=name, x=made, side=s.pick(["left", "right"]),
                  field=between(0, 20))
