"""The words of the language, as they are typed together. A test holds them to the grammar."""

_PHRASES = """
    terms, module, numbering, article, has nothing to compute, use, report, refers to, a known fault, unit,
    choice, calendar, closed on, attribute, either, event, with, marks a reading day, closes a bill,
    starts the contract, changes the contract, whole, at least, at most, if left out, input, reading, default,
    alternative, notwithstanding, for each, when, only when, by reading, adjust, after, refuse, warn,
    because, sets the billing period, split segments, turn periods, rounded down to, rounded up to,
    rounded half up to, as if, were, under the next edition, if, then, else, sum over, largest over,
    smallest over, earliest over, latest over, first over, last over, where, number of, there is a,
    there is no, sum of, largest of, smallest of, earliest of, latest of, table by, tiers of, up to, below,
    over, from, the first, the next, the rest, otherwise, or else, and, or, not, is given, is not given,
    is one of, is not one of, is between, also, yes, no, parameter, local, average over, of the previous bill,
    of the contract, of the bill, of the segment, of the day, in the last, running total over, rank among,
    in order of, descending, then by, with the same, shared among, in proportion to,
    the last taking the rest, as a debt, as a payment on, payments toward, to do, leaves out, in all,
    is from, table column, gives, may repeat, breaks
"""
PHRASES = tuple(phrase.strip() for phrase in _PHRASES.split(","))
