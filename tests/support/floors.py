"""Prints pip constraints that hold each dependency at the lowest version that it may have."""

import re
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parents[2] / "pyproject.toml"

if __name__ == "__main__":
    project = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]
    for group in project["dependencies"], *project["optional-dependencies"].values():
        for requirement in group:
            if floor := re.match(r"([\w.-]+)(?:\[.*\])?>=([\w.]+)", requirement):
                print(f"{floor[1]}=={floor[2]}")
