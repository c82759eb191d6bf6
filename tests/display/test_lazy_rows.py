import random

from slopedesk.display.blocks import Cell, Column, Table
from slopedesk.display.lazy_rows import lazy_table, order_of, sort_values
from slopedesk.engine.progress import unwatched
from slopedesk.model.names import natural_order


def test_only_the_rows_that_are_read_are_made():
    made = []

    def table_of(numbers):
        made.extend(numbers)
        return Table([Column("n", numeric=True)], [[Cell(str(number), -number)] for number in numbers])

    table = lazy_table(table_of, range(1200))
    assert (len(table.rows), table.rows[7][0].text, table.rows[7][0].value, made) == (1200, "7", -7, [7])
    assert [row[0].text for row in table.rows[-2:]] == ["1198", "1199"]
    assert sort_values(table, 0, unwatched) == [-number for number in range(1200)]


def test_blanks_come_last_and_ties_keep_their_order_either_way():
    assert order_of([2, None, 0, 2], descending=False) == [2, 0, 3, 1]
    assert order_of([2, None, 0, 2], descending=True) == [0, 3, 2, 1]
    assert order_of(["K-10", "", "ｋ-2", "K-2"], descending=False) == [2, 3, 0, 1]


def test_texts_sort_in_natural_order():
    chance = random.Random(8)
    texts = ["".join(chance.choices("0019aB-沢 ", k=chance.randint(1, 6))) for _ in range(2000)]
    expected = sorted(range(len(texts)), key=lambda place: natural_order(texts[place]))
    assert order_of(texts, descending=False) == expected
