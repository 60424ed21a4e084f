"""Text as YAML, laid out as the shipped examples are."""

from typing import ClassVar

import yaml


class _Dumper(yaml.SafeDumper):
    """Timelines are read as text, so a date or a number needs no quotes. A word for nothing does."""

    yaml_implicit_resolvers: ClassVar = {  # type: ignore[misc]
        first: [each for each in own if each[0].endswith(":null")]
        for first, own in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


class Block(dict[str, str]):
    """A mapping that is written with a line for each entry."""


_Dumper.add_representer(
    Block, lambda dumper, data: dumper.represent_mapping("tag:yaml.org,2002:map", data, flow_style=False)
)


def yaml_text(data: object) -> str:
    return yaml.dump(
        data, Dumper=_Dumper, allow_unicode=True, sort_keys=False, default_flow_style=None, width=110
    )
