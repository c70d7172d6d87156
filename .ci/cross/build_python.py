"""Stands in for another platform's Python in a cross build: SITE HEADERS SUFFIX ARGUMENTS...

It answers Meson's two questions for that platform. This Python runs Cython and the generators.
"""

import json
import os
import subprocess
import sys

site, headers, suffix, *arguments = sys.argv[1:]
command = [sys.executable, *arguments]
if "numpy.get_include" in command[-1]:
    print(f"{site}/numpy/_core/include")
elif command[-1].endswith("python_info.py"):
    info = json.loads(subprocess.check_output(command))
    info["paths"] |= {"include": headers, "platinclude": headers}
    info["variables"] |= {"INCLUDEPY": headers, "LIBPC": ""}
    print(json.dumps(info | {"suffix": suffix, "link_libpython": False}))
else:
    os.execv(sys.executable, command)
