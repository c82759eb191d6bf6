"""A canvas that writes each page to its file as soon as the page is finished.

reportlab keeps every page and picture until `save`. Here only the fonts, the bookmarks and an index wait for the end.
This is the one module that reaches into reportlab's register of objects.
"""

from typing import Any, BinaryIO

from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

_HEADER = b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"
_OF_ONE_PAGE = (pdfdoc.PDFPage, pdfdoc.PDFStream, pdfdoc.PDFImageXObject)


class StreamingCanvas(Canvas):  # type: ignore[misc]
    """A page may use a form only if it exists by the end of that page. A form may use one that comes later."""

    def __init__(self, file: BinaryIO, **options: Any) -> None:
        super().__init__(file, **options)
        self._file = file
        self._offsets: list[int] = []  # of each object in turn, or 0 while it waits
        file.write(_HEADER)

    def showPage(self) -> None:
        super().showPage()
        document = self._doc
        page = document.Pages.pages[-1] = document.Reference(document.Pages.pages[-1])
        written = []
        while len(self._offsets) < document.objectcounter:  # writing a page registers its content
            self._offsets.append(0)
            name = document.numberToId[len(self._offsets)]
            if isinstance(document.idToObject[name], _OF_ONE_PAGE):
                self._write(len(self._offsets))
                written.append(name)
        for name in written:
            del document.idToObject[name]
            if name != page.name:  # bookmarks and the page tree will want its number
                del document.idToObjectNumberAndVersion[name]

    def save(self) -> None:
        """The last page must have been shown."""
        document, file = self._doc, self._file
        for font in document.delayedFonts:
            font.addObjects(document)
        catalog, info = document.Reference(document.Catalog), document.Reference(document.info)
        document.Outlines.prepare(document, self)
        while document.numberToId:  # writing these registers others
            self._offsets += [0] * (document.objectcounter - len(self._offsets))
            for number in list(document.numberToId):
                self._write(number)
        index, size = file.tell(), len(self._offsets) + 1
        file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        trailer = pdfdoc.PDFTrailer(startxref=index, Size=size, Root=catalog, Info=info, ID=document.ID())
        file.write(trailer.format(document))

    def _write(self, number: int) -> None:
        document = self._doc
        name, self._offsets[number - 1] = document.numberToId.pop(number), self._file.tell()
        self._file.write(pdfdoc.PDFIndirectObject(name, document.idToObject[name]).format(document))
