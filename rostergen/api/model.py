"""The driver: spec -> Translated -> module -> Model."""

import datetime
import threading
import time
from collections.abc import Callable
from pathlib import Path

from rostergen.api.explaining import Explanation, default_time, explain
from rostergen.api.manifest import Manifest
from rostergen.api.options import Master, Options, Pricing
from rostergen.api.paths import Data, FilePath, shortest
from rostergen.api.period import check_look_ahead, solve_period
from rostergen.api.publishing import check_place, publish
from rostergen.api.repairs import Repair, read_aim, repair
from rostergen.api.result import Progress, Result
from rostergen.api.rosters import read_input
from rostergen.api.solving import Compiled, Run, rescued_report
from rostergen.api.strictness import with_warnings
from rostergen.api.translated import Translated, translate_file
from rostergen.codegen.build import build_file, load_module
from rostergen.codegen.build.recipe import Recipe
from rostergen.data import read_ward
from rostergen.data.arguments import day_text
from rostergen.data.notices import Notice
from rostergen.data.rotas.stored import keeping_rotas
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError, OutOfMemoryError


class Model:
    """A compiled spec. It solves any number of data sets; `compile` and `load` make one."""

    def __init__(self, translated: Translated, data: Path, file: Path, compiled: Compiled) -> None:
        self._translated = translated
        self._data = data
        self._file = file
        self._compiled = compiled

    @property
    def name(self) -> str:
        return self._translated.spec.name

    def dominance(self) -> str:
        """What the compiler inferred about each rule and attribute, and why, as text to read."""
        return self._translated.translation.describe()

    def solve(
        self,
        data: Data | None = None,
        *,
        time_limit: float | None = None,
        work_limit: float | None = None,
        gap: float = 0.0,
        threads: int | None = None,
        seed: int = 0,
        start: FilePath | None = None,
        checkpoint: FilePath | None = None,
        on_progress: Callable[[Progress], object] | None = None,
        stop: threading.Event | None = None,
        allow_uncovered: bool = False,
        pricing: Pricing = "labels",
        block_days: int | None = None,
        master: Master = "auto",
        strict: bool = False,
        look_ahead: int = 0,
        excuse_history: bool = False,
    ) -> Result:
        """The best roster found for `data`, which defaults to the tables beside the spec.

        The search ends at a proof, at a limit (60 seconds if none is given), when `stop` is set,
        or on Ctrl-C. `on_progress` is called from the calling thread. If `strict`, a warning
        about the data raises InputError before the search begins.
        """
        options = Options(time_limit, work_limit, gap, threads, seed, pricing, block_days, master)
        run = Run(options, time.monotonic(), checkpoint, on_progress, stop)
        ward, roster = self._read(data, start)
        ward = with_warnings(ward, strict=strict, own_files=[checkpoint])
        try:
            return Result(
                solve_period(
                    self._compiled,
                    ward,
                    run,
                    roster,
                    allow_uncovered=allow_uncovered,
                    longer=self._longer(data, look_ahead),
                    excuse_history=excuse_history,
                )
            )
        except OutOfMemoryError as error:
            if rescued := rescued_report(error, ward):
                error.result = Result(rescued)
            raise

    def explain(
        self,
        roster: FilePath,
        employee: str,
        day: int | str | datetime.date,
        shift: str = "off",
        *,
        role: str | None = None,
        wanted: bool = True,
        first_day: int | str | datetime.date | None = None,
        data: Data | None = None,
        time_limit: float | None = None,
        work_limit: float | None = None,
        threads: int | None = None,
        seed: int = 0,
        stop: threading.Event | None = None,
        strict: bool = False,
    ) -> Explanation:
        """What it takes to give someone a day off or a shift that the file `roster` does not.

        Days before `first_day` stay as they are.
        """
        from rostergen.reasons.wishes import read_first_day, read_wish

        options = Options(default_time(time_limit, work_limit), work_limit, 0.0, threads, seed)
        run, (ward, lines) = Run(options, time.monotonic(), stop=stop), self._read(data, roster)
        assert lines is not None
        ward = with_warnings(ward, strict=strict)
        wish = read_wish(ward, employee, day_text(ward, day), shift, role, wanted)
        first = 0 if first_day is None else read_first_day(ward, day_text(ward, first_day))
        ward = keeping_rotas(ward, lines, roster)
        return explain(self._compiled, ward, run, lines, wish, first)

    def repair(
        self,
        roster: FilePath,
        first_day: int | str | datetime.date,
        *,
        data: Data | None = None,
        fewest_changes: bool = False,
        change_cost: float | None = None,
        time_limit: float | None = None,
        work_limit: float | None = None,
        threads: int | None = None,
        seed: int = 0,
        stop: threading.Event | None = None,
        strict: bool = False,
    ) -> Repair:
        """Mend the file `roster` after the data have changed. Days before `first_day` stay.

        An `int` counts days from 0, whatever a bare number means in the ward's tables.
        """
        from rostergen.planning.published import read_published
        from rostergen.reasons.wishes import read_first_day

        aim = read_aim(fewest_changes, change_cost)
        run = Run(Options(time_limit, work_limit, 0.0, threads, seed), time.monotonic(), stop=stop)
        ward, warnings = self._ward(data), list[Notice]()
        first = read_first_day(ward, day_text(ward, first_day))
        published = read_published(ward, Path(roster), warnings)
        ward = with_warnings(ward, warnings, strict, own_files=[roster])
        ward = keeping_rotas(ward, published.roster, Path(roster))
        return repair(self._compiled, ward, run, published, first, aim)

    def _ward(self, data: Data | None) -> Ward:
        return read_ward(self._translated.spec, self._data if data is None else data)

    def _longer(self, data: Data | None, days: int) -> Ward | None:
        """The ward with so many days after its period, or None for none."""
        source, days = self._data if data is None else data, check_look_ahead(days)
        return read_ward(self._translated.spec, source, look_ahead=days) if days else None

    def _read(self, data: Data | None, start: FilePath | None) -> tuple[Ward, Roster | None]:
        """The ward, with the start roster's warnings among its own, and that roster."""
        ward, warnings = self._ward(data), list[Notice]()
        roster = None if start is None else read_input(ward, start, warnings)
        return with_warnings(ward, warnings, own_files=[start]), roster

    def __repr__(self) -> str:
        return f"<Model {self.name!r}>"


