with_unit: "{name}, {unit}"
