"""The columns `role` and `site` of a row, and the skills that a post needs."""

from dataclasses import replace

from rostergen.data.table import Row
from rostergen.data.tables.context import Context
from rostergen.data.ward import Person, Skill
from rostergen.lang.posts import Posts


def read_post(context: Context, row: Row, written: int | None = None) -> int | None:
    """The post that a row names, or the group of posts. `written` stands after its shift."""
    post = written
    for column, read in ("role", context.shifts.role), ("site", context.shifts.site):
        if (named := row.get(column, read)) is not None:
            both = named if post is None else context.spec.posts.common(post, named)
            if both is None:
                other = "role" if written is None else "shift"
                row.fault(column, f"this differs from the {column} in the column `{other}`")
            post = both
    return post


def with_posts(posts: Posts, person: Person) -> Person:
    """Adds a skill for each post whose role and site the person holds, at the cost of both.

    Whoever lists no site holds them all.
    """
    if not posts.sites:
        return person
    held = dict(person.skills)
    if not any(site in held for site in posts.sites):
        held |= dict.fromkeys(posts.sites, Skill())
    for post, name in enumerate(posts.names):
        role, site = posts.parts(post)
        if role and site and role in held and site in held:
            held.setdefault(name, Skill(held[role].level, held[role].cost + held[site].cost))
    return replace(person, skills=held)
