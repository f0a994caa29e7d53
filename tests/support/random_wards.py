"""Seeded random tables for a random spec.

Chance alone would make most wards infeasible. So the tables are built around one roster, and in
most of them the hard rules that it breaks are softened.
"""

import datetime
from random import Random

from rostergen.lang.rules import (
    ACROSS_PEOPLE,
    AmongPeople,
    Balance,
    CoverTasks,
    CoverWorkload,
    Cycle,
    ListedSuccessions,
    PaidTime,
    Run,
    Total,
    WithinWorkload,
)
from rostergen.score import Scorer, score
from tests.support.narrowing import narrow
from tests.support.random_specs import ACROSS, FLEXIBLE, LAW
from tests.support.random_work import write_work
from tests.support.ward_draft import RandomWard, WardDraft

_CLOCK_CHANGES = (datetime.date(2027, 3, 28), datetime.date(2027, 10, 31))
_MOST_ROSTERS = 400_000


def random_ward(made, seed, days=None, people=None, lines=250):
    """Tables for a RandomSpec, and the ward that they give.

    Hard requests, leave and locked days leave each person at most `lines` lines to choose from,
    and all of them few enough rosters for brute force. With `lines=None` there is no such limit.
    """
    writer = _Writer(made, Random(f"ward {made.seed} {seed}"), days, people)
    writer.write_period()
    writer.write_staff()
    roster = writer.plant_roster()
    most = lines and min(lines, _MOST_ROSTERS ** (1 / len(roster)))
    details = write_work(writer, roster, most)
    for position, name in enumerate(writer.originals):
        writer.write_wishes(name)
        if made.seed >= FLEXIBLE:
            writer.write_times_of_day(name)
        if most:
            narrow(writer, position, roster[position], most, details)
    writer.write_demand(roster)
    if writer.chance(0.9):
        writer.soften(roster)
    return RandomWard(writer.finished(), writer.ward())


