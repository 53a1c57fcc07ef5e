from gfdoc.check.judge import judge
from gfdoc.formula.claim import Claim
from gfdoc.render.errata import Erratum


def erratum(wrong, right):
    return Erratum.of("", Claim.parse(wrong), Claim.parse(right), judge(Claim.parse(wrong)))


def test_a_marked_sign_takes_the_place_of_the_plus():
    assert erratum("1 + z == 1 - z", "1 + -z == 1 - z").corrected.members[0] == ("1", r"\underline{-z}")


def test_a_marked_base_needs_no_brackets():
    assert erratum("t**2 == z*z", "z**2 == z*z").corrected.members[0] == (r"\underline{z}^{2}",)


def test_a_long_fraction_is_rounded_and_a_short_one_is_not():
    witness = erratum("binomial(32, 16)/4**16 == 1/7", "1/7 == 1/7").witness
    assert (witness.left, witness.right) == ("0.13995", "1/7")
