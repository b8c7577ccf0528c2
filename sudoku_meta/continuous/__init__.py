"""Continuous benchmark functions, their suites, and users' own objectives."""
