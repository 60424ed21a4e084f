"""yakkan readings"""

from argparse import Namespace

from ..engine.result import run
from ..explain.readings import reading_effects
from ..output.json_data import readings_data
from ..output.readings import print_readings
from ..output.terminal import console
from ..values.text import Language
from .options import Options, print_json


def add_arguments(options: Options) -> None:
    options.timeline()


def command(given: Namespace, language: Language) -> int:
    effects = reading_effects(run(given.timeline, edition=given.edition, readings=given.reading))
    if given.json:
        print_json(readings_data(effects, language))
    else:
        print_readings(console(), effects, language)
    return 0
