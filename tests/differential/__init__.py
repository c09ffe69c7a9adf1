"""Random designs, run by both GHDL and vsim. search.py is the command, and case.py says what a generator provides."""
