"""The Sano Gas bill in OpenFisca, as its documentation has it: variables, parameters and vectorial formulas.

    python -m benchmarks.openfisca_peer EVENTS.csv BILLS.csv

OpenFisca reads no table of events, so pyarrow reads, folds and writes for it, and checks nothing.
The tiers are a formula, since a marginal scale cannot round a prorated threshold and leave the amounts alone.
"""

import sys
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from openfisca_core.entities import build_entity
from openfisca_core.indexed_enums import Enum
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from .sano_gas import FUEL_SEN, PAYMENTS, PLANS, SURCHARGE_SEN, Array, Households

MONTH = "2025-05"
_FLAGS = "gas_customer", "same_holder_and_place"
_LINES = "basic_charge", "energy_charge", "fuel_adjustment", "renewable_surcharge", "total"
Contract = build_entity(key="contract", plural="contracts", label="A contract", is_person=True)
Plan = Enum("Plan", {name: name for name in PLANS})
Payment = Enum("Payment", {name: name for name in PAYMENTS})


def _since(value: float) -> dict[str, Any]:
    """A parameter that has had this value since before the month that is billed."""
    return {"values": {"2025-01-01": {"value": value}}}


PARAMETERS = {
    "basic_b": {
        "metadata": {"type": "single_amount"},
        "brackets": [
            {"threshold": _since(current), "amount": _since(amount)}
            for current, amount in ((30, 885.72), (40, 1180.96), (50, 1476.20), (60, 1771.44))
        ],
    },
    "basic_c": _since(295.24),
    "basic_power": _since(990.70),
    "tier": _since(350),
    "first_rate": _since(34.15),
    "second_rate": _since(39.18),
    "power_rate": _since(25.92),
    "bundle": _since(1),
    "fuel": _since(FUEL_SEN / 100),
    "surcharge": _since(SURCHARGE_SEN / 100),
}


def _variable(name: str, value_type: type, **more: Any) -> type:
    return type(
        name,
        (Variable,),
        {"value_type": value_type, "entity": Contract, "definition_period": DateUnit.MONTH, **more},
    )


def share(contract: Any, period: Any) -> Any:
    """The part of the reading period that is supplied."""
    return contract("days", period) / contract("period_days", period)


def basic_charge(contract: Any, period: Any, parameters: Any) -> Any:
    """The plan's monthly charge, prorated, and halved if nothing is used."""
    rates, plan, size = parameters(period), contract("plan", period), contract("size", period)
    monthly = np.select(
        [plan == Plan.B, plan == Plan.C],
        [rates.basic_b.calc(size), rates.basic_c * size],
        rates.basic_power * size,
    )
    return monthly * contract("share", period) * np.where(contract("usage", period) == 0, 0.5, 1)


def gas_bundle(contract: Any, period: Any) -> Any:
    """Whether the discount for gas customers applies."""
    payment = contract("payment", period)
    pays_automatically = (payment == Payment.bank_debit) + (payment == Payment.credit_card)
    return contract("gas_customer", period) * contract("same_holder_and_place", period) * pays_automatically


def energy_charge(contract: Any, period: Any, parameters: Any) -> Any:
    """The charge for usage: in two tiers, or at the one rate of the power plan."""
    rates, usage = parameters(period), contract("usage", period)
    first = np.minimum(usage, np.floor(rates.tier * contract("share", period) + 0.5))
    discount = contract("gas_bundle", period) * rates.bundle
    tiered = first * (rates.first_rate - discount) + (usage - first) * (rates.second_rate - discount)
    return np.where(contract("plan", period) == Plan.power, usage * rates.power_rate, tiered)


def fuel_adjustment(contract: Any, period: Any, parameters: Any) -> Any:
    """The usage at the month's rate."""
    return contract("usage", period) * parameters(period).fuel


def renewable_surcharge(contract: Any, period: Any, parameters: Any) -> Any:
    """The surcharge, cut to the yen."""
    return np.floor(contract("usage", period) * parameters(period).surcharge)


def total(contract: Any, period: Any) -> Any:
    """The other lines cut to the yen, plus the surcharge."""
    lines = sum(contract(name, period) for name in ("basic_charge", "energy_charge", "fuel_adjustment"))
    return np.floor(lines) + contract("renewable_surcharge", period)


def _system() -> TaxBenefitSystem:
    system = TaxBenefitSystem([Contract])
    system.parameters = ParameterNode("", data=PARAMETERS)
    formulas = (share, basic_charge, energy_charge, fuel_adjustment, renewable_surcharge, total)
    system.add_variables(
        _variable("plan", Enum, possible_values=Plan, default_value=Plan.B),
        _variable("payment", Enum, possible_values=Payment, default_value=Payment.transfer),
        *(_variable(name, int) for name in ("size", "days", "period_days", "usage")),
        *(_variable(name, bool) for name in _FLAGS),
        _variable("gas_bundle", bool, formula=gas_bundle),
        *(_variable(formula.__name__, float, formula=formula) for formula in formulas),
    )
    return system


def _read(source: str) -> tuple[pa.Array, Households]:
    """The ids and the facts of one bill for each contract, from rows in any order."""
    words = dict.fromkeys(("event", "plan", "payment"), pa.dictionary(pa.int32(), pa.string()))
    options = pyarrow.csv.ConvertOptions(
        column_types={"contract": pa.string(), **words}, strings_can_be_null=True
    )
    table = pyarrow.csv.read_csv(source, convert_options=options)
    ids = pc.dictionary_encode(table["contract"].combine_chunks())
    owner, day = ids.indices.to_numpy(), table["date"].cast(pa.int32())
    started, opened, read = (
        np.flatnonzero(pc.equal(table["event"], name).to_numpy())
        for name in ("supply_started", "reading_day", "meter_read")
    )

    def by_contract(column: pa.ChunkedArray, rows: Array) -> Array:
        values = np.zeros(len(ids.dictionary), np.int64)
        values[owner[rows]] = column.take(rows).cast(pa.int64()).fill_null(0).to_numpy()
        return values

    return ids.dictionary, {
        "plan": by_contract(pc.index_in(table["plan"], pa.array(PLANS)), started),
        "size": by_contract(pc.coalesce(table["current"], table["capacity"], table["power"]), started),
        **{name: by_contract(table[name], started) == 1 for name in _FLAGS},
        "payment": by_contract(pc.index_in(table["payment"], pa.array(PAYMENTS)), started),
        "starts": by_contract(day, started),
        "opens": by_contract(day, opened),
        "closes": by_contract(day, read),
        "usage": by_contract(table["usage"], read),
    }


def bill(source: str, target: str) -> None:
    """Bills a CSV file of events into a CSV file of bills."""
    ids, facts = _read(source)
    first_day = np.maximum(facts["opens"], facts["starts"])
    simulation = SimulationBuilder().build_default_simulation(_system(), len(ids))
    inputs = {
        **{name: facts[name] for name in ("plan", "payment", "size", "usage", *_FLAGS)},
        "days": facts["closes"] - first_day,
        "period_days": facts["closes"] - facts["opens"],
    }
    for name, values in inputs.items():
        simulation.set_input(name, MONTH, values)
    period = {"first_day": first_day.astype("M8[D]"), "last_day": (facts["closes"] - 1).astype("M8[D]")}
    lines = {name: simulation.calculate(name, MONTH) for name in _LINES}
    pyarrow.csv.write_csv(pa.table({"contract": ids, **period, "usage": facts["usage"], **lines}), target)


if __name__ == "__main__":
    bill(*sys.argv[1:])
