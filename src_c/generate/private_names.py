"""Write a header that renames each rlx_ name in a folder: private_names.py FOLDER OUTPUT.

A static library shows the linker every name that its files share, hidden or not. Renamed, they
cannot clash with a program's own.
"""

import re
import sys
from pathlib import Path


def main(folder: Path, output: Path) -> None:
    sources = "".join(path.read_text("utf-8") for path in folder.rglob("*.h"))
    names = sorted(set(re.findall(r"\brlx_(\w+)", sources)))
    text = "/* Made by generate/private_names.py. */\n"
    text += "".join(f"#define rlx_{name} ranluxpp_private_{name}\n" for name in names)
    if not output.exists() or output.read_text() != text:  # or everything is built again
        output.write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
