from fractions import Fraction

import numpy as np
import pytest

from slopedesk.engine.exact_sums import exact_sums


@pytest.mark.parametrize("cases", [3, 400])
@pytest.mark.parametrize("powers_of_ten", [0, 8, 40])
def test_each_sum_is_the_exact_one_rounded_once(cases, powers_of_ten):
    random = np.random.default_rng(0)
    terms = random.normal(size=(13, cases)) * 10 ** random.uniform(-powers_of_ten, powers_of_ten, (13, cases))
    assert exact_sums(terms).tolist() == [float(sum(map(Fraction, column))) for column in terms.T.tolist()]


def test_the_least_term_breaks_a_tie():
    columns = [[1, 2.0**-53, 2.0**-200], [1, 2.0**-53, 0], [1, 2.0**-53, -(2.0**-200)]]
    assert exact_sums(np.array(columns * 50).T).tolist() == [1 + 2.0**-52, 1, 1] * 50


def test_infinity_stays_infinity_and_an_overflow_is_refused():
    assert exact_sums(np.array([[1, np.inf, 1]] * 200).T).tolist() == [np.inf] * 200
    with pytest.raises(OverflowError):
        exact_sums(np.full((3, 200), 1e308))
