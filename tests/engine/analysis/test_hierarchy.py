from itertools import combinations

import pytest

from engine.analysis.hierarchy import Weighing


def test_the_published_comparisons():
    weighing = Weighing(("a", "b", "c"), {("b", "a"): 3, ("a", "c"): 5, ("b", "c"): 7})
    assert list(weighing.weights.values()) == pytest.approx([0.283, 0.643, 0.074], abs=0.0005)
    assert weighing.consistency_ratio == pytest.approx(0.056, abs=0.001)


def test_the_one_wrong_answer_is_pointed_out_with_the_right_one():
    sizes = {"a": 8, "b": 4, "c": 2, "d": 2, "e": 1}
    answers = {(x, y): sizes[x] / sizes[y] for x, y in combinations(sizes, 2)}
    assert Weighing(tuple(sizes), answers).doubt is None
    wrong = Weighing(tuple(sizes), answers | {("b", "e"): 1 / 5})
    assert wrong.consistency_ratio > 0.1
    assert wrong.doubt == ("b", "e", pytest.approx(4))
