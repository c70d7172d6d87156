"""On AArch64 Linux, has NumPy run the machine code of the samplers in its macOS wheel.

Those fuse multiply-adds. Only the maths library is then not Apple's. Run this on the host with the
folder of the unpacked wheel, to list its symbols. Then give it to pytest as a plug-in, with that
folder in MACOS_NUMPY.
"""

import ctypes
import json
import mmap
import os
import re
import struct
import subprocess
import sys
from pathlib import Path

BRANCH, REACH, PAGE = 0x14000000, 1 << 27, 4096
ANY_ACCESS = mmap.PROT_READ | mmap.PROT_WRITE | mmap.PROT_EXEC
image = None  # the mapping must last


def module_in(site: Path) -> Path:
    (found,) = site.glob("numpy/random/_generator.*.so")
    return found


def list_symbols(site: Path) -> None:
    def dump(option: str, pattern: str) -> list[tuple[str, str]]:
        command = ["llvm-objdump", "--macho", option, str(module_in(site))]
        return re.findall(pattern, subprocess.check_output(command, text=True))

    exports = dump("--exports-trie", r"(0x\w+) +_(random_\w+)")
    imports = dump("--lazy-bind", r"(0x\w+) +\S+ +_(\w+)")
    imports += dump("--bind", r"(0x\w+) pointer .* _(__stack_chk_guard)")
    (site / "symbols.json").write_text(json.dumps([exports, imports]))


def address(library: ctypes.CDLL, name: str) -> int | None:
    return ctypes.cast(getattr(library, name, None), ctypes.c_void_p).value


def pytest_configure() -> None:
    global image
    import numpy as np
    from numpy.random import _generator

    before = np.random.default_rng(1).normal(0.3, 1.7, 99)
    site = Path(os.environ["MACOS_NUMPY"])
    exports, imports = json.loads((site / "symbols.json").read_text())
    linux, libc, libm = map(ctypes.CDLL, (_generator.__file__, None, "libm.so.6"))
    image = mmap.mmap(-1, 1 << 21, prot=ANY_ACCESS)  # the file's offsets are its addresses
    image.write(module_in(site).read_bytes())
    base = ctypes.addressof(ctypes.c_char.from_buffer(image))
    for slot, name in imports:
        if found := address(libm, name) or address(libc, name):
            struct.pack_into("<Q", image, int(slot, 16), found)
    for offset, name in exports:
        # Bounded integers do not round, and Apple's code wants its caller to widen a uint8.
        if "bounded" not in name and (entry := address(linux, name)):
            jump = base + int(offset, 16) - entry
            assert abs(jump) < REACH
            assert libc.mprotect(ctypes.c_void_p(entry & -PAGE), PAGE, ANY_ACCESS) == 0
            ctypes.c_uint32.from_address(entry).value = BRANCH | jump >> 2 & (REACH // 2 - 1)
    after = np.random.default_rng(1).normal(0.3, 1.7, 99)
    assert np.allclose(before, after)
    assert (before != after).any(), "the samplers do not fuse"


if __name__ == "__main__":
    list_symbols(Path(sys.argv[1]))
