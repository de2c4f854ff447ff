# Service records of repairable items: mean time between failures, repair time, availability, utilization.
# Make the sheet with:  derive solve service.yaml -o service.pdf
title: A year of three compressors

service:                # each entry is a total, or a list that is added up
  uptime: [7900, 8150, 8020]
  failures: [3, 2, 3]   # left out, it is the number of repair times
  repair_times: [6.5, 12, 4, 9.5, 20, 7, 5.5, 11]
  maintenance: 620

find: [mtbf, mttr, availability, utilization]
