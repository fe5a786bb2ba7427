"""The figures that the engine has drawn."""
from __future__ import annotations

import base64
import html
import io
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ._errors import bad
from ._sweep import Location

if TYPE_CHECKING:
    import pandas as pd

ENDINGS = (".pdf", ".svg", ".png", ".csv")


class Figure:
    """A figure. It shows itself in a notebook."""

    __module__ = "regretlab"

    def __init__(self, name: str, content: Callable[[str], bytes]) -> None:
        self.name = name
        self._content = content

    @property
    def data(self) -> pd.DataFrame:
        """The numbers that it shows."""
        import pandas as pd

        return pd.read_csv(io.BytesIO(self._content(".csv")), float_precision="round_trip", keep_default_na=False,
                           na_values=[""])

    def save(self, path: Location) -> None:
        """Writes it as `.pdf`, `.svg` or `.png`, or its numbers as `.csv`."""
        target = Path(path).expanduser()
        if target.suffix.lower() not in ENDINGS:
            raise bad("path", f"'{target}' must end in one of {', '.join(ENDINGS)}")
        content = self._content(target.suffix.lower())
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)

    def __repr__(self) -> str:
        return f"<Figure {self.name}>"

    def _repr_html_(self) -> str:
        """As an image, so that its ids and styles cannot meet those of another figure."""
        data = base64.b64encode(self._content(".svg")).decode()
        return (f'<img alt="{html.escape(self.name)}" style="background: white; max-width: 100%" '
                f'src="data:image/svg+xml;base64,{data}">')


class Figures(Mapping[str, Figure]):
    """The figures of a report, by their names. They are read at once, so a later report does not change them."""

    def __init__(self, folder: Path) -> None:
        self._files = {path.name: path.read_bytes() for path in sorted(folder.glob("*")) if path.is_file()}
        self._names = [name.removesuffix(".svg") for name in self._files if name.endswith(".svg")]
        #: What was run and who won where, if the report says so.
        self.verdict = self._files.get("verdict.txt", b"").decode()

    def __getitem__(self, name: str) -> Figure:
        if name not in self._names:
            raise KeyError(f"This report has no figure {name!r}. It has {', '.join(self._names)}")
        return Figure(name, lambda ending: self._files[name + ending])

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<Figures: {', '.join(self._names)}>"
