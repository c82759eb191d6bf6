"""The help window: the guide, the forms and the studies, with a search through them all."""

import html
from collections.abc import Sequence

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTextEdit, QWidget

from slopedesk.desk.help.topic import Topic, has_words
from slopedesk.display import look
from slopedesk.display.language import language, tr
from slopedesk.ui import dialogs
from slopedesk.ui.help.guide import Section, sections
from slopedesk.ui.help.page import Page, as_html
from slopedesk.ui.theme import colour, font
from slopedesk.ui.widgets.basics import button, column, line_edit, panel, row

_KEY = Qt.ItemDataRole.UserRole
_MOST_MARKED = 500


class HelpWindow(dialogs.Dialog):
    def __init__(self, parent: QWidget, topics: Sequence[Topic]) -> None:
        super().__init__(parent, tr("Help"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._pages: dict[str, Section | Topic] = {each.key: each for each in sections(language())}
        self._pages |= {each.key: each for each in topics}
        self.key = self.part = ""
        self.search = line_edit(tr("Search the help"), hint=tr("Search the help"))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self._find)
        self.search.returnPressed.connect(self._next_match)
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.currentItemChanged.connect(lambda item: self._show(item.data(_KEY) if item else ""))
        self.page = Page(tr("Help"))
        self.page.anchorClicked.connect(self._follow)
        side = panel(column(self.search, (self.contents, 1)))
        side.setFixedWidth(250)
        foot = row(None, *self.page.print_buttons(), button(tr("Close"), self.reject))
        self.setLayout(column((row(side, (self.page, 1)), 1), foot, margin=True))
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Print, self, self.page.print_page)
        self.resize(980, min(760, self.screen().availableGeometry().height() - 80))
        self._list([])

    def go_to(self, key: str, part: str = "") -> None:
        self.search.clear()
        self._select(key)
        self.part = part
        self.page.scrollToAnchor(part)
        self.page.setFocus()

    def listed(self) -> list[QListWidgetItem]:
        """The entries of the contents that are pages, and not headings."""
        return [item for place in range(self.contents.count()) if (item := self.contents.item(place)).data(_KEY)]

    def _select(self, key: str) -> None:
        if items := self.listed():
            self.contents.setCurrentItem(next((item for item in items if item.data(_KEY) == key), items[0]))

    def _list(self, words: list[str]) -> None:
        self.contents.clear()
        last_group = ""
        for key, page in self._pages.items():
            group, text = (tr("Guide"), page.markdown) if isinstance(page, Section) else (page.group, page.text)
            if not has_words(text, words):
                continue
            if group != last_group:
                heading = QListWidgetItem(last_group := group, self.contents)
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
                heading.setForeground(colour(look.ACCENT))
                heading.setFont(font(15, bold=True))
            QListWidgetItem(page.title, self.contents).setData(_KEY, key)

    def _find(self, text: str) -> None:
        self._list(text.split())
        if self.listed():
            self._select(self.key)
        else:
            self.page.setPlainText(tr("No page of the help has “{words}”.", words=text.strip()))

    def _show(self, key: str) -> None:
        if (page := self._pages.get(key)) is None:
            return
        self.key, self.page.title = key, page.title
        if isinstance(page, Section):
            self.page.show_markdown(page.markdown)
        else:
            parts = (as_html(blocks, name) for name, blocks in page.parts.items())
            self.page.setHtml(f"<h2>{html.escape(page.title)}</h2>{''.join(parts)}")
            self.page.space_out()
        self._mark_matches()
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self._next_match()

    def _mark_matches(self) -> None:
        marks: list[QTextEdit.ExtraSelection] = []
        for word in self.search.text().split():
            cursor = QTextCursor(self.page.document())
            while len(marks) < _MOST_MARKED and not (cursor := self.page.document().find(word, cursor)).isNull():
                mark = QTextEdit.ExtraSelection()
                mark.cursor = cursor
                mark.format.setBackground(colour(look.ACCENT_HALF))
                marks.append(mark)
        self.page.setExtraSelections(marks)

    def _next_match(self) -> None:
        if (words := self.search.text().split()) and not self.page.find(words[0]):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(words[0])

    def _follow(self, link: QUrl) -> None:
        for section in sections(language()):
            if section.link == link.fragment(QUrl.ComponentFormattingOption.FullyDecoded):
                self.go_to(section.key)
