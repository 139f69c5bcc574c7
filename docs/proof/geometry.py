# %% [markdown]
# # Inc, Dec and the polytope
#
# A counter with the value $n$ is the point $\mathrm{Inc}^n(z)$, where
#
# $$\mathrm{Inc}(v) = \left(\frac{\lambda}{1 - v_1},\ \frac{\lambda v_2}{1 - v_1}\right).$$
#
# ## The first points

# %%
from artifact.encoding import DEFAULT_CONSTANTS as constants

for n in range(3):
    print(n, *constants.point(n))

# %% [markdown]
# A formula can ask for such a probability exactly.

# %%
from artifact.pctl.syntax import Atom, G

G("=", constants.z[0], Atom("r") | Atom("a"))

# %% [markdown]
# ## Why no point lies outside

# %% tags=["hide-input"]
from artifact import figures

figures.polytope(proof=True)

# %% [markdown]
# !!! tip "Change it"
#     Download this notebook and pass another `lam` to
#     [`polytope`](source:artifact.figures.polytope). The [home page](../index.md#one-run) runs the
#     whole reduction.
