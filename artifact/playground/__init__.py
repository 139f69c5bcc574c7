"""What the site's playground calls in the browser: JSON in, JSON out.

It needs only the standard library and lark. It is not part of the public API: the page and this
package are always built together.
"""

from artifact.playground.api import answer
from artifact.playground.choices import catalogue

__all__ = ["answer", "catalogue"]
