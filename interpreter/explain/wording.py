"""The words and brackets that the parts of a working share."""

JAPANESE = {
    "down": "切り捨て",
    "up": "切り上げ",
    "half up": "四捨五入",
    "largest": "最大",
    "smallest": "最小",
    "earliest": "最も早い日",
    "latest": "最も遅い日",
    "from": "以上",
    "over": "超",
    "up to": "以下",
    "below": "未満",
    "and": "かつ",
    "or": "または",
}


def bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text
