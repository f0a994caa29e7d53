"""What the `rules` table does to a rule's costs."""

from fractions import Fraction

from rostergen.data.ward import Override, Person, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import AcrossBody, Rule, across_by_time, misses_by_time

_NONE = Override(None)


def override_for(ward: Ward, name: str, person: Person | None = None) -> Override:
    """A person's row comes before the ward's, and fills its blanks from it where that is soft."""
    shared = ward.overrides.get(name, _NONE)
    own = person.overrides.get(name, _NONE) if person else _NONE
    if own == _NONE:
        return shared
    if shared.mode in ("off", "hard"):
        return own
    return Override(own.mode or shared.mode, shared.weight if own.weight is None else own.weight)


def overridden_weight(name: str, weight: Fraction | None, override: Override) -> Fraction | None:
    """The weight of one row of a built-in rule that is not off. None is hard.

    `soft` leaves a row's own weight alone, so that softening hard cover keeps the ideals' prices.
    """
    if override.mode == "hard":
        return None
    if override.mode == "soft":
        return soft_weight(name, override) if weight is None else weight
    return weight if weight is None or override.weight is None else override.weight


def soft_weight(name: str, override: Override) -> Fraction:
    if override.weight is None:
        raise InputError(f"`{name}` is hard, so the rules table needs a weight to make it soft")
    if override.weight < 0:
        raise InputError(f"the rules table gives `{name}` a negative weight")
    return override.weight


def measures_time(rule: Rule) -> bool:
    """Whether the rule's values, limits and misses are minutes."""
    body = rule.body
    return across_by_time(body) if isinstance(body, AcrossBody) else misses_by_time(body)
