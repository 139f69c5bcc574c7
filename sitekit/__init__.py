"""The site's machinery. Pages import `sitekit.page`; MkDocs loads `sitekit/hooks.py`.

Only `sitekit.page` may import `artifact`: it runs in fresh kernels, whereas `mkdocs serve` keeps
the other modules loaded while the package changes.
"""
