"""One module a model. `load` prepares a board and counts its variables; `score` evaluates."""
