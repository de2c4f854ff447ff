# A structure with repair: the state graph is built for you.
title: Two compressors out of three, with one repair crew
elements:
  compressor: {mttf: 500}

system: k_of_n(2, 3*compressor)
repair:
  mttr: 10              # or `rate`
  crews: 1              # or `unlimited`
  when_down: run        # `stop` if nothing fails while the system is down

find: [availability, unavailability, mtbf, mttr]
