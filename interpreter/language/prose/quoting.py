"""Keeps users' words apart from a sentence's own."""

import re

from ...values.text import Language, harmless
from .phrases import LETTERS

# Every form of words has one of these. The kana left out are の and those that only end a noun, as in 支払い.
_OWN_WORDS = {
    "ja": re.compile(
        r"(?![のいきしりみえけめれお])[ぁ-ゟ]|[^\w・]|^各|^[\d.]+(?![\d.]|分.)|[甲乙丙]|月初日|月末日|暦日数|曜日|平方根"
        rf"|前回の請求|^[{LETTERS['ja']}]\d*(の|$)|^(当該|残り)|の([翌前][日月]|総数)$"
    ),
    "en": re.compile(
        r"[^\w '-]|^\W|^\d|\W$|  |\b[X-Z]\d*\b|(?i:\b(and|or|not|no|yes|is|are|plus|minus|multiplied"
        r"|divided|rounded|if|when|where|otherwise|under|over|among|between|calendar|in|on|for|from|to|as"
        r"|with|than|after|before|holds|whether|negative|root|rest|each|all|its|item|that|which|^the)\b)"
    ),
}
_INNER_QUOTES = str.maketrans("「」“”\n\t", "『』‘’  ")


def needs_quotes(label: str, language: Language) -> bool:
    return bool(_OWN_WORDS[language].search(label))


def quoted(text: str, language: Language) -> str:
    """No quote inside it can end it."""
    text = harmless(text).translate(_INNER_QUOTES)
    return f"「{text}」" if language == "ja" else f"“{text}”"
