"""Sphinx's settings. `make docs` builds the site from the top of the repository."""

import re
import sys
from pathlib import Path
from typing import Any

import ranluxpp_np

sys.path.append(str(Path(__file__).parent))

project = "ranluxpp-np"
release = ranluxpp_np.__version__
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/*.md"]
exclude_patterns = [".*", "build"]  # or Sphinx walks them, and follows their links
extensions = ["myst_parser"]
extensions += [f"sphinx.ext.{n}" for n in ("autodoc", "autosummary", "intersphinx", "napoleon")]
extensions.append("reference")
autosummary_generate = False
myst_heading_anchors = 3
default_role = "code"
add_module_names = False
autodoc_typehints = "none"
autodoc_preserve_defaults = True
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_static_path = ["site.css"]
html_css_files = ["site.css"]


def add_contents(_: Any, name: str, source: list[str]) -> None:
    """The sidebar has the pages in the order of the README's table."""
    if name == root_doc:
        pages = re.findall(r"\]\((\S+)\.md\)", source[0].partition("## Manual")[2])
        source[0] += "\n```{toctree}\n:hidden:\n\n" + "\n".join(pages) + "\n```\n"


def setup(app: Any) -> None:
    app.connect("source-read", add_contents)
