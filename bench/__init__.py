"""Side-by-side benchmarks of sdtc. Run them with scripts/bench."""
