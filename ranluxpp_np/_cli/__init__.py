"""The command line: python -m ranluxpp_np {info,config,stream}."""

import argparse
import signal
import sys

from ranluxpp_np import RanluxPP, _checks, _library
from ranluxpp_np._cli import _info, _pipe


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m ranluxpp_np")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("info", help="print versions, and check known answers on every kernel")
    about = "print what a compiler needs to build a C, C++ or Fortran program with RANLUX++"
    config = commands.add_parser("config", help=about, description=about)
    for name, text in {
        "cflags": "where the headers are",
        "fortran": "the source file of the Fortran module",
        "fortran-distributions": "the same, and the module of distributions",
        "libs": "the static library, and NumPy's samplers",
        "shared": "the shared library",
        "cmakedir": "the folder for CMake's ranluxpp_DIR",
        "pkgconfigdir": "the folder for PKG_CONFIG_PATH",
    }.items():
        config.add_argument(f"--{name}", action="append_const", const=name, dest="parts", help=text)
    about = "write little-endian 64-bit words to a pipe, for PractRand, TestU01 or dieharder"
    stream = commands.add_parser("stream", help=about, description=about)
    for flag, text in {
        "--seed": "the seed (default: fresh entropy, printed to standard error)",
        "--stream": "a stream number, in place of a seed",
        "--p": "RANLUX steps for each block (default: 2048)",
        "--luxury": "a luxury level from 0 to 4, in place of --p",
        "--bytes": "stop after N bytes (default: when the pipe closes)",
    }.items():
        stream.add_argument(flag, type=int, metavar="N", help=text)
    stream.add_argument(
        "--interleave", type=int, metavar="N", help="take one word from each of N streams in turn"
    )
    stream.add_argument(
        "--split", choices=["jumped", "keyed", "spawn"], help="how those are made (default: jumped)"
    )
    return parser


def _generators(args: argparse.Namespace) -> list[RanluxPP]:
    root = RanluxPP(args.seed, stream=args.stream, p=args.p, luxury=args.luxury)
    if args.interleave is None:
        if args.split:
            raise ValueError("--split needs --interleave")
        return [root]
    count = _checks.integer(args.interleave, "--interleave", 1, _pipe.MAX_STREAMS)
    if args.split == "spawn":
        return root.spawn(count)
    return [*map(root.keyed if args.split == "keyed" else root.jumped, range(count))]


def main() -> int:
    parser = _parser()
    args = parser.parse_args()
    if args.command == "info":
        if hasattr(signal, "SIGPIPE"):  # end quietly under `head`
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        return 0 if _info.report() else 1
    if args.command == "config":
        if not args.parts:
            parser.error("config needs at least one option, such as --cflags or --libs")
        try:
            print(_library.for_shell(_library.flags(args.parts)))
        except OSError as error:
            parser.exit(1, f"{parser.prog}: {error}\n")
        if "shared" in args.parts and (caution := _library.caution_on_shared()):
            print(f"{parser.prog}: {caution}", file=sys.stderr)
        return 0

    unseeded = args.seed is None and args.stream is None
    if unseeded:
        args.seed = RanluxPP().random_raw()
    try:
        generators = _generators(args)
        if args.bytes is not None:
            _checks.integer(args.bytes, "--bytes", 0)
    except ValueError as error:
        parser.error(str(error))
    if sys.stdout is None or sys.stdout.isatty():
        parser.error("stream writes binary data, not to a terminal: use a pipe or a file")
    if unseeded:
        print(f"--seed {args.seed}", file=sys.stderr)

    try:
        _pipe.write(generators, sys.stdout.fileno(), args.bytes)
    except BrokenPipeError:
        pass
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        parser.exit(1, f"{parser.prog}: cannot write: {error.strerror}\n")
    return 0
