import re
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader
from reportlab.platypus import Spacer

from slopedesk.display.blocks import Cell, Column, Heading, Note, Table
from slopedesk.display.charts import Axis, Chart, Line
from slopedesk.reports import write_progress_report
from slopedesk.reports.document import HEIGHT, WIDTH, Chapter, write_pdf
from slopedesk.reports.flowables import flowables
from slopedesk.reports.jpeg import Jpeg, PictureBox
from slopedesk.reports.study_report import write_blocks
from slopedesk.reports.tables import table
from tests.samples import pdf_pages


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "report.pdf"


def noise(seed):
    return Image.fromarray(np.random.default_rng(seed).integers(0, 256, (400, 400, 3), np.uint8))


def pictured(seeds):
    return [
        Chapter(f"斜面 {place}", lambda seed=seed: [PictureBox(noise(seed), 200, 200)])
        for place, seed in enumerate(seeds)
    ]


def rows(count):
    return Table([Column("Title")], [[Cell(f"row{number}.")] for number in range(count)])


def test_each_page_has_its_number_its_bookmark_and_its_own_picture(pdf):
    seeds = [0, 1, 0, 2]
    write_pdf(pdf, "Report", pictured(seeds))
    read = PdfReader(pdf, strict=True)
    assert [(each.title, read.get_destination_page_number(each)) for each in read.outline] == [
        (f"斜面 {place}", place) for place in range(4)
    ]
    for number, (page, seed) in enumerate(zip(read.pages, seeds, strict=True), start=1):
        assert re.search(rf"{number} /\s*4", page.extract_text())
        (stored,) = (each for each in page["/Resources"]["/XObject"].values() if each["/Subtype"] == "/Image")
        assert stored.get_data() == Jpeg(noise(seed)).getRGBData()


def test_the_index_points_at_every_object(pdf):
    write_pdf(pdf, "Report", pictured(range(3)))
    data = pdf.read_bytes()
    index = data[int(data.rpartition(b"startxref")[2].split()[0]) :]
    offsets = re.findall(rb"(\d{10}) 00000 n", index)
    assert index.startswith(b"xref\n0 %d\n" % (len(offsets) + 1))
    assert all(data.startswith(b"%d 0 obj" % number, int(at)) for number, at in enumerate(offsets, start=1))


def test_finished_pages_are_not_kept_in_memory(pdf):
    held = []
    tracemalloc.start()
    try:
        write_pdf(pdf, "Report", pictured(range(30)), lambda *_: held.append(tracemalloc.get_traced_memory()[0]))
    finally:
        tracemalloc.stop()
    assert held[-1] - held[5] < pdf.stat().st_size / 10


def test_a_long_table_has_its_header_on_every_page_and_each_row_once(pdf):
    write_blocks(pdf, "Report", "Chapter", [rows(320)])
    pages = pdf_pages(pdf)
    assert [page.count("Title") for page in pages] == [1] * 7  # 48 rows under the title, and then 50 a page
    assert re.findall(r"row(\d+)\.", "".join(pages)) == list(map(str, range(320)))


@pytest.mark.parametrize("count", range(58, 70))
def test_no_chapter_ends_on_a_page_of_a_few_lines(pdf, count):
    write_blocks(pdf, "Report", "Chapter", [Note(f"line{number}.") for number in range(count)])
    lines = [len(re.findall(r"line\d+\.", page)) for page in pdf_pages(pdf)]
    assert sum(lines) == count
    assert lines[-1] >= 5


@pytest.mark.parametrize("blocks", [[rows(4), Note("About it")], [Heading("Head"), Note("About it"), rows(4)]])
def test_notes_stay_on_the_page_of_their_table(pdf, blocks):
    content = [Spacer(1, HEIGHT - 26 - 80), *flowables([*blocks, Heading("Next"), rows(12)])]
    write_pdf(pdf, "Report", [Chapter("Chapter", lambda: content)])
    assert [("row3." in page, "About it" in page) for page in pdf_pages(pdf)] == [(False, False), (True, True)]


@pytest.mark.parametrize(("is_to_scale", "pages"), [(False, 1), (True, 2)])
def test_a_page_that_must_be_true_to_scale_is_not_reduced(pdf, is_to_scale, pages):
    plate = Spacer(1, HEIGHT - 30)
    plate.is_to_scale = is_to_scale
    assert write_pdf(pdf, "Report", [Chapter("Chapter", lambda: [plate, *flowables([Note("Caption")])])]) == pages


CHART = Chart("Curve", Axis("across"), Axis("up"), [Line([0, 1], [0, 1])], tallest_pt=240)


@pytest.mark.parametrize(("room", "page"), [(200, 0), (130, 1)])
def test_a_chart_is_lowered_to_fill_a_page_but_never_squashed(pdf, room, page):
    content = [Spacer(1, HEIGHT - 26 - room), *flowables([CHART, Heading("Next"), rows(12)])]
    write_pdf(pdf, "Report", [Chapter("Chapter", lambda: content)])
    assert [place for place, text in enumerate(pdf_pages(pdf)) if "Curve" in text and "across" in text] == [page]


def test_a_heading_that_is_its_charts_title_is_printed_once_and_keeps_the_table_too(pdf):
    content = [Spacer(1, HEIGHT - 26 - 280), *flowables([Heading("Curve"), CHART, rows(12), Heading("Next"), rows(9)])]
    write_pdf(pdf, "Report", [Chapter("Chapter", lambda: content)])
    assert [(page.count("Curve"), "row11." in page) for page in pdf_pages(pdf)] == [(0, False), (1, True)]


def test_names_in_a_crowded_table_take_two_lines_at_most():
    texts = ["E-05 Synthetic bank 5", "Failure in rain", "Frame (life assumed)", "σ assumed", *["131,302,236"] * 5]
    crowded = Table([Column("", numeric=text[0].isdigit()) for text in texts], [[*map(Cell, texts)]])
    assert table(crowded, WIDTH).wrap(WIDTH, HEIGHT)[1] < 3 * 7 * 1.35


def test_a_team_report_is_headed_by_what_it_is(lead, pdf):
    write_progress_report(lead, pdf, "ahp-karte")
    assert PdfReader(pdf).outline[0].title == "Progress: Aerial-photo karte"


def test_a_japanese_title_breaks_only_where_it_says(pdf):
    columns = [*[Column("対策前リスク\n（万円）", numeric=True)] * 5, *[Column("備考")] * 2]
    write_blocks(pdf, "Report", "Chapter", [Table(columns, [[*[Cell("1.0")] * 5, *[Cell("長い説明" * 9)] * 2]])])
    assert pdf_pages(pdf)[0].count("対策前リスク") == 5


def test_a_long_legend_does_not_squash_its_lowered_chart(pdf):
    chart = replace(CHART, series=[Line([0, 1], [0, place], f"series {place}") for place in range(40)])
    content = [Spacer(1, HEIGHT - 26 - 260), *flowables([chart, Heading("Next"), rows(12)])]
    write_pdf(pdf, "Report", [Chapter("Chapter", lambda: content)])
    assert ["Curve" in text for text in pdf_pages(pdf)] == [False, True]
