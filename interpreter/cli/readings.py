"""yakkan readings"""

from argparse import Namespace

from ..analysis.readings import reading_effects
from ..evaluation.result import run
from ..reports.data import readings_data
from ..reports.readings import print_readings
from ..reports.terminal import console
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
