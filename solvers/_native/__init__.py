"""Running the kernels: compiled once by numba, kept as machine code, and called without it."""
