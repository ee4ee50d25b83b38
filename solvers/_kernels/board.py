"""The words through which threads share a programme. The busy ones have cache lines of their own."""

TAKEN, DONE = 0, 16  # counts of jobs, over all the programmes so far
POSTED, FIRST, JOBS = 32, 33, 34  # that count at the present programme's end and start, and its jobs' address
BOARD_SIZE = 48
