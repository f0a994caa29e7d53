"""A rule on attributes, with its own copy of each attribute that it needs."""

from collections.abc import Hashable, Mapping

import numpy as np

from rostergen.codegen.analyse.monotony import Slope, slopes
from rostergen.codegen.analyse.saturation import LIMIT, saturation
from rostergen.codegen.analyse.signs import Signs
from rostergen.codegen.expressions import Expressions
from rostergen.codegen.facts.grid import Array, listed_sets, own_sets, side_by_side
from rostergen.codegen.facts.prices import LARGEST, is_plain, level_from
from rostergen.codegen.facts.values import column_values, columns_read, known_values
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import FEEDS_A_SUM, Direction, Field, RuleTracker
from rostergen.data.terms import Terms
from rostergen.lang.expr import Stage
from rostergen.lang.lower.program import Check, Known, Moment, Node, Program, Sum, Word, nodes_of
from rostergen.lang.lower.reading import may_divide_by_zero
from rostergen.lang.rules import Rule, Shape
from rostergen.solve.limits import SIDE_WORDS
from rostergen.solve.problem import EQUAL, HIGHER, IGNORE, LOWER, Tally

_READ = {
    Moment.SHIFT: "by shift of the day",
    Moment.HANDOVER: "by shift of the day, for the next shift to read",
    Moment.ENDING: "for a stretch that ended yesterday, and one that ends today",
}
_VERBS = {Slope.RISES: "rises", Slope.FALLS: "falls", Slope.EITHER: "may rise or fall"}
_BETTER = {Slope.NONE: IGNORE, Slope.RISES: LOWER, Slope.FALLS: HIGHER, Slope.EITHER: EQUAL}


