second: s
minute: min
hour: h
day: "{count|day|days}"
year: "{count|year|years}"
fit: FIT
