"""Measures the figures in the docs, each beside a peer in the same run."""
