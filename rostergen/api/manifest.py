"""DIR/NAME.json: make's target, and what `run` is given.

It says where to look. What is executed is decided by hashing the spec and the machine anew.
"""

import dataclasses
import json
import os
import re
from pathlib import Path

from rostergen.api.paths import shortest
from rostergen.codegen.build import machine
from rostergen.errors import InputError
from rostergen.files import write_whole
from rostergen.version import VERSION

_FORMAT = 1
_KIND = "rostergen model"


@dataclasses.dataclass(frozen=True)
class Manifest:
    spec: Path
    spec_hash: str
    data: Path
    module: Path
    module_hash: str
    version: str
    cpu: str

    def write(self, path: Path) -> None:
        def relative(file: Path) -> str:  # so that a project can be moved or mounted elsewhere
            real = Path(os.path.realpath(file.parent), file.name)
            try:
                return os.path.relpath(real, os.path.realpath(path.parent))
            except ValueError:  # on Windows, it lies on another drive
                return str(real)

        fields = {
            name: relative(value) if isinstance(value, Path) else value
            for name, value in vars(self).items()
        }
        write_whole(path, json.dumps({"kind": _KIND, "format": _FORMAT, **fields}, indent=2) + "\n")

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        try:
            fields = json.loads(path.read_bytes())
            if (fields["kind"], fields["format"]) != (_KIND, _FORMAT):
                raise ValueError
            folder = Path(os.path.realpath(path)).parent
            for name in "spec", "data", "module":
                fields[name] = shortest(folder / fields[name])
            return cls(*(fields[field.name] for field in dataclasses.fields(cls)))
        except OSError as error:
            raise InputError(f"{path}: cannot read the model: {error.strerror}") from error
        except (ValueError, LookupError, TypeError, RecursionError) as error:
            raise InputError(
                f"{path}: not a model that this version of rostergen can read; "
                "make one with `rostergen compile SPEC.rdl`"
            ) from error

    def outdated(self, spec_hash: str, module_hash: str) -> str | None:
        """Why the compiled module is not the one to run, if it is not."""
        if spec_hash != self.spec_hash:
            return f"{self.spec} has changed since it was compiled"
        if self.version != VERSION:
            return f"the model was compiled by rostergen {self.version}"
        if self.cpu != machine.cpu():
            return "the model was compiled for another CPU"
        if module_hash != self.module_hash:
            return "the model was compiled for another Python, system or build of rostergen"
        return None


def manifest_path(folder: Path, name: str) -> Path:
    """A problem's name can be any text, so all but letters, digits, `-` and `.` become `_`."""
    safe = re.sub(r"^[.-]|[^\w.-]", "_", name).encode()[:200].decode(errors="ignore")
    return folder / f"{safe or '_'}.json"


def is_manifest(path: Path) -> bool:
    """Rosters are .json files too. A damaged manifest counts, if it still starts like one."""
    try:
        with path.open("rb") as file:
            return _KIND.encode() in file.read(64)
    except OSError:
        return False
