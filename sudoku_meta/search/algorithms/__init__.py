"""One module an algorithm. `propose` writes the next candidate; `absorb` learns from its score."""
