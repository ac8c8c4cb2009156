"""What every result can do."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from brcp.errors import Fault

if TYPE_CHECKING:
    import pandas

    from brcp.modelling.model import Model
    from brcp.reports.document import Chart, Document


class Result(ABC):
    """What every result can do.

    Rates are fractions, and money is dollars. Tables, JSON and data frames are all made from one calculation.
    """

    @property
    @abstractmethod
    def findings(self) -> tuple[Fault, ...]:
        """Every warning and note about the inputs."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The command's JSON."""

    @abstractmethod
    def _records(self) -> Any:
        """The rows or columns of its main table, as pandas takes them."""

    @abstractmethod
    def _document(self) -> Document:
        """What the command prints."""

    def _data_document(self) -> Document:
        """What the CSV holds. Programs rely on its rows and numbers, so it may keep what the printed tables omit."""
        return self._document()

    def _chart(self) -> Chart | None:
        return None

    def _json(self) -> Iterable[bytes]:
        return [json_bytes(self.to_dict())]

    def to_frame(self) -> pandas.DataFrame:
        """Its main table as a data frame. This needs pandas."""
        return data_frame(self._records())

    def __eq__(self, other: object) -> bool:
        """Two results are equal if they are of one kind and have the same JSON."""
        return type(other) is type(self) and isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(json.dumps(self.to_dict()))

    def __str__(self) -> str:
        from brcp.reports.render.terminal import document_text

        return document_text(self._document())

    def __repr__(self) -> str:
        document = self._document()
        return f"<{type(self).__name__}: {' - '.join([document.title, *document.lead[:1]])}>"

    def _repr_html_(self) -> str:
        from brcp.reports.render.notebook import notebook_html

        return notebook_html(self._document())


@dataclass(frozen=True, repr=False, eq=False)
class ModelResult(Result):
    """A result whose findings are those of one model."""

    _model: Model

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._model.findings


def data_frame(records: Any) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError:
        raise ImportError("A data frame needs pandas. Run pip install pandas, or use to_dict.") from None
    return pandas.DataFrame(records)


def json_bytes(data: Any) -> bytes:
    return (json.dumps(data, indent=2, allow_nan=False) + "\n").encode()
