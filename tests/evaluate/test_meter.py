import pytest
from flint import ctx

from gfdoc.arithmetic.meter import Meter
from gfdoc.arithmetic.obstacles import Costly


@pytest.mark.parametrize("precision", [64, 256, 257, 4096])
def test_a_charged_call_costs_what_spending_does_and_stops_at_the_limit(precision):
    plain, charged = Meter(), Meter()
    add = charged.charging(10, lambda a, b: a + b)
    with ctx.workprec(precision):
        plain.spend(10)
        with charged.allowance(1.5 * plain.spent):
            assert add(1, 2) == 3
            with pytest.raises(Costly):
                add(1, 2)
    assert charged.spent == plain.spent
