"""The Sanix bill in PySAM's Utilityrate5, as its documentation has it: a year at time-step buy rates."""

import numpy as np
from PySAM import Utilityrate5

from .sanix import BASIC_SEN, PRICED_DAYS, SLOTS
from .sano_gas import SURCHARGE_SEN, Array

MONTH_STARTS = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
"""The day of the year on which each month starts, from 0."""


class Year:
    """One model, reused. A run bills the twelve calendar months of one contract, and all twelve count."""

    def __init__(self, unit_prices_sen: Array) -> None:
        model = self._model = Utilityrate5.new()
        model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
        model.SystemOutput.assign({"gen": [0.0] * (PRICED_DAYS * SLOTS), "degradation": [0]})
        model.ElectricityRates.assign(
            {
                "en_electricity_rates": 1,
                "rate_escalation": [0],
                "ur_metering_option": 4,
                "ur_dc_enable": 0,
                "ur_ec_sched_weekday": [[1] * 24] * 12,
                "ur_ec_sched_weekend": [[1] * 24] * 12,
                "ur_ec_tou_mat": [[1, 1, 1e38, 0, 0, 0]],
                "ur_en_ts_buy_rate": 1,
                "ur_ts_buy_rate": (unit_prices_sen.ravel() / 100).tolist(),
            }
        )

    def totals(self, current: int, usage: Array) -> Array:
        """The twelve totals. PySAM has no rounding, so the terms' steps are applied to what it returns."""
        self._model.Load.load = (
            usage.ravel() / 50
        ).tolist()  # From hundredths of a kWh in a half hour, to kW.
        self._model.ElectricityRates.ur_monthly_fixed_charge = current / 10 * BASIC_SEN / 100
        self._model.execute(0)
        outputs = self._model.Outputs
        charges = np.array(outputs.year1_monthly_utility_bill_w_sys)
        kilowatt_hours = np.array(outputs.year1_monthly_load)
        surcharge = np.floor(np.floor(kilowatt_hours + 0.5) * SURCHARGE_SEN / 100)
        totals: Array = np.floor(np.round(charges, 2)) + surcharge
        return totals
