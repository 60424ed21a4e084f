from ..opening.sources import Tabular as Tabular
