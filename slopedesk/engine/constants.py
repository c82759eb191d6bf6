"""Numbers that several methods share."""

GRAVITY = 9.80665
"""Standard gravity, in m/s²."""

Z_95 = 1.959963984540054
"""The half-width of a 95% normal interval, in standard errors."""
