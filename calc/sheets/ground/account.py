"""The ways in which a ground with no piles can fail."""

from calc.foundation import ground_account as account
from calc.foundation.account import Finding, Trial, Way
from calc.ground.stages import SolvedGround
from inputs.text import Text


def _liquefaction(ground: SolvedGround) -> Finding | Trial[SolvedGround]:
    """An FL under 1 is itself the doubt, unless the layer is typed as liquefiable."""
    tried, found = account.fully_assessed(ground), account.newly_liquefied(ground)
    assessed = tried.liquefaction.assessed if tried.liquefaction else ()
    unsaid = [x.found for x in assessed if x.piece in found and not x.piece.layer.liquefiable]
    if not unsaid:
        return account.without_trial([ground])
    worst = min(unsaid, key=lambda x: x.FL.value)
    cause = Text("why.least_FL", FL=worst.FL, depth=worst.z)
    lines, key = account.lines_of({"": account.plan_of(ground).added}), account.doubt_key(ground)
    return Trial(account.assumed_of([ground]), lines, lambda _: tried, lambda _: cause, key)


def _displacement(ground: SolvedGround) -> Finding:
    if ground.displacement:
        return Finding("checked")
    return Finding("unchecked", Text("why.not_asked", field="displacement"))


WAYS: tuple[Way[SolvedGround], ...] = (
    Way("way.liquefaction", _liquefaction),
    Way("way.ground_displacement", _displacement),
    Way("way.lateral_spreading", lambda ground: account.spreading([ground])),
)
