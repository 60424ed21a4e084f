from ..opening.blocks import Origin as Origin
