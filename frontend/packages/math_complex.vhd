-- Complex numbers, in Cartesian and in polar form. For --with, see standard.vhd.
library ieee;
use ieee.math_real.all;
package math_complex is
  constant copyrightnotice : string := ieee.math_real.copyrightnotice;

  type complex is record
    re : real;
    im : real;
  end record;
  subtype positive_real is real range 0.0 to real'high;
  subtype principal_value is real range -math_pi to math_pi;
  type complex_polar is record
    mag : positive_real;
    arg : principal_value;
  end record;

  constant math_cbase_1 : complex := (1.0, 0.0);
  constant math_cbase_j : complex := (0.0, 1.0);
  constant math_czero : complex := (0.0, 0.0);

  function cmplx(x : real; y : real := 0.0) return complex;
  function get_principal_value(x : real) return principal_value;
  function complex_to_polar(z : complex) return complex_polar;
  function polar_to_complex(z : complex_polar) return complex;
  function "="(l, r : complex_polar) return boolean;
  function "/="(l, r : complex_polar) return boolean;
--with complex_functions complex
--with complex_functions complex_polar
end;

package body math_complex is
  function cmplx(x : real; y : real := 0.0) return complex is
  begin
    return (x, y);
  end;

  function get_principal_value(x : real) return principal_value is
    variable angle : real := x;
  begin
    if angle <= -math_pi or angle > math_pi then
      angle := angle - math_2_pi * ceil(angle / math_2_pi - 0.5);
    end if;
    if angle <= -math_pi or angle > math_pi then
      return math_pi;
    end if;
    return angle;
  end;

  function "abs"(z : complex) return positive_real is
  begin
    return sqrt(z.re * z.re + z.im * z.im);
  end;

  function arg(z : complex) return principal_value is
  begin
    if z = math_czero then
      return 0.0;
    end if;
    return get_principal_value(arctan(z.im, z.re));
  end;

  function complex_to_polar(z : complex) return complex_polar is
  begin
    return (abs z, arg(z));
  end;

  function polar_to_complex(z : complex_polar) return complex is
  begin
    return (z.mag * cos(z.arg), z.mag * sin(z.arg));
  end;

  function "-"(z : complex) return complex is
  begin
    return (-z.re, -z.im);
  end;

  function conj(z : complex) return complex is
  begin
    return (z.re, -z.im);
  end;

  function "+"(l : complex; r : complex) return complex is
  begin
    return (l.re + r.re, l.im + r.im);
  end;

  function "-"(l : complex; r : complex) return complex is
  begin
    return (l.re - r.re, l.im - r.im);
  end;

  function "*"(l : complex; r : complex) return complex is
  begin
    return (l.re * r.re - l.im * r.im, l.re * r.im + l.im * r.re);
  end;

  function "/"(l : complex; r : complex) return complex is
    constant square : real := r.re * r.re + r.im * r.im;
    constant product : complex := l * conj(r);
  begin
    if square = 0.0 then
      assert false report "math_complex: division by zero" severity error;
      return (real'high, 0.0);
    end if;
    return (product.re / square, product.im / square);
  end;

  -- The larger part comes first, so that no digits cancel.
  function sqrt(z : complex) return complex is
    constant larger : real := sqrt((abs z + abs z.re) / 2.0);
  begin
    if larger = 0.0 then
      return math_czero;
    elsif z.re >= 0.0 then
      return (larger, z.im / (2.0 * larger));
    elsif z.im >= 0.0 then
      return (z.im / (2.0 * larger), larger);
    end if;
    return (-z.im / (2.0 * larger), -larger);
  end;

  function exp(z : complex) return complex is
  begin
    return (exp(z.re) * cos(z.im), exp(z.re) * sin(z.im));
  end;

  function log(z : complex) return complex is
  begin
    return (log(abs z), arg(z));
  end;

  function log(z : complex; base : real) return complex is
  begin
    return (log(abs z, base), arg(z) / log(base));
  end;

  function sin(z : complex) return complex is
  begin
    return (sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im));
  end;

  function cos(z : complex) return complex is
  begin
    return (cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im));
  end;

  function sinh(z : complex) return complex is
  begin
    return (sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im));
  end;

  function cosh(z : complex) return complex is
  begin
    return (cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im));
  end;

  function polar(magnitude, angle : real) return complex_polar is
  begin
    if magnitude = 0.0 then
      return (0.0, 0.0);
    end if;
    return (magnitude, get_principal_value(angle));
  end;

  function "="(l, r : complex_polar) return boolean is
  begin
    return l.mag = r.mag and (l.mag = 0.0 or l.arg = r.arg);
  end;

  function "/="(l, r : complex_polar) return boolean is
  begin
    return not (l = r);
  end;

  function "abs"(z : complex_polar) return positive_real is
  begin
    return z.mag;
  end;

  function arg(z : complex_polar) return principal_value is
  begin
    return z.arg;
  end;

  function "-"(z : complex_polar) return complex_polar is
  begin
    return polar(z.mag, z.arg + math_pi);
  end;

  function conj(z : complex_polar) return complex_polar is
  begin
    return polar(z.mag, -z.arg);
  end;

  function "+"(l : complex_polar; r : complex_polar) return complex_polar is
  begin
    return complex_to_polar(polar_to_complex(l) + polar_to_complex(r));
  end;

  function "-"(l : complex_polar; r : complex_polar) return complex_polar is
  begin
    return complex_to_polar(polar_to_complex(l) - polar_to_complex(r));
  end;

  function "*"(l : complex_polar; r : complex_polar) return complex_polar is
  begin
    return polar(l.mag * r.mag, l.arg + r.arg);
  end;

  function "/"(l : complex_polar; r : complex_polar) return complex_polar is
  begin
    if r.mag = 0.0 then
      return complex_to_polar(polar_to_complex(l) / math_czero);
    end if;
    return polar(l.mag / r.mag, l.arg - r.arg);
  end;

  function sqrt(z : complex_polar) return complex_polar is
  begin
    return polar(sqrt(z.mag), z.arg / 2.0);
  end;

  function log(z : complex_polar; base : real) return complex_polar is
  begin
    return complex_to_polar(log(polar_to_complex(z), base));
  end;

  function polar(x : real) return complex_polar is
  begin
    return complex_to_polar(cmplx(x));
  end;

--with complex_through_cartesian exp
--with complex_through_cartesian log
--with complex_through_cartesian sin
--with complex_through_cartesian cos
--with complex_through_cartesian sinh
--with complex_through_cartesian cosh
--with complex_logarithm 2
--with complex_logarithm 10
--with complex_with_real +
--with complex_with_real -
--with complex_with_real *
--with complex_with_real /
end;
