"""A suite is a module with a list ROWS. To add one, name it here."""
from . import adaptive, gates, parallel, phold, rtl

SUITES = {"gates": gates.ROWS, "parallel": parallel.ROWS, "phold": phold.ROWS, "rtl": rtl.ROWS,
          "adaptive": adaptive.ROWS}
