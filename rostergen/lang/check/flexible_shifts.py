"""Checks a shift whose start and length the solver chooses."""

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.breaks import refuse_clashing_breaks, refuse_many_breaks
from rostergen.lang.check.literals import DAY
from rostergen.lang.mistakes import Mistake
from rostergen.lang.spec import Break, Flexibility, FloatingBreak, Shift
from rostergen.lang.syntax import Node

_PARTS = ("opening", "starting", "lasting", "every", "floating")
_EXAMPLE = "`shift Flex between 06:00 and 22:00, lasting 6h..10h, every 15min`"
_USUAL_STEP = 15


def check_flexibility(shift: Node) -> Flexibility | None:
    """Returns None for a shift with fixed times, or with none."""
    first = next((part for part in shift.parts if part.kind in _PARTS), None)
    if first is None:
        return None
    _refuse_fixed_parts(shift, first)
    opening, starting, lasting, every = (_once(shift, kind) for kind in _PARTS[:4])
    if lasting is None:
        raise Mistake(first, "a flexible shift needs its lengths", f"for example, {_EXAMPLE}")
    step = literals.on_step(every.parts[0]) if every else _USUAL_STEP
    if every and step == 0:
        raise Mistake(every, f"a step is at least `{capacity.WORKLOAD_STEP}min`")
    lengths = sorted({length for span in lasting.parts for length in _durations(span, step)})
    if lengths[0] == 0 or lengths[-1] > capacity.SHIFT_DAYS * DAY:
        raise Mistake(lasting, f"a shift lasts from 5min to {24 * capacity.SHIFT_DAYS}h")

    starts, closes = _starts(opening, starting, lasting, step, lengths)
    lengths = [length for length in lengths if starts[0] + length <= closes]
    ends = [start + length for start in starts for length in lengths if start + length <= closes]
    if len(ends) > capacity.TIMINGS:
        message = (
            f"this shift can be timed in {len(ends):,} ways, and the most is {capacity.TIMINGS:,}"
        )
        raise Mistake(every or lasting, message, "take a longer step, or fewer starts or lengths")
    breaks = _floating_breaks(shift, step, lengths[-1])
    return Flexibility(tuple(starts), tuple(lengths), max(ends), breaks, step)


def check_order_of_days(statements: list[Node], shifts: list[Shift]) -> None:
    """Rules take a person's shifts day by day, so no shift may lie before one of an earlier day."""
    for late in (shift for shift in shifts if shift.flexible and shift.flexible.starts[-1] > DAY):
        assert late.flexible is not None
        for early in (shift for shift in shifts if not shift.standby):
            end = early.at(early.timings[0]).end
            if end is not None and DAY + end <= late.flexible.starts[-1]:
                at = next(
                    s for s in statements if s.kind == "shift" and s.parts[0].text == late.name
                )
                message = f"this can start after the next day's `{early.name}` has ended"
                raise Mistake(
                    at, message, "offer starts after midnight as in `starting 00:00..04:00`"
                )


def _refuse_fixed_parts(shift: Node, first: Node) -> None:
    if shift.find("hours"):
        advice = f"remove the fixed times, as in {_EXAMPLE}"
        if first.kind == "floating":
            advice = "write `break 30min at 11:00 or 11:30`, or `starting 07:00, lasting 8h`"
        raise Mistake(first, "this is for a flexible shift, and this one has fixed times", advice)
    if pause := shift.find("pause"):
        message = "the breaks of a flexible shift are placed from its start"
        raise Mistake(pause, message, "write `break 30min after 3h..5h`")
    if standby := shift.find("standby"):
        raise Mistake(standby, "standby has fixed times", "write them as in `20:00 to 08:00`")


def _once(shift: Node, kind: str) -> Node | None:
    found = [part for part in shift.parts if part.kind == kind]
    if len(found) > 1:
        advice = "join them with `or`" if kind in ("starting", "lasting") else "remove one of them"
        raise Mistake(found[1], "this shift already says that", advice)
    return found[0] if found else None


