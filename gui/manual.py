"""The user manual, read from resources/manual in the user's language."""

from collections.abc import Sequence
from itertools import product

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

import resources
from engine.text.names import fold
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import holding, split, stack

PAGES = (
    "start",
    "how",
    "data",
    "importing",
    "trips",
    "dispatch",
    "routes",
    "network",
    "supply",
    "scenarios",
    "savings",
    "follow_up",
    "fields",
)
FIELD_COLUMNS = (21, 51, 28)
PICTURE, PICTURE_MARGINS = QTextDocument.ResourceType.ImageResource.value, 56


def page_text(page: str, language: str) -> str:
    return (resources.FOLDER / "manual" / language / f"{page}.md").read_text(encoding="utf-8")


class _Page(QTextBrowser):
    """Scales pictures itself, because Qt would do it roughly, and their words could not be read."""

    def __init__(self, language: str) -> None:
        super().__init__()
        self._folder = resources.FOLDER / "manual" / language

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        picture, ratio = QImage(str(self._folder / QUrl(name).fileName())), self.devicePixelRatioF()
        width = min(picture.width(), round((self.width() - PICTURE_MARGINS) * ratio))
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        document = self.document()
        for style in document.allFormats():
            if name := style.toImageFormat().name():
                document.addResource(PICTURE, QUrl(name), self.loadResource(PICTURE, name))
                document.markContentsDirty(0, document.characterCount())
        super().resizeEvent(event)


class Manual(QDialog):
    """Not modal, so that it can be followed step by step."""

    def __init__(self, parent: QWidget, voice: Voice) -> None:
        super().__init__(parent)
        self.voice, self.page = voice, ""
        self._texts = {page: page_text(page, voice.language) for page in PAGES}
        self.setWindowTitle(voice("manual.title"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(min(980, parent.width() - 40), min(660, parent.height() - 40))
        self.search = QLineEdit(placeholderText=voice("manual.search"), clearButtonEnabled=True)
        self.contents, self.text = QListWidget(), _Page(voice.language)
        for widget, name in (
            (self.search, "manual.search"),
            (self.contents, "window.pages"),
            (self.text, "manual.title"),
        ):
            widget.setAccessibleName(voice(name))
        self.contents.addItems([text.partition("\n")[0].removeprefix("# ") for text in self._texts.values()])
        self.contents.setSpacing(3)
        self.contents.currentRowChanged.connect(lambda row: self.show_page(PAGES[row]))
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self.setLayout(stack(split({holding(stack(self.search, self.contents)): 200, self.text: 780}), margin=8))

    def show_page(self, page: str, heading: str = "") -> None:
        if page != self.page:
            self.page = page
            self.contents.setCurrentRow(PAGES.index(page))
            self.text.setMarkdown(self._texts[page])
            _dress(self.text.document(), FIELD_COLUMNS if page == "fields" else ())
        document, block = self.text.document(), self.text.document().firstBlock()
        while heading and block.isValid() and not (block.blockFormat().headingLevel() == 2 and block.text() == heading):
            block = block.next()
        if block.isValid():
            document.documentLayout().documentSize()  # lays the whole page out, so that it can scroll there
            self.text.setTextCursor(QTextCursor(block))
            self.text.verticalScrollBar().setValue(round(document.documentLayout().blockBoundingRect(block).top()) - 14)
        self._find_next()

    def _follow(self, link: QUrl) -> None:
        self.show_page(link.path().removesuffix(".md"))

    def _filter(self, wanted: str) -> None:
        found = [page for page, text in self._texts.items() if all(word in fold(text) for word in fold(wanted).split())]
        for row, page in enumerate(PAGES):
            self.contents.setRowHidden(row, page not in found)
        if found:
            self.show_page(self.page if self.page in found else found[0])
        else:
            self.page = ""
            self.text.setPlainText(self.voice("manual.not_found"))

    def _find_next(self) -> None:
        # Folding keeps each letter in its place, so that a search without accents finds the word with them.
        words = fold(self.search.text()).split()
        text = "".join(fold(letter)[:1] or " " for letter in self.text.toPlainText()) if words else ""
        if words and words[0] in text:
            at = text.find(words[0], self.text.textCursor().position())
            cursor = self.text.textCursor()
            cursor.setPosition(start := at if at >= 0 else text.find(words[0]))
            cursor.setPosition(start + len(words[0]), QTextCursor.MoveMode.KeepAnchor)
            self.text.setTextCursor(cursor)


def _dress(document: QTextDocument, percents: Sequence[int]) -> None:
    """Qt sets Markdown with no air around headings, and with heavy, narrow tables."""
    document.setDocumentMargin(14)
    editing = QTextCursor(document)
    editing.beginEditBlock()
    block = document.firstBlock()
    while block.isValid():
        style = block.blockFormat()
        if style.headingLevel():
            style.setTopMargin(18)
            style.setBottomMargin(6)
            QTextCursor(block).setBlockFormat(style)
        elif block.textList():
            style.setLeftMargin(2)
            style.setBottomMargin(3)
            QTextCursor(block).setBlockFormat(style)
        block = block.next()
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            frame = table.format()
            frame.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
            frame.setColumnWidthConstraints([QTextLength(QTextLength.Type.PercentageLength, p) for p in percents])
            frame.setBorder(0)
            frame.setCellSpacing(0)
            frame.setCellPadding(4)
            frame.setTopMargin(6)
            frame.setBottomMargin(8)
            table.setFormat(frame)
            _rule_rows(table)
    editing.endEditBlock()


def _rule_rows(table: QTextTable) -> None:
    for row, column in product(range(table.rows()), range(table.columns())):
        cell = table.cellAt(row, column)
        style = cell.format().toTableCellFormat()
        style.setBottomBorder(1)
        style.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        style.setBottomBorderBrush(theme.colour("line"))
        if row == 0:
            style.setBackground(theme.colour("shade"))
        cell.setFormat(style)
