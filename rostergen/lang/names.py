"""How a name is written in a spec."""

# Selectors that need no declaration, so no shift or group can take these names.
BUILT_IN_SELECTORS = ("work", "off", "any")

# The keywords that can stand in the same place as a name.
_NEED_QUOTES = frozenset(
    {"days", "weekends", "not", "on", "each", "if", "true", "false", "starts", "sum"}
)


def is_word(text: str) -> bool:
    # The two joiners are part of ordinary spelling in Persian and in Indic scripts.
    return text.replace("\u200c", "").replace("\u200d", "").isidentifier()


def quote(name: str) -> str:
    """The name as a spec can use it anywhere: in double quotes only if it needs them."""
    if is_word(name) and name not in _NEED_QUOTES:
        return name
    return '"' + name.replace('"', '""') + '"'
