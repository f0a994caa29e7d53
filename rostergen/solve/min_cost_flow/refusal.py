"""How any step of the recognition gives up."""


class NotAFlowError(Exception):
    """Its message says why. The problem is then left to branch and price."""
