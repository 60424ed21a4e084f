"""Synthetic meter, price and rate files, and what the readers make of them."""

import datetime
import io
from fractions import Fraction
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import xlsxwriter

from support import write_terms
from support.systems import portable
from yakkan import YakkanError, load_terms
from yakkan.timeline.inputs import load_inputs
from yakkan.timeline.sources import ByOption, Fixed, Series, warnings_about
from yakkan.values import dates

ARTICLES = """
    article 1 "料金"
      input price "エリアプライス" "Area price": 円/kWh for each half_hour by area
      input fuel "燃料費調整単価" "Fuel rate": 円/kWh for each bill
      input surcharge "賦課金単価" "Surcharge rate": 円/kWh by year
      input loss "損失率" "Loss rate": % at least 0 by area

      total "合計" for each bill = sum over half_hours of price × half_hour_usage
"""
NEW_YEAR = [datetime.date(2024, 12, 30) + datetime.timedelta(days) for days in range(4)]


@cache
def vocabulary():
    with TemporaryDirectory() as folder:
        return load_terms(write_terms(Path(folder), ARTICLES)).vocabulary


def figure(day, slot):
    """The value of a half hour. None has its neighbour's, so a shift cannot pass unseen."""
    return f"0.{(day.toordinal() * 53 + slot * 7) % 97 + 1:02}"


def figures(day):
    return [figure(day, slot) for slot in range(48)]


def clock(slot):
    return f"{slot // 2}:{slot % 2 * 30:02}"


def stretch(slot):
    return f"{clock(slot)}～{clock(slot + 1)}"


def moment(day, slot):
    return datetime.datetime.combine(day, datetime.time()) + datetime.timedelta(minutes=30 * slot)


def long_form(titles, row, days=NEW_YEAR):
    """A table with a row for each half hour, which `row` makes from its day, its slot and its figure."""
    return [titles, *(row(day, slot, figure(day, slot)) for day in days for slot in range(48))]


def half_hours(days=NEW_YEAR):
    """What each layout of these days must be read as."""
    return {moment(day, slot): Fraction(figure(day, slot)) for day in days for slot in range(48)}


def csv_text(rows, delimiter=",", line_end="\n"):
    lines = (row.split(",") if isinstance(row, str) else map(str, row) for row in rows)
    return "".join(delimiter.join(cells) + line_end for cells in lines)


def workbook(rows, formats=(), sheets=(), **options):
    """The bytes of an xlsx file. `formats` are by column, and `sheets` are further names with rows."""
    usual = {datetime.datetime: "yyyy/m/d h:mm", datetime.date: "yyyy/m/d", datetime.timedelta: "h:mm"}
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, options) as book:
        style = cache(lambda form: book.add_format({"num_format": form}) if form else None)
        for name, lines in [("Sheet1", rows), *sheets]:
            sheet = book.add_worksheet(name)
            for line, cells in enumerate(lines):
                for column, cell in enumerate(cells.split(",") if isinstance(cells, str) else cells):
                    sheet.write(line, column, cell, style(dict(formats).get(column) or usual.get(type(cell))))
    return data.getvalue()


def read_inputs_text(folder, text):
    """The values of each input that this YAML gives."""
    (folder / "inputs.yaml").write_text(text, "utf-8")
    return {name: plain(each) for name, each in load_inputs(folder / "inputs.yaml", vocabulary()).items()}


def read(folder, content, name="half_hour_usage", options=""):
    """The values of one input, read from a file that has `content`: rows, or bytes."""
    (folder / "data.csv").write_bytes(content if isinstance(content, bytes) else csv_text(content).encode())
    return read_inputs_text(folder, f"{name}: {{file: data.csv, {options}}}")[name]


def warnings_of(folder):
    """The codes of the warnings about what was last read there."""
    return [each.code for each in warnings_about(load_inputs(folder / "inputs.yaml", vocabulary()))]


def refusal_of(folder, attempt, *arguments, **options):
    """The message in both languages, without the folder."""
    try:
        attempt(folder, *arguments, **options)
    except YakkanError as error:
        return portable(f"{error.message('en')}\n{error.message('ja')}", folder)
    raise AssertionError("It was not refused.")


def plain(source):
    """The values of an input as plain dictionaries of fractions."""
    if isinstance(source, ByOption):
        return {option: plain(each) for option, each in source.sources.items()}
    if isinstance(source, Fixed):
        return source.value.at(0)
    if isinstance(source, Series):
        given = np.flatnonzero(~np.broadcast_to(source.missing, len(source.keys) * 48)).tolist()
        return {
            moment(dates.date_of(int(source.keys[cell // 48])), cell % 48): source.values.at(cell)
            for cell in given
        }
    text = {"month": dates.month_text, "date": dates.day_text, "year": str}[source.by]
    return {text(key): source.values.at(row) for row, key in enumerate(source.keys.tolist())}
