"""The public holidays of a country or region, from the `holidays` package."""

import re

from rostergen.data.cells.days import Horizon
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names

# The package's list for the whole country has only the days that all its parts share.
_NEEDS_A_REGION = ("GB", "GBR", "UK")


def public_holidays(code: str, horizon: Horizon, days: range) -> list[int]:
    """Those of `days` that are holidays, or are observed for one, under a code such as `DE-BY`."""
    import holidays  # which takes a while, so only a ward that uses it waits

    if horizon.start is None:
        raise CellError("public holidays need a `start` in the period table")
    country, *region = re.split(r"[-_/ ]+", code, maxsplit=1)
    regions = holidays.list_supported_countries().get(country.upper())
    if regions is None:
        raise CellError(
            f"unknown country {quote(country)}; expected an ISO code such as `DK`, or one with a"
            " region such as `GB-ENG`"
        )
    known = f"it has {', '.join(regions)}" if regions else "it has none"
    subdivision = Names("region", ((name, name) for name in regions)).get("".join(region))
    if region and subdivision is None:
        raise CellError(f"{quote(country)} has no region {quote(region[0])}; {known}")
    if not region and country.upper() in _NEEDS_A_REGION:
        raise CellError(f"add a region, as in `GB-ENG`, since the holidays differ; {known}")
    years = range(horizon.date(days.start).year, horizon.date(days.stop).year + 1)
    listed = holidays.country_holidays(country.upper(), subdivision, years)
    return [day for day in days if horizon.date(day) in listed]
