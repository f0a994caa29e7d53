"""Finds the grammar and the templates, in a wheel or in a checkout."""

from pathlib import Path
from typing import Literal


def resource_folder(name: Literal["grammar", "templates"]) -> Path:
    package = Path(__file__).resolve().parent
    installed = package / name
    return installed if installed.is_dir() else package.parent / name
