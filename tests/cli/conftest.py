from tests.support.commands import cli  # noqa: F401
from tests.support.ground_crew import crew  # noqa: F401
