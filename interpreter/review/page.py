"""The review book as a page that stands alone, and prints on A4."""

from ..output.html.pages import render
from ..values.text import Language
from . import captions
from .book import Review
from .contents import volumes_of


def review_html(review: Review, language: Language = "en") -> str:
    """The whole book as one HTML page."""
    volumes = volumes_of(review, language)
    return render(__package__, "review.jinja", language, review=review, volumes=volumes, words=captions)
