from gfdoc.notation.reading import readings


def test_dots_after_a_long_product_are_read_without_a_search_of_every_match():
    (reading,) = readings("1 + x + " + "x^2 " * 60 + "+ ... = 1/(1-x)")
    assert str(reading.claim).endswith("+ O(x**121, (x, 0)) == 1/(1 - x)")
