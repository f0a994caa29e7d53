"""Roles and sites, and the posts that they make together."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Posts:
    """A *post* is a role at a site, or either alone if the spec declares only one kind.

    `Spec.roles` lists the posts and `Duty.role` is a position among them, so that the solver and
    most rules need not know of sites. A row of a table may also name a role at any site, or a site
    in any role. These *groups of posts* are numbered on after the posts.
    """

    roles: tuple[str, ...] = ()
    sites: tuple[str, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        both = tuple(f"{role} at {site}" for role in self.roles for site in self.sites)
        return both or self.roles or self.sites

    def role_of(self, post: int) -> int | None:
        return post // max(1, len(self.sites)) if self.roles else None

    def site_of(self, post: int) -> int | None:
        return post % len(self.sites) if self.sites else None

    def in_role(self, role: int) -> frozenset[int]:
        return frozenset(post for post in range(len(self.names)) if self.role_of(post) == role)

    def at_site(self, site: int) -> frozenset[int]:
        return frozenset(post for post in range(len(self.names)) if self.site_of(post) == site)

    @property
    def numbers(self) -> range:
        """Those of the posts and of the groups."""
        return range(len(self._parts))

    def common(self, one: int, other: int) -> int | None:
        """The post or the group that lies in both, if there is one."""
        shared = self._members[one] & self._members[other]
        return self._members.index(shared) if shared else None

    def members(self, number: int) -> frozenset[int]:
        """The posts of a group, or the one post of that number."""
        return self._members[number]

    def parts(self, number: int | None) -> tuple[str | None, str | None]:
        """The names of the role and the site."""
        role, site = (None, None) if number is None else self._parts[number]
        return None if role is None else self.roles[role], None if site is None else self.sites[
            site
        ]

    def name(self, number: int) -> str:
        """Such as "Head at North". It is also the name of the skill that the post needs."""
        return " at ".join(filter(None, self.parts(number)))

    def phrase(self, number: int) -> str:
        """Such as "as Head at North", "as Head" or "at North"."""
        return f"{'at' if self._parts[number][0] is None else 'as'} {self.name(number)}"

    def described(self, posts: Collection[int]) -> str:
        """Any set of posts, such as "at North" or "as Head or Nurse"."""
        if self.sites and frozenset(posts) in self._members:
            return self.phrase(self._members.index(frozenset(posts)))
        return f"{'as' if self.roles else 'at'} {' or '.join(map(self.name, sorted(posts)))}"

    @cached_property
    def _parts(self) -> list[tuple[int | None, int | None]]:
        parts = [(self.role_of(post), self.site_of(post)) for post in range(len(self.names))]
        if self.roles and self.sites:
            parts += [(role, None) for role in range(len(self.roles))]
            parts += [(None, site) for site in range(len(self.sites))]
        return parts

    @cached_property
    def _members(self) -> list[frozenset[int]]:
        posts = list(enumerate(self._parts[: len(self.names)]))
        return [
            frozenset(post for post, (r, s) in posts if role in (None, r) and site in (None, s))
            for role, site in self._parts
        ]