class AttributeTracker(RuleTracker):
    """Keeps the attributes up to date. Its subclasses say what becomes of them."""

    kind = "attributes"
    at = ""  # where a check is judged

    def __init__(self, rule: Rule, program: Program, slots: int) -> None:
        super().__init__(rule)
        self.program, self.code = program, Expressions(program)
        self.knowns = program.knowns()
        self.listed = listed_sets([known.expr for known in self.knowns])
        self.columns = list(dict.fromkeys(c for k in self.knowns for c in columns_read(k.expr)))
        self.signs = Signs(program)
        self.saturation = saturation(program, self.signs)
        self.adds = program.goal.adds if isinstance(program.goal, Sum) else {}

        # The stages whose first component must be told from the later ones.
        steps = [(word.stage, step) for word, step in program.updates.items()]
        ordered = {stage for stage, s in [*steps, *self.adds.items()] if s.starts != s.then}
        self._ordered = ordered
        stages = {word.stage for word in self.code.word} | ordered
        self.work_stretches = self.at == "workstretch" or Stage.LINE in {*stages, *self.adds}
        self.on_stretches = self.work_stretches or Stage.ON in stages or self.at == "onstretch"
        self.off_stretches = self.work_stretches or Stage.OFF in stages or self.at == "offstretch"
        self.on_stretches |= self.at == "step"
        self.adds_shifts = self.on_stretches or Stage.ON in self.adds or self.at == "shift"
        self.adds_days_off = self.off_stretches or Stage.OFF in self.adds
        self.adds_work_stretches = Stage.LINE in {*stages, *self.adds}
        self.line_has_start = Stage.LINE in ordered
        spans_line = self.has_counter or self.at in ("line", "day") or Stage.DAILY in stages
        if spans_line or self.adds_work_stretches:
            self.stage = PricingStage.ROSTER_LINE
        else:
            self.stage = (
                PricingStage.WORK_STRETCH if self.adds_days_off else PricingStage.ON_STRETCH
            )

        words = [Field(name) for name in self.code.word.values()]
        fields = [Field("shifts", "how many this choice has")]
        if self.on_stretches or self.off_stretches:
            words.insert(0, Field("phase", "the kind of stretch that is open"))
            fields.append(Field("last_day"))
        if self.line_has_start:
            words.append(Field("begun", "whether the line has a work-stretch"))
        if self.adds_work_stretches:
            fields.append(Field("in_period"))
        if Stage.DAILY in ordered or any(word.role == "at_start" for word in self.code.word):
            fields.append(Field("first_day", "that is known"))
        counts = {Moment.SHIFT: slots, Moment.HANDOVER: slots, Moment.ENDING: 2}
        fields += [
            Field(self.code.fact[k.label], _READ.get(k.moment, ""), counts.get(k.moment))
            for k in self.knowns
        ]
        fields += [
            Field(self.ceiling(word), "larger values act alike") for word in self.saturation.marks
        ]
        self.words, self.fields = tuple(words), tuple(fields)

    @property
    def stages(self) -> tuple[PricingStage, ...]:
        adds = self.adds_shifts, self.adds_days_off, self.adds_work_stretches
        return tuple(s for s, add in zip(PricingStage, adds, strict=True) if add or s is self.stage)

    def ceiling(self, word: Word) -> str:
        return f"ceiling_{self.code.word[word]}"

    def in_stage(self, stage: str, role: str | None = None) -> list[Word]:
        return [w for w in self.code.word if w.stage.value == stage and role in (None, w.role)]

    @property
    def ends_on_stretches(self) -> bool:
        """Whether the end of an on-stretch leaves anything to do."""
        busy = self.at == "onstretch" or not self.work_stretches or self.dead_after_on_stretch
        return self.on_stretches and bool(busy)

    def tells_first(self, stage: Stage) -> bool:
        """Whether a stretch's first component is played differently from the later ones."""
        at_start = self.in_stage(stage.value, "at_start")
        return stage in self._ordered or bool(at_start) or (stage, self.at) == (Stage.ON, "step")

    @property
    def dead_after_on_stretch(self) -> list[Word]:
        """The on-stretch's words that no later stage reads."""
        steps = [step for word, step in self.program.updates.items() if word.stage is Stage.LINE]
        steps += [step for stage, step in self.adds.items() if stage is Stage.LINE]
        later: list[Node | None] = [node for step in steps for node in (step.starts, step.then)]
        if isinstance(goal := self.program.goal, Check) and goal.at == "workstretch":
            later += [goal.value, goal.when, goal.factor]
        read = {node for root in later if root for node in nodes_of(root) if isinstance(node, Word)}
        return [word for word in self.in_stage("onstretch") if word not in read]

    def key(self, view: View) -> Hashable:
        return column_values(self.columns, view), own_sets(self.listed, view.person)

    def facts(self, view: View) -> dict[str, Array | int]:
        grid = view.grid
        key = self.rule.name, AttributeTracker.key(self, view)
        if key not in grid.memo:
            place = view.place(self.rule)
            grid.memo[key] = {k.label: known_values(k, view, place) for k in self.knowns}
        values = grid.memo[key]
        facts: dict[str, Array | int] = {
            "shifts": grid.shifts,
            "last_day": grid.is_last,
            "first_day": grid.is_first,
            "in_period": grid.in_period,
        }
        facts |= {name: values[label] for label, name in self.code.fact.items()}
        for word, marks in self.saturation.marks.items():
            tops = [
                int(values[mark.label].max()) if isinstance(mark, Known) else mark
                for mark in marks
                if not isinstance(mark, str)
            ]
            if LIMIT in marks:
                tops.append(self._settled_above(word, view))
            facts[self.ceiling(word)] = min(max([0, *tops]) + 1, LARGEST)
        return facts

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {
            "phase": Direction(EQUAL, "it decides which stretch a day continues"),
            "begun": Direction(EQUAL, "it decides between `starts` and `then`"),
        }

    def _settled_above(self, word: Word, view: View) -> int:
        """The judged value above which this word need not be followed."""
        return LARGEST


