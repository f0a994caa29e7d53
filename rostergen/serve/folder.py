"""The ward's folder, which holds its first period, and the later ones in periods/."""

from pathlib import Path

from rostergen import InputError

PERIODS = "periods"
TEXT_TABLES = (".csv", ".tsv")
WORKBOOKS = (".xlsx", ".xlsm", ".ods", ".xls")


def inside(root: Path, path: Path) -> Path:
    """Returns `path`, unless it leads out of `root`, be it through a link."""
    if not path.resolve().is_relative_to(root):
        raise InputError(f"{path.name}: this lies outside the ward's folder")
    return path


def periods(root: Path) -> dict[str, Path]:
    """Lists the folder of each period by its name, in order. The first has the name ""."""
    later = (path for path in (root / PERIODS).glob("[!.]*") if path.is_dir())
    ours = (path for path in later if path.resolve().is_relative_to(root))
    return {"": root} | {p.name: p for p in sorted(ours, key=lambda p: (len(p.name), p.name))}


def spec_in(folder: Path) -> Path | None:
    specs = sorted(folder.glob("[!.#]*.rdl"))
    if len(specs) > 1:
        names = ", ".join(spec.name for spec in specs)
        raise InputError(f"the folder has several specs ({names}); keep one")
    return specs[0] if specs else None


def next_number(folder: Path) -> int:
    """Returns a number above all those that name something in the folder."""
    return 1 + max((int(p.name) for p in folder.glob("*") if p.name.isdecimal()), default=0)