def _starts(
    opening: Node | None, starting: Node | None, lasting: Node, step: int, lengths: list[int]
) -> tuple[list[int], int]:
    """The starts that leave room for the shortest length, and the time by which a shift ends."""
    if opening is None:
        if starting is None:
            advice = "add `between 06:00 and 22:00` or `starting 06:00..10:00`"
            raise Mistake(lasting, "a flexible shift needs to say when it may start", advice)
        starts = sorted({start for span in starting.parts for start in _clocks(span, step)})
        return starts, starts[-1] + lengths[-1]
    opens = literals.on_step(opening.parts[0], DAY - 1)
    closes = literals.on_step(opening.parts[1], DAY)
    closes += DAY * (closes <= opens)
    latest = closes - lengths[0]
    if latest < opens:
        raise Mistake(lasting, "even the shortest length does not fit between those times")
    if starting is None:
        return list(range(opens, latest + 1, step)), closes
    found = set[int]()
    for span in starting.parts:
        within = [opens + (start - opens) % DAY for start in _clocks(span, step)]
        if max(within) > latest:
            message = "a shift that starts then does not fit between those times"
            raise Mistake(span, message, "narrow the starts, or widen `between`")
        found.update(within)
    return sorted(found), closes


def _clocks(span: Node, step: int) -> range:
    """A range that passes midnight goes on counting from the midnight before it."""
    first, last = literals.on_step(span.parts[0], DAY - 1), literals.on_step(span.parts[-1], DAY)
    return _stepped(span, first, last + DAY * (last < first), step)


def _durations(span: Node, step: int) -> range:
    first, last = literals.on_step(span.parts[0]), literals.on_step(span.parts[-1])
    if last < first:
        raise Mistake(span, "this range is empty", "write the shorter time first")
    if last > capacity.SHIFT_DAYS * DAY:
        raise Mistake(span, f"a shift lasts at most {24 * capacity.SHIFT_DAYS}h")
    return _stepped(span, first, last, step)


def _stepped(span: Node, first: int, last: int, step: int) -> range:
    if (last - first) % step:
        message = f"steps of {step}min from {span.parts[0].text} do not reach {span.parts[-1].text}"
        raise Mistake(span, message, "move one end, or change the step, as in `every 5min`")
    return range(first, last + 1, step)


def _floating_breaks(shift: Node, step: int, longest: int) -> tuple[FloatingBreak, ...]:
    nodes = [part for part in shift.parts if part.kind == "floating"]
    refuse_many_breaks(nodes)
    if shift.find("paid") and (unpaid := next((n for n in nodes if n.find("unpaid")), None)):
        message = "this shift states its paid time, so no break is taken off it"
        raise Mistake(unpaid, message, "remove `unpaid`, or `paid`")
    found = [(_floating_break(node, step, longest), node) for node in nodes]
    found.sort(key=lambda pair: pair[0].after)
    refuse_clashing_breaks([(Break(pause.length, pause.after), node) for pause, node in found])
    return tuple(pause for pause, _ in found)


def _floating_break(node: Node, step: int, longest: int) -> FloatingBreak:
    written, span = (part for part in node.parts if part.kind in ("DURATION", "durations"))
    length, after = literals.on_step(written), _durations(span, step)
    if length == 0:
        raise Mistake(written, f"a break must be at least `{capacity.WORKLOAD_STEP}min`")
    if after[0] == 0 or after[0] % step:
        message = f"a break starts a whole number of steps into its shift, and a step is {step}min"
        raise Mistake(span, message)
    only_from = node.find("from_length")
    from_length = literals.duration(only_from.parts[0]) if only_from else 0
    if from_length > longest or after[0] + length >= longest:
        raise Mistake(node, "even the longest shift is too short to have this break")
    return FloatingBreak(length, tuple(after), from_length, node.find("unpaid") is not None)
