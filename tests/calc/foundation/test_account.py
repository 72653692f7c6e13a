"""The ledger's rules, on a toy sheet whose state is the ratio of its one check."""

import pytest

from calc.foundation.account import Finding, Trial, Way
from calc.foundation.ledger import keep_account
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope
from inputs.problems import BadInput, Origin
from inputs.project import Sheet
from inputs.text import Text
from reportgen.language.wording import Wording


def checked(s, ratio):
    s.check("check.shear", unnamed("kN", 100 * ratio), unnamed("kN", 100))
    return ratio


def times(name, factor, follows=(), **more):
    def judge(ratio):
        return Trial(Text("why.no_method"), "x: 1", lambda s: checked(s, ratio * factor), **more)

    return Way(f"way.{name}", judge, ("shear",), follows)


def raising(error):
    def run(s):
        raise error

    return Way("way.twist", lambda _: Trial(Text("why.no_method"), "x: 1", run))


def kept(ratio, *ways, accept=()):
    s, sheet = Scope.scratch(), Sheet(id="F", kind="toy", accept=dict.fromkeys(accept, "Seen."))
    keep_account(s, sheet, ways, checked(s, ratio))
    assert len(s.trace.checks) == 1
    rows = {x.key: (x.standing, x.check and round(x.check.ratio, 6)) for x in s.trace.account}
    return rows, {key: Wording("en").plain(x.text) for key, x in s.trace.doubts.items()}


@pytest.mark.parametrize(("factor", "doubted"), [(2, False), (2.02, True)])
def test_a_trial_is_a_doubt_just_where_it_fails(factor, doubted):
    rows, doubts = kept(0.5, times("twist", factor))
    assert rows == {"twist": ("tried", factor / 2)}
    assert list(doubts) == ["tried_twist"] * doubted


def test_the_doubt_gives_both_ratios():
    assert "from a ratio of 0.50 to 1.50" in kept(0.5, times("twist", 3))[1]["tried_twist"]


def test_trials_that_each_hold_alone_may_fail_together():
    rows, doubts = kept(0.5, times("twist", 1.5), times("wind", 1.5))
    assert rows == {"twist": ("tried", 0.75), "wind": ("tried", 1.125)}
    assert list(doubts) == ["tried_wind"]


def test_a_failed_trial_does_not_fail_one_that_has_another_cause():
    rows, doubts = kept(0.5, times("twist", 3), times("wind", 1.5))
    assert (rows["wind"], list(doubts)) == (("tried", 0.75), ["tried_twist"])


CHAIN = times("liquefaction", 3), times("ground_displacement", 4, ["liquefaction"])


def test_what_follows_from_a_failed_trial_is_the_same_doubt():
    rows, doubts = kept(0.5, *CHAIN)
    assert (rows["ground_displacement"], list(doubts)) == (("tried", 6), ["tried_liquefaction"])


def test_an_answer_does_not_hide_the_worse_failure_that_follows():
    rows, doubts = kept(0.5, *CHAIN, accept=["F.tried_liquefaction"])
    assert rows["liquefaction"][0] == "stated"
    assert list(doubts) == ["tried_liquefaction", "tried_ground_displacement"]


def test_a_check_that_is_ng_already_needs_no_doubt():
    assert kept(1.2, times("twist", 2))[1] == {}


def test_a_trial_that_stops_has_failed():
    rows, doubts = kept(0.5, raising(CalculationStopped("y0", Text("stop.not_converged"))))
    assert (rows["twist"][0], list(doubts)) == ("tried", ["tried_twist"])


def test_a_trial_without_its_data_is_listed_as_unchecked():
    rows, doubts = kept(0.5, raising(BadInput.at(Origin(), Text("error.needs_water"))))
    assert (rows, doubts) == ({"twist": ("unchecked", None)}, {})


def test_a_trial_may_find_what_no_ratio_shows():
    way = times("twist", 1, finds=lambda _: Text("why.no_method"), key="released")
    assert list(kept(0.5, way)[1]) == ["released"]


@pytest.mark.parametrize(("factor", "standing"), [(1.5, "stated"), (3, "tried")])
def test_a_bare_statement_stands_unless_its_trial_contradicts_it(factor, standing):
    rows, doubts = kept(0.5, times("twist", factor, stated=Text("why.no_wind")))
    assert (rows["twist"][0], bool(doubts)) == (standing, standing == "tried")


def test_a_checked_row_has_the_real_ratio_whatever_was_tried():
    way = Way("way.body", lambda _: Finding("checked"), ("shear",))
    assert kept(0.5, times("twist", 1.5), way)[0]["body"] == ("checked", 0.5)


def test_the_one_doubt_tells_of_the_worse_failure_that_follows():
    assert "reaches a ratio of 6.00" in kept(0.5, *CHAIN)[1]["tried_liquefaction"]


def test_a_trial_that_lowers_a_ratio_hides_no_later_failure():
    rows, doubts = kept(0.8, times("ground_displacement", 0.5), times("twist", 1.5))
    assert (rows["twist"], list(doubts)) == (("tried", 1.2), ["tried_twist"])


def test_a_trial_that_breaks_on_anything_but_lacking_data_is_a_doubt():
    clash = BadInput.at(Origin(), Text("error.key_clash", key="x"))
    assert list(kept(0.5, raising(clash))[1]) == ["tried_twist"]


@pytest.mark.parametrize(
    ("accept", "raised", "standing"),
    [
        ([], ["B.soft"], "tried"),
        (["A.soft"], ["A.soft", "B.soft"], "tried"),
        (["B.soft"], ["B.soft", "A.soft"], "tried"),
        (["A.soft", "B.soft"], ["A.soft"], "stated"),
        (["tried_twist"], ["tried_twist"], "stated"),
    ],
)
def test_an_answer_for_one_member_does_not_cover_another(accept, raised, standing):
    def run(s):
        return checked(s.member("A"), 2), checked(s.member("B"), 3)

    keys = {"key": "A.soft", "other_keys": ["B.soft", "tried_twist"]}
    trial = Trial(Text("why.no_method"), "", run, **keys, covers={"A.soft": "A", "B.soft": "B"})
    rows, doubts = kept(0.5, Way("way.twist", lambda _: trial), accept=accept)
    assert (list(doubts), rows["twist"][0]) == (raised, standing)