def compile(
    spec: FilePath,
    folder: FilePath | None = None,
    *,
    data: FilePath | None = None,
    emit_c: bool = False,
) -> Model:
    """Compile the file `spec` into the user's cache, and into `folder` for `load` if one is given.

    `data` is what the model solves by default, in place of the tables beside the spec.
    """
    if emit_c and folder is None:
        raise InputError("emit_c needs a folder to write in")
    path = shortest(spec)
    translated = translate_file(path)
    recipe = Recipe.of(translated.sources)
    tables = path.parent if data is None else Path(data)
    if folder is None:
        return _build(translated, recipe, tables, None)
    target = check_place(Path(folder), translated.spec.name)
    model = _build(translated, recipe, tables, target.with_suffix(".build"))
    publish(target, translated, recipe, tables, model._file, emit_c)
    return model


def load(manifest: FilePath) -> Model:
    """The model that `compile` wrote. If it is out of date, it is compiled anew in the cache."""
    return load_noting(Path(manifest), lambda note: None)


def load_noting(path: Path, note: Callable[[str], object]) -> Model:
    manifest = Manifest.read(path)
    if not manifest.spec.is_file():
        raise InputError(f"{path}: its spec {manifest.spec} is gone; compile the spec again")
    translated = translate_file(manifest.spec)
    recipe = Recipe.of(translated.sources)
    if reason := manifest.outdated(translated.spec_hash, recipe.key):
        note(f"{reason}; using a new build")
    # The folder is make's to update, and may be read-only.
    return _build(translated, recipe, manifest.data, manifest.module.parent, copy=False)


def _build(
    translated: Translated, recipe: Recipe, data: Path, folder: Path | None, copy: bool = True
) -> Model:
    began = time.monotonic()
    file = build_file(recipe, folder, copy)
    seconds = time.monotonic() - began
    compiled = Compiled(translated.translation, load_module(file, recipe.flags), seconds)
    return Model(translated, data.absolute(), file, compiled)
