"""Small Word, PDF and text documents, and what is read from them."""

import zipfile
from collections import Counter

from yakkan.documents.lines import DocumentDoubts
from yakkan.documents.reading import read_lines, read_source

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def read_whole(path):
    """Reads it, and holds that each letter and digit of the file comes out exactly once."""
    document = read_source(path)
    given = [text for line in read_lines(path, DocumentDoubts("")) for text in line.texts]
    assert letters(texts_of(document)) == letters(given)
    ids = [provision.id for provision in document.provisions]
    assert len(set(ids)) == len(ids)
    return document


def texts_of(document):
    in_provisions = [
        text for each in document.provisions for text in (each.label, each.heading, *each.wording)
    ]
    return [document.title, *in_provisions, *(text for loose in document.loose for text in loose.lines)]


def letters(texts):
    return Counter(letter for text in texts for letter in text if letter.isalnum())


def read_text(folder, text, name="terms.txt"):
    (folder / name).write_text(text, encoding="utf-8")
    return read_whole(folder / name)


def outline(document):
    """Such as "1:目的 1.1 1.2"."""
    return " ".join(each.id + (f":{each.heading}" if each.heading else "") for each in document.provisions)


def wordings(document):
    return {each.id: "\n".join(each.wording) for each in document.provisions}


def codes(document):
    return [warning.code for warning in document.warnings]


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(content, style="", listed=None, properties=""):
    """`content` is text, or runs in XML. `listed` is a list's id and a level."""
    if style:
        properties += f'<w:pStyle w:val="{style}"/>'
    if listed:
        properties += f'<w:numPr><w:ilvl w:val="{listed[1]}"/><w:numId w:val="{listed[0]}"/></w:numPr>'
    return f"<w:p><w:pPr>{properties}</w:pPr>{content if '<' in content else run(content)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{c if '<' in c else paragraph(c)}</w:tc>" for c in row) for row in rows)
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"


def word_file(path, *blocks, **parts):
    """`parts` are the insides of numbering, styles, footnotes or header."""

    def links(targets):
        each = (f'<Relationship Id="{k}" Type="{_LINKS}/{k}" Target="{v}"/>' for k, v in targets.items())
        return f"<Relationships>{''.join(each)}</Relationships>"

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("_rels/.rels", links({"officeDocument": "word/document.xml"}))
        package.writestr("word/_rels/document.xml.rels", links({name: f"{name}.xml" for name in parts}))
        for name, inside in {"document": f"<w:body>{''.join(blocks)}</w:body>", **parts}.items():
            package.writestr(f"word/{name}.xml", f"<w:{name} {NAMESPACES}>{inside}</w:{name}>")
    return path


def printed(x, y, text, size=10, vertical=False):
    """Text on an A4 page, with y from the top. Every letter is as wide as it is high."""
    font, codes = "V" if vertical else "H", text.encode("utf-16-be").hex()
    return f"BT /{font} {size} Tf {x} {842 - y} Td <{codes}> Tj ET\n"


def column(lines, x=60, y=120):
    return "".join(printed(x, y + 16 * index, line) for index, line in enumerate(lines))


def ruled(x, y, rows, width=120):
    return "".join(
        f"{x + width * across} {842 - y - 20 * (down + 1)} {width} 20 re S\n"
        + printed(x + width * across + 4, y + 20 * down + 14, cell)
        for down, row in enumerate(rows)
        for across, cell in enumerate(row)
    )


def pdf_file(path, *pages, trailer=""):
    """Each page is its drawing commands, or deflated bytes."""
    font = (
        "<</Type/Font/Subtype/Type0/BaseFont/M/Encoding/UniJIS-UTF16-{}/DescendantFonts[<</Type/Font"
        "/Subtype/CIDFontType0/BaseFont/M/FontDescriptor<</FontBBox[0 0 1000 1000]>>"
        "/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 4>>>>]>>"
    )
    kids = " ".join(f"{5 + 2 * index} 0 R" for index in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    objects += [font.format("H"), font.format("V")]
    for page in pages:
        packing, stream = (
            ("/Filter/FlateDecode", page.decode("latin-1")) if isinstance(page, bytes) else ("", page)
        )
        objects.append(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</H 3 0 R/V 4 0 R>>>>"
            f"/Contents {len(objects) + 2} 0 R>>"
        )
        objects.append(f"<</Length {len(stream)}{packing}>>\nstream\n{stream}\nendstream")
    body, index = "%PDF-1.4\n", ""
    for number, each in enumerate(objects, 1):
        index += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{each}\nendobj\n"
    size = len(objects) + 1
    end = f"xref\n0 {size}\n0000000000 65535 f \n{index}trailer\n<</Size {size}/Root 1 0 R{trailer}>>\n"
    path.write_bytes(f"{body}{end}startxref\n{len(body)}\n%%EOF\n".encode("latin-1"))
    return path
