fuel_rate: {2025-05: -6.19 円/kWh}
