"""One module for each comparison, with a function `run(bench: Bench) -> Table`."""