class AttributeLimit(AttributeTracker):
    """Judges a value on each entity of one kind."""

    def __init__(self, rule: Rule, program: Program, check: Check, slots: int) -> None:
        self.check, self.at = check, check.at
        super().__init__(rule, program, slots)
        self.on_ending = check.at.endswith("stretch")
        self.fields += (Field("limit", entries=2 if self.on_ending else None, type="RgLimit"),)
        if self.saturation.rising:
            self.fields += (Field("most", "the value cannot come back from above this"),)
        if self.saturation.pays_early:
            self.fields += (Field("rate", "for each unit that a ceiling cuts off"),)

    def key(self, view: View) -> Hashable:
        return super().key(view), view.standing[self.rule.name].key

    def facts(self, view: View) -> dict[str, Array | int]:
        grid, facts = view.grid, super().facts(view)
        limit = view.limit(self.rule)
        if self.on_ending:
            yesterday = np.concatenate([limit[:1], limit[:-1]])
            yesterday[grid.past] = limit[grid.past]
            yesterday[grid.past, :, SIDE_WORDS:] = 0
            limit = side_by_side([yesterday, limit])
        maximums = view.maximums(self.rule)
        hard = self._always_capped(view) and not any(side.price for side in maximums)
        most = max([0, *(side.bound for side in maximums)]) if hard else LARGEST
        rate = self._rate(view)
        if rate:
            # A stretch that ends with history does not pay for its maximum, so it cannot pay yet.
            for name in map(self.ceiling, self.saturation.rising):
                facts[name] = np.where(grid.in_period, facts.get(name, LARGEST), LARGEST)
        most_today = np.where(grid.in_period, most, LARGEST)
        return facts | {"limit": limit, "most": most_today, "rate": rate}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        sides, check = self.sides(view), self.check
        values = slopes([check.value], self.program, self.signs)
        weights = slopes([n for n in (check.when, check.factor) if n], self.program, self.signs)
        harm = (Slope.RISES if sides.over else Slope.NONE) | (
            Slope.FALLS if sides.under else Slope.NONE
        )
        ends = {Slope.RISES: "only a maximum", Slope.FALLS: "only a minimum"}
        found = dict(super().directions(view))
        for word, name in self.code.word.items():
            reasons = []
            if values[word]:
                has = ends.get(harm, "a minimum and a maximum")
                reasons.append(f"the judged value {_VERBS[values[word]]} with it, and has {has}")
            if weights[word]:
                reasons.append(f"`when` or the weight {_VERBS[weights[word]]} with it")
            slope = harm.then(values[word]) | weights[word]
            found[name] = Direction(_BETTER[slope], "; ".join(reasons))
        return found

    def _always_capped(self, view: View) -> bool:
        spans = view.spans(self.rule)
        capped = sum(last - first + 1 for first, last, terms in spans if terms and terms.over)
        return capped == view.grid.ward.days

    def _rate(self, view: View) -> int:
        """The weight of a maximum that is linear and the same on all days, or 0."""
        maximums = set(view.maximums(self.rule))
        if not self.saturation.pays_early or len(maximums) != 1 or not self._always_capped(view):
            return 0
        price = maximums.pop().price
        if price is None or not is_plain(price, Shape.LINEAR):
            return 0
        return view.prices.whole(price.weight, view.place(self.rule))

    def _settled_above(self, word: Word, view: View) -> int:
        tops = [view.least(self.rule) - 1]
        for side in view.maximums(self.rule):
            if self._rate(view) and word in self.saturation.rising:
                tops.append(side.bound - 1)
            else:
                level = level_from(side.price)
                tops.append(LARGEST if level is None else side.bound + level - 1)
        return max(tops)


class AttributeSum(AttributeTracker):
    """An additive value of the line, kept in a counter."""

    has_counter = True

    def __init__(self, rule: Rule, program: Program, total: Sum, slots: int) -> None:
        super().__init__(rule, program, slots)
        self.total = total
        parts = [node for step in total.adds.values() for node in (step.starts, step.then)]
        self.counter_grows = all(map(self.signs.natural, parts))

    @property
    def switched(self) -> bool:
        return bool(self.words) or any(may_divide_by_zero(known.expr) for known in self.knowns)

    def is_on(self, view: View) -> bool:
        return self._terms(view) is not None

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {**super().directions(view), **dict.fromkeys(self.code.word.values(), FEEDS_A_SUM)}

    def tallies(self, view: View, counter: int, history: list[int]) -> list[Tally]:
        terms, last = self._terms(view), view.grid.ward.days - 1
        if terms is None:
            return []
        worked = [False, *map(bool, view.person.history)]
        # The line starts with the work-stretch that holds the last day of history.
        opens = max((d for d in range(len(history)) if worked[d + 1] > worked[d]), default=0)
        constant = self.total.constant and view.book.value(self.total.constant, view.person, last)
        assert isinstance(constant, int | None)
        counted = sum(history[opens:]) + (constant or 0)
        return [Tally(counter, 0, last, view.prices.limit(terms, view.place(self.rule), counted))]

    def _terms(self, view: View) -> Terms | None:
        spans, last = view.spans(self.rule), view.grid.ward.days - 1
        if not spans or spans[-1].last != last:
            return None
        when = self.total.when
        return spans[-1].terms if not when or view.book.value(when, view.person, last) else None
