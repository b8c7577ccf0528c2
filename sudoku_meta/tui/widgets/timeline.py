"""Where in the run the shown frame is. Click or drag to rewind."""

from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.message import Message
from textual.widget import Widget

from .chart import ink_of


class Timeline(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Sought(Message):
        share: float

    share = 0.0

    def show(self, share: float) -> None:
        if share != self.share:
            self.share = share
            self.refresh()

    def render(self) -> Text:
        before = round(self.share * (self.size.width - 1))
        after = "─" * (self.size.width - before - 1)
        return Text.assemble(("━" * before + "●", ink_of(self, 0)), (after, "dim"))

    def _seek(self, event: events.MouseEvent) -> None:
        if event.button == 1:
            self.post_message(self.Sought(event.x / max(1, self.size.width - 1)))

    on_mouse_down = on_mouse_move = _seek
