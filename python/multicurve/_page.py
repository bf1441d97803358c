"""Web pages that a notebook can show."""

from html import escape
from typing import Any


class Page(str):
    """The text of a whole web page. A notebook shows it in a frame of its own."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 560px; border: 0"
        sandbox = "allow-scripts allow-downloads"
        return f'<iframe style="{style}" sandbox="{sandbox}" srcdoc="{escape(self)}"></iframe>'

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        """Keeps IPython from storing the whole text a second time."""
        printer.text(f"<a web page of {len(self)} characters>")
