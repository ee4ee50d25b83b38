"""How threads work through a programme's jobs, in their order.

A job is four words: a kernel's address, that of its arguments, its item, and how many of the programme's jobs
must be done before it. A thread that is late or asleep holds no job, and so delays nothing.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from solvers._kernels.atomic import add_count, give_way, read_count, replace_count, wait_for
from solvers._kernels.board import DONE, FIRST, JOBS, POSTED, TAKEN
from solvers._kernels.jit import inlined, kernel
from solvers.model import Ints

_IDLE_LOOKS = 4000  # about two milliseconds, which outlast the interpreter's work between two programmes
_WORD = ir.IntType(64)


@intrinsic
def _word_at(typing: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(builder.inttoptr(arguments[0], _WORD.as_pointer()))

    return types.int64(types.int64), generate


@intrinsic
def _call(typing: Any, function: Any, words: Any, item: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointer = _WORD.as_pointer()
        entry = ir.FunctionType(ir.VoidType(), [pointer, _WORD, pointer]).as_pointer()
        given = [builder.inttoptr(arguments[1], pointer), arguments[2], cgutils.alloca_once(builder, _WORD)]
        builder.call(builder.inttoptr(arguments[0], entry), given)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64, types.int64), generate


@inlined
def _do_a_job(board: Ints) -> bool:
    """False if none is left. No programme can end or change while this holds one of its jobs."""
    ticket = read_count(board, TAKEN)
    if ticket >= read_count(board, POSTED):
        return False
    if replace_count(board, TAKEN, ticket, ticket + 1):
        job = board[JOBS] + 32 * (ticket - board[FIRST])
        wait_for(board, DONE, board[FIRST] + _word_at(job + 24))
        _call(_word_at(job), _word_at(job + 8), _word_at(job + 16))
        add_count(board, DONE, 1)
    return True


@kernel
def lead(board: Ints, jobs: Ints) -> None:
    """Post the jobs, and return when they are done."""
    board[JOBS], board[FIRST] = jobs.ctypes.data, board[POSTED]
    add_count(board, POSTED, len(jobs))
    while _do_a_job(board):
        pass
    wait_for(board, DONE, board[POSTED])


@kernel
def assist(board: Ints) -> None:
    idle = 0
    while idle < _IDLE_LOOKS:
        if _do_a_job(board):
            idle = 0
        else:
            idle += 1
            give_way()
