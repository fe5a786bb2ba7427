"""The bar of a long call."""
from __future__ import annotations

import sys
from typing import Any

QUIET_SECONDS = 2


class Bar:
    """Shows on a terminal or in a notebook, once a call has lasted a moment, and leaves nothing behind."""

    def __init__(self) -> None:
        from tqdm import tqdm

        watched = "ipykernel" in sys.modules or sys.stderr.isatty()
        quiet: dict[str, Any] = {} if watched else {"disable": True}
        self.bar = tqdm(total=1, bar_format="{desc}", delay=QUIET_SECONDS, mininterval=1, miniters=0, leave=False,
                        **quiet)
        self.show("Working")

    def show(self, text: str, share: float | None = None) -> None:
        self.bar.bar_format = "{desc}  {elapsed}" if share is None else "|{bar:24}| {desc}"
        self.bar.n = share or 0
        self.bar.set_description_str(text.partition("\n")[0], refresh=False)
        self.tick()

    def tick(self) -> None:
        self.bar.update(0)

    def clear(self) -> None:
        """Makes room for another text."""
        if not self.bar.disable and self.bar.format_dict["elapsed"] >= QUIET_SECONDS:
            self.bar.clear()

    def close(self) -> None:
        self.bar.close()
