"""Headers that mean the same in every kind of table, as the keys that `header_key` gives."""

from slopedesk.files.headers import header_keys

SERIAL_NUMBERS = header_keys("id", "no", "number", "番号")

REMARKS = header_keys(
    *("note", "notes", "remark", "remarks", "comment", "comments", "memo"),
    *("備考", "備考欄", "記事", "メモ", "摘要", "特記事項", "コメント", "所見"),
)

TOTALS = header_keys(
    *("total", "totals", "grand total", "sum", "average", "mean", "median", "standard deviation"),
    *("合計", "合計点", "総計", "計", "平均", "平均値", "平均点", "中央値", "最大値", "最小値", "標準偏差"),
)
"""Of a row, a column or a sheet that sums up the others."""
