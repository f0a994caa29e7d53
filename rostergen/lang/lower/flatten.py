"""Turns a limit on additive line attributes into a sum over shifts, days and work-stretches."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from rostergen.lang.expr import AttributeRef, Expr, Stage
from rostergen.lang.lower.linear import Term, increment, sum_of, terms_of
from rostergen.lang.lower.reading import is_stateless
from rostergen.lang.rules import AttributeCheck
from rostergen.lang.spec import Attribute

Attributes = Mapping[tuple[Stage, str], Attribute]


@dataclass(frozen=True)
class Flat:
    adds: dict[Stage, tuple[Expr, Expr]]  # by a stage's first component, and by each later one
    constant: Expr | None


def flatten(check: AttributeCheck, attributes: Attributes) -> Flat | None:
    """None if the check needs the line's attributes as state."""
    if check.at != "line" or check.factor or (check.when and not is_stateless(check.when)):
        return None
    added: dict[Stage, list[tuple[Term, Term]]] = {}
    constants = []
    for term in terms_of(check.value):
        if is_stateless(term.atom):
            constants.append(term)
            continue
        steps = _steps(term, attributes)
        if steps is None:
            return None
        starts, then = steps
        if starts != then:
            added.setdefault(Stage.LINE, []).append(steps)
            continue
        for inner in (part.times(term) for part in terms_of(then.atom)):
            stage, deeper = Stage.LINE, None
            if isinstance(inner.atom, AttributeRef) and inner.atom.stage in (Stage.ON, Stage.OFF):
                deeper = _steps(inner, attributes)
                stage = inner.atom.stage if deeper else stage
            added.setdefault(stage, []).append(deeper or (inner, inner))
    adds = {
        stage: (sum_of(pair[0] for pair in pairs), sum_of(pair[1] for pair in pairs))
        for stage, pairs in added.items()
    }
    return Flat(adds, sum_of(constants) if constants else None)


def _steps(term: Term, attributes: Attributes) -> tuple[Term, Term] | None:
    """What the first component and each later one add to a term that is an additive attribute."""
    if not isinstance(term.atom, AttributeRef):
        return None
    attribute = attributes[term.atom.stage, term.atom.name]
    added = increment(attribute.then, term.atom)
    if added is None:
        return None
    return replace(term, atom=attribute.starts), replace(term, atom=added)
