"""Imports our `inputs`, `calc` and `templates`, though the user's folder may have its own."""

import importlib
import sys
from pathlib import Path

HOME = Path(__file__).parent.parent
PACKAGES = ("inputs", "calc", "templates", "reportgen")

sys.path.insert(0, str(HOME))
try:
    for _name in PACKAGES[:-1]:
        _module = importlib.import_module(_name)
        if _module.__file__ != str(HOME / _name / "__init__.py"):
            raise ImportError(f"reportgen needs the module name {_name!r}; rename {_module}")
finally:
    sys.path.remove(str(HOME))
