"""Why a roster does not give someone a day off, or a shift."""

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from rostergen.api.attempts import cost_unit, solver_for
from rostergen.api.result import Result
from rostergen.api.solving import Compiled, Run
from rostergen.api.turn_costs import with_turn_costs
from rostergen.data.ward import Roster, Ward
from rostergen.score import Score, Scorer

if TYPE_CHECKING:
    from rostergen.reasons.granting import Answer
    from rostergen.reasons.wishes import Wish

DEFAULT_SECONDS = 15.0


class Explanation:
    """What it takes to grant a wish. `str` gives the text that the command prints."""

    def __init__(self, answer: "Answer") -> None:
        self._answer = answer

    @property
    def answer(self) -> Literal["granted", "possible", "impossible", "unknown"]:
        return self._json["answer"]  # type: ignore[no-any-return]

    @property
    def extra_cost(self) -> float | None:
        """Against the given roster. None if no roster was found that grants the wish."""
        return self._json["extra_cost"]  # type: ignore[no-any-return]

    @property
    def proven(self) -> bool:
        return bool(self._json["proven"])

    @cached_property
    def result(self) -> Result:
        """The roster that grants the wish, or the conflict. Its bound is for such rosters only."""
        return Result(self._answer.granted)

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        from rostergen.reasons.telling import answer_json

        return answer_json(self._answer)

    def __str__(self) -> str:
        from rostergen.reasons.telling import answer_text

        return answer_text(self._answer)

    def __repr__(self) -> str:
        return f"<Explanation: {self.answer}>"

    @cached_property
    def _json(self) -> dict[str, Any]:
        return dict(self.as_json()["explanation"])


def explain(
    compiled: Compiled, ward: Ward, run: Run, roster: Roster, wish: "Wish", first: int = 0
) -> Explanation:
    """For a ward that keeps all its rotas."""
    from rostergen.reasons.granting import grant

    unit = cost_unit(compiled, ward)
    solver = solver_for(compiled, run, margin=run.elapsed)
    answer = grant(ward, roster, wish, solver, unit, first)
    if ward.rotas:
        answer = replace(
            answer,
            score=Score((*answer.score.penalties, *Scorer(ward).turn_costs().penalties)),
            granted=with_turn_costs(answer.granted),
            baseline=answer.baseline and with_turn_costs(answer.baseline),
        )
    return Explanation(answer)


def default_time(time_limit: float | None, work_limit: float | None) -> float | None:
    return DEFAULT_SECONDS if time_limit is None and work_limit is None else time_limit
