from tests.samples import pdf_pages


def test_help_explains_a_study_or_an_item_in_either_language_and_prints(run, tmp_path):
    assert "σ is not in the paper" in run("help rail-rainfall -o help.pdf")
    assert "Limits of the method" in pdf_pages(tmp_path / "help.pdf")[0]
    item = run("help ahp-karte D --lang ja --json")["text"]
    assert ("亀裂状の地形" in item, "運動様式" in item) == (True, False)


def test_help_lists_what_it_has_and_refuses_the_rest(run):
    assert [each["name"] for each in run("help --search voellmy --json")["topics"]] == ["debris-flow"]
    assert "ahp-karte" in run("help karte", status=1)
