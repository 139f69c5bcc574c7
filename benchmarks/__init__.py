"""The benchmarks: ``python -m benchmarks [SECTION…]``, or ``make bench``.

A section is a module of `benchmarks.sections` whose ``run()`` returns a `report.Section`.
Adding the module is enough. Its figures replace that section's entry in ``results.json``.
"""
