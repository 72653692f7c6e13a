"""How far a long build has come. The renderer reports; a command may listen."""

import logging

LOGGER = logging.getLogger("reportgen.running.progress")
LOGGER.propagate = False
LOGGER.setLevel(logging.INFO)


def report(stage: str, done: int, total: int) -> None:
    """`stage` is a wording key."""
    LOGGER.info("%s %d/%d", stage, done, total)
