"""Is the saving real?"""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QStackedWidget

from engine.review.significance import OWN, bases, significance
from gui.widgets.basics import holding, label, split, stack, tint, waiting
from gui.widgets.chooser import Chooser
from gui.widgets.lazy import LazyView
from gui.widgets.result_view import ResultView

if TYPE_CHECKING:
    from gui.review.savings_page import SavingsPage


class SignificanceTab(LazyView):
    def __init__(self, page: "SavingsPage") -> None:
        super().__init__()
        self._page, self._picked, self._bases, voice = page, "", list[str](), page.document.voice
        self.choice, self.sentence = Chooser(self._pick), label(scale=1.1, bold=True, wrap=True)
        self.working, self.pairs, self._lists = ResultView(voice), ResultView(voice), QStackedWidget()
        self._lists.addWidget(self.pairs)
        self._lists.addWidget(page.editor("paired_costs", compact=True))
        left = stack(self.choice.captioned(voice("test.compare")), self.sentence, self.working, spacing=10)
        left.setStretch(2, 1)
        self.setLayout(stack(split({holding(left): 560, self._lists: 580})))

    @property
    def basis(self) -> str:
        offered = bases(self._page.savings)
        return self._picked if self._picked in offered else offered[0]

    def choose_own(self) -> None:
        self._picked = OWN
        self.invalidate()

    def refresh(self) -> None:
        voice, basis, self._bases = self._page.document.voice, self.basis, bases(self._page.savings)
        self.choice.offer([voice(f"test.by_{key}") for key in self._bases], self._bases.index(basis))
        self._lists.setCurrentIndex(basis == OWN)
        with waiting():
            test = significance(self._page.savings, basis)
            self.sentence.setText(voice.say(test.sentence()))
        verdict = test.verdict
        tint(
            self.sentence, "text" if not verdict or not verdict.is_real else "good" if verdict.estimate > 0 else "error"
        )
        self.working.show_table(test.working(), voice)
        self.pairs.show_table(test.table(), voice)

    def _pick(self) -> None:
        self._picked = self._bases[self.choice.currentIndex()]
        self.refresh()