class _Writer(WardDraft):
    def cells(self, table, name=None):
        cells = {}
        for column in self.made.columns:
            if column.table == table:
                value = self.pick(*column.values)
                if value == "others":
                    others = [other for other in self.originals if other != name]
                    value = ", ".join(self.random.sample(others, min(len(others), self.pick(1, 2))))
                cells[column.name] = "-" if not value and value != 0 and table == "staff" else value
        return cells

    def write_period(self):
        # Each clock change is on a Sunday, so a weekend is near too.
        start = self.pick(*_CLOCK_CHANGES) - datetime.timedelta(self.random.randint(-2, self.days))
        counts_from_date = any(rule.body.origin for rule in self.spec.rules_of(Cycle))
        dated = self.spec.timezone or self.spec.dated_line or counts_from_date or self.chance(0.5)
        when = {"start": start} if dated else {"first_weekday": f"{start:%a}"}
        self.add(
            "period", days=self.days, history_days=self.history, **when, **self.cells("period")
        )
        self.add("demand", min=0)
        if self.spec.rules_of(CoverWorkload):
            most = {"max": None} if self.spec.rules_of(WithinWorkload) else {}
            self.add("workload", start="00:00", end="01:00", people=0, extra="yes", **most)
        if self.spec.rules_of(CoverTasks):
            self.add("tasks", task="None", day=0, start="00:00", end="01:00", people=0)
        for _ in range(self.pick(0, 2, 3, 5)):
            whose = self.pick(None, None, self.pick(*self.originals))
            self.add("days", set="holiday", day=self.some_day(-self.history), employee=whose)
        for rule in self.spec.rules:
            self.write_override(rule.name, None, 0.2)
        days = "off", "work", *(shift.name for shift in self.spec.shifts)
        for rule in self.spec.rules_of(ListedSuccessions) * 3:
            pair = {"first": self.pick(*days), "next": self.pick(*days)}
            self.add("successions", rule=rule.name, **pair, weight=self.pick(None, 2, 5))

    def write_staff(self):
        for name in self.originals:
            skills = [self.pick("ICU", "ICU level 2", "")]
            if self.spec.roles:
                skills += [self.pick("Head", "Head level 2", "Head cost 1.5", "Head cost 4", "")]
                skills += ["Nurse"]
            if self.spec.posts.sites:
                skills += [self.pick("", "", "South", "North, South cost 2")]
            held = ", ".join(filter(None, skills))
            contract = self.pick("full", "full", "part")
            self.add(
                "staff", employee=name, skills=held, contract=contract, **self.cells("staff", name)
            )
            changes = min(self.days - 1, self.pick(0, 0, 0, 0, 1, 1, 2))
            for day in sorted(self.random.sample(range(1, self.days), changes)):
                later = {"from": day, "contract": self.pick("full", "part")}
                self.add("staff", employee=name, **later, **self.cells("staff", name))
            for day, duties in enumerate(self.some_line(self.history), -self.history):
                self.write_duties("history", name, day, duties)
            if self.chance(0.3):
                day, paid = self.some_day(-min(self.history, 1)), self.pick("8h", "7h30")
                self.add("leave", employee=name, day=day, paid=paid, weight=self.pick(3, 12))
            if self.made.seed >= LAW:
                self.write_absences(name)
            for rule in self.spec.rules:
                self.write_carry(rule, name)
                if not isinstance(rule.body, ACROSS_PEOPLE):
                    self.write_override(rule.name, name, 0.08)
                elif isinstance(rule.body, AmongPeople) and self.chance(0.08):
                    self.add("rules", rule=rule.name, employee=name, mode="off")
        if self.spec.roles:
            self.write_override("roles", None, 0.15)

    def write_absences(self, name):
        """Leave of several kinds, in history too, and shifts placed by hand."""
        for _ in range(self.pick(0, 1, 2, 3)):
            first = self.some_day(-self.history)
            last = min(first + self.pick(0, 0, 1, 3), self.days - 1)
            kind, paid = self.pick("annual", "sick", None), self.pick(None, "8h")
            cells = {"kind": kind, "paid": paid, "weight": self.pick(None, 2, 9)}
            self.add("leave", employee=name, day=f"{first}..{last}", **cells)
        for shift in (shift for shift in self.spec.shifts if shift.by_hand):
            self.add("requests", employee=name, day=self.some_day(), shift=shift.name, wanted="yes")

    def write_override(self, rule, name, chance):
        if self.chance(chance):
            mode = self.pick("off", "off", "hard", "soft")
            weight = self.pick(0, 1, 4, 7.5) if mode == "soft" else None
            self.add("rules", rule=rule, employee=name, mode=mode, weight=weight)

    def write_carry(self, rule, name):
        if not self.chance(0.25):
            return
        if isinstance(rule.body, Balance):
            self.add("carry", employee=name, rule=rule.name, start=self.pick(1, 3, -2))
        elif isinstance(rule.body, Run) and not rule.body.after:
            self.add("carry", employee=name, rule=rule.name, start=self.pick(1, 2, 5))
        elif isinstance(rule.body, Total) and not rule.body.scope.rolls:
            some = ("4h", "8h", "20h") if isinstance(rule.body.measure, PaidTime) else (1, 1, 3)
            self.add(
                "carry",
                employee=name,
                rule=rule.name,
                start=self.pick(None, *some, f"-{some[0]}"),
                remainder=self.pick(None, some[0]),
                debit=self.pick(None, None, some[0], f"-{some[0]}"),
            )

    def some_line(self, days):
        """With runs, as real lines have."""
        line = []
        for _ in range(days):
            fresh = () if self.chance(0.3) else self.pick(*self.choices)
            line.append(line[-1] if line and self.chance(0.35) else fresh)
        return tuple(line)

    def plant_roster(self):
        """For each person, a line that breaks few hard rules and never the rule `shifts`."""
        scorer = Scorer(self.ward())
        roster = []
        for position in range(len(self.originals)):

            def faults(line, position=position):
                hard = [p for p in scorer.line(position, line).penalties if p.hard]
                return sum(100 if p.rule in ("shifts", "roles") else 1 for p in hard)

            line = self.some_line(self.days)
            least = faults(line)
            for _ in range(6 * self.days):
                day = self.some_day()
                changed = (*line[:day], self.pick((), *self.choices), *line[day + 1 :])
                if least and (found := faults(changed)) <= least:
                    line, least = changed, found
            roster.append(line)
        return (*roster, *[roster[-1]] * (len(self.names) - len(roster)))

    def write_wishes(self, name):
        for _ in range(self.pick(0, 1, 2, 4)):
            first = self.some_day()
            last = min(first + self.pick(0, 0, 1, 2), self.days - 1)
            shift = self.pick("off", "work", *(shift.name for shift in self.spec.shifts))
            self.add(
                "requests",
                employee=name,
                day=f"{first}..{last}",
                shift=shift,
                role=self.pick(None, None, *self.spec.roles) if shift != "off" else None,
                wanted=self.pick("yes", "no"),
                weight=self.pick(1, 2, 3, 8, 0.25),
                block=self.pick("yes", "no"),
            )

    def write_times_of_day(self, name):
        def times():
            start, end = self.random.sample(("00:30", "05:00", "07:45", "12:00", "21:00"), 2)
            return {"employee": name, "day": self.some_day(), "start_time": start, "end_time": end}

        self.add("availability", **times(), available="no", weight=self.pick(None, 2, 0.5))
        self.add("requests", **times(), shift="work", wanted=self.pick("yes", "no"), weight=3)

    def write_demand(self, roster):
        names = [shift.name for shift in self.spec.shifts]
        for day in range(self.days):
            duties = [duty for line in roster for duty in line[day]]
            for shift, name in enumerate(names):
                planted = sum(duty.shift == shift for duty in duties)
                if self.chance(0.25):
                    most = self.pick(None, planted, planted + 1)
                    self.add("demand", day=day, shift=name, min=min(planted, 2), max=most)
                if self.chance(0.6):
                    ideal = self.pick(0, 1, 1, 2)
                    costs = {"under": self.pick(3, 10, 30, 2.5), "over": self.pick(0, 1, 5)}
                    self.add("demand", day=day, shift=name, min=ideal, max=ideal, **costs)
            if self.chance(0.4):
                self.add(
                    "demand",
                    day=day,
                    shift=self.pick("work", "Daytime", ", ".join(names[-2:])),
                    **self.pick({"skill": "ICU"}, *({"role": role} for role in self.spec.roles)),
                    level=self.pick(None, None, 2),
                    min=1,
                    under=self.pick(4, 15),
                )
        if self.made.seed >= ACROSS:
            self.write_demand_by_time()
        if self.chance(0.07):
            self.add("demand", day=self.some_day(), shift=names[0], min=len(roster))

    def write_demand_by_time(self):
        sites = ({"site": site} for site in self.spec.posts.sites)
        whose = {}, {}, {"skill": "ICU or Head"}, *sites
        for _ in range(self.pick(0, 1, 3)):
            start, end = self.random.sample(("00:00", "06:30", "09:00", "14:45", "22:15"), 2)
            ideal = {"ideal": 1, "under_ideal": self.pick(1, 2.5), "over_ideal": self.pick(None, 3)}
            limits = self.pick(ideal, {"min": 1, "under": 4}, {"max": 2}, {"max": 0, "over": 1})
            day = self.pick(None, self.some_day())
            self.add("demand", day=day, start=start, end=end, **limits, **self.pick(*whose))

    def soften(self, roster):
        rules = {rule.name: rule for rule in self.spec.rules}
        broken = set()
        for penalty in score(self.ward(), roster).penalties:
            if penalty.hard and penalty.rule in rules:
                own = not isinstance(rules[penalty.rule].body, ACROSS_PEOPLE)
                last = len(self.originals) - 1
                broken.add((penalty.rule, self.names[min(penalty.person, last)] if own else ""))
        self.tables["rules"] = [
            row
            for row in self.tables["rules"]
            if (row["rule"], row["employee"] or "") not in broken
        ]
        for rule, name in sorted(broken):
            self.add("rules", rule=rule, employee=name, mode="soft", weight=self.pick(1, 3, 6.5))
