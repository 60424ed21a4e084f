"""`yakkan readings` lists the readings behind a result, and what other choices would change."""

from argparse import Namespace

from ..explain.readings import reading_effects
from ..output.json_data import readings_data, warnings_data
from ..output.readings import print_readings
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import Language
from .options import Options, print_json
from .results import timeline_result


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan readings`."""
    options.timeline()


def command(given: Namespace, language: Language) -> int:
    """Runs the timeline, and prints the effect of each reading."""
    result = timeline_result(given, language)
    effects = reading_effects(result)
    if given.json:
        print_json({**readings_data(effects, language), "warnings": warnings_data(result.warnings, language)})
    else:
        print_readings(console(), effects, language)
    print_warnings(result.warnings, language)
    return 0
