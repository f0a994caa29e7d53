"""Other people's file formats: instances in, and solutions in and out."""

from rostergen.formats.importing import FORMATS, import_files

__all__ = ["FORMATS", "import_files"]
