"""A random ward's tables while they are being written."""

from collections import defaultdict
from dataclasses import dataclass

from rostergen.data import read_ward
from rostergen.data.ward import Ward
from rostergen.data.written import break_starts
from rostergen.formats.spelling import clock
from rostergen.lang.rules import GroupSize
from tests.support.brute_force import possible_days

NAMES = ("Ana", "Ben", "Chloé", "Dev", "Eli", "Fay", "Gus", "Hal")


@dataclass(frozen=True)
class RandomWard:
    tables: dict  # table name to rows, as `read_ward` takes them and as JSON can hold them
    ward: Ward


class WardDraft:
    def __init__(self, made, random, days, people):
        self.made, self.spec, self.random = made, made.spec, random
        self.days = days or self.pick(1, 3, 4, 4, 5, 5, 6, 7, 7, 8, 9, 10, 14, 15)
        if self.spec.rules_of(GroupSize) and not days:
            self.days = max(self.days, 7)  # enough to tell the groups apart
        self.history = self.pick(0, 0, 1, 2, 3, 7, 9)
        self.names = NAMES[: people or self.pick(1, 2, 2, 2, 3, 3, 3, 4)]
        # The others are copies of the last of these.
        twins = random.randrange(len(self.names)) if self.chance(0.35) else 0
        self.originals = self.names[: len(self.names) - twins]
        self.choices = possible_days(self.spec)
        self.tables = defaultdict(list)
        self.last_read = RandomWard({}, None)

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, of):
        return self.random.random() < of

    def some_day(self, first=0):
        return self.random.randrange(first, self.days)

    def add(self, table, **cells):
        self.tables[table].append(cells)

    def finished(self):
        tables = {}
        for table, rows in self.tables.items():
            model = [row for row in rows if row.get("employee") == self.originals[-1]]
            copies = [
                {**r, "employee": n} for n in self.names[len(self.originals) :] for r in model
            ]
            columns = dict.fromkeys(column for row in rows for column in row)
            tables[table] = [
                {column: "" if row.get(column) is None else str(row[column]) for column in columns}
                for row in rows + copies
            ]
        return {table: rows for table, rows in tables.items() if rows}

    def ward(self):
        if (tables := self.finished()) != self.last_read.tables:
            self.last_read = RandomWard(tables, read_ward(self.spec, tables))
        return self.last_read.ward

    def write_duties(self, table, name, day, duties):
        for duty in duties:
            shift = self.spec.shifts[duty.shift].name
            cells = {"role": None if duty.role is None else self.spec.roles[duty.role]}
            if duty.times and table != "requests":
                cells |= dict(zip(("start", "end"), map(clock, duty.times), strict=True))
            if table == "history" and duty.breaks and self.chance(0.5):
                cells["breaks"] = ", ".join(break_starts(self.spec, duty))
            self.add(table, employee=name, day=day, shift=shift, **cells)
        if not duties:
            self.add(table, employee=name, day=day, shift="off")
