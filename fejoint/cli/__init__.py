"""The command line. A command is a module here with ``add_arguments`` and ``run``, imported when called."""

from __future__ import annotations

import argparse
import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from fejoint import __version__
from fejoint.cli._status import Status, explain
from fejoint.errors import InputError, InputWarning

_COMMANDS = {
    "new": "write a commented case file to start from",
    "examples": "list the example cases, or copy them to a folder",
    "check": "validate a case and draw the joint with its mesh",
    "sections": "look up sections in the catalogue",
    "fit": "find a steel's cyclic hardening from its coupons, and plot the fit",
    "schema": "print the JSON Schema of case files, for editors",
    "run": "trace a joint to failure and write its curves, fields and report",
    "predict": "work out resistance and stiffness by the component formulas",
    "compare": "set finite elements, formulas and tests side by side",
    "study": "run a parametric study or a table of specimens",
    "convergence": "repeat a run on finer meshes",
    "verify": "set the shell model beside a solid model of the same joint",
    "report": "write a result's report again, with measured curves or your own formulas",
    "view": "open a result in a window, with a slider over its steps",
    "render": "write pictures and an animation of a result, with no screen",
    "export": "write the mesh, a spring for frame programs, or an Abaqus/CalculiX model",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None:
        # The process is ours. Searching the libraries' many objects for cycles, while they load and again at
        # exit, would take a good part of a short run.
        gc.set_threshold(1_000_000)
        atexit.register(gc.freeze)
        sys.setswitchinterval(2e-4)  # or the solver waits 5 ms for the writing thread after each kernel
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no product here is large enough for more
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # the search for them reads every package
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page has no Greek letters
    try:
        with warnings.catch_warnings():
            _show_input_warnings_plainly()
            arguments = _parse(words or ["--help"])
            status = _run(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), Status.BAD_INPUT)
    except KeyboardInterrupt:
        return _fail("interrupted", Status.INTERRUPTED)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.DONE
    except (OSError, MemoryError) as error:
        return _fail(explain(error), Status.SYSTEM)
    return status


def _run(arguments: argparse.Namespace) -> int:
    from fejoint._fe.refusal import ModelError

    try:
        return int(arguments._run(arguments))
    except ModelError as error:
        raise InputError(f"{getattr(arguments, 'case', None) or arguments.source}: {error}") from None


def _parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="fejoint",
        description="Steel joints traced to failure with shell finite elements, beside the formulas.",
        epilog="Start with `fejoint new welded`. `fejoint COMMAND --help` gives a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"fejoint {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        if name == words[0]:
            module = import_module(f"{__name__}.{name}")
            module.add_arguments(command)
            command.set_defaults(_run=module.run)
    return parser.parse_args(words)


def _show_input_warnings_plainly() -> None:
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        if issubclass(category, InputWarning):
            print(f"warning: {message}", file=sys.stderr)
        else:
            usual(message, category, *where, **more)

    warnings.showwarning = show


def _fail(message: str, status: Status) -> int:
    print(f"fejoint: {message}", file=sys.stderr)
    return int(status)
