-- @stderr report note\): done
library ieee;
use ieee.math_real.all;
use ieee.math_complex.all;
entity tb is end;
architecture run of tb is
  function near(a, b : complex) return boolean is
  begin
    return abs (a - b) < 1.0e-6;
  end;
begin
  process
    constant z : complex := (-3.0, 4.0);
    constant p : complex_polar := complex_to_polar(z);
  begin
    assert p.mag = 5.0 and near(polar_to_complex(p), z);
    assert near(sqrt(z), (1.0, 2.0)) and near(sqrt(conj(z)), (1.0, -2.0));
    assert near(exp(log(z)), z) and near(exp(math_pi * math_cbase_j), -math_cbase_1);
    assert near(sin(z) * sin(z) + cos(z) * cos(z), math_cbase_1);
    assert near(polar_to_complex(p * p / (1.0 - p)), z * z / (1.0 - z));
    assert get_principal_value(-math_pi) = math_pi;
    assert complex_polar'(0.0, 1.0) = (0.0, 2.0);
    assert ieee.math_real.copyrightnotice'length > 0;
    report "done";
    wait;
  end process;
end;
