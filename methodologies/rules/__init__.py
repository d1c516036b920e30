"""One module or package per methodology; each exposes `METHODOLOGY`."""
