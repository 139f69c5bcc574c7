"""One module per section, each with ``run() -> Section``."""
