"""A PCTL checker that follows the definitions, slowly, and shares no code with the real one."""

import operator
from fractions import Fraction

from artifact.pctl import syntax as s

COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def satisfying(chain, formula):
    states = set(range(len(chain)))
    match formula:
        case s.Constant(value):
            return states if value else set()
        case s.Atom(name):
            return set(chain.labels[name])
        case s.Named(_, body):
            return satisfying(chain, body)
        case s.Not(operand):
            return states - satisfying(chain, operand)
        case s.And(operands):
            return set.intersection(*(satisfying(chain, f) for f in operands))
        case s.Or(operands):
            return set.union(*(satisfying(chain, f) for f in operands))
        case s.Implies(left, right):
            return (states - satisfying(chain, left)) | satisfying(chain, right)
        case s.Iff(left, right):
            return states - (satisfying(chain, left) ^ satisfying(chain, right))
        case s.Probability(comparison, bound, path):
            values = probabilities(chain, path)
            return {state for state in states if COMPARE[comparison](values[state], bound)}


def probabilities(chain, path):
    states = set(range(len(chain)))
    matrix = [[Fraction(0)] * len(chain) for _ in states]
    for state, row in enumerate(chain.rows):
        for target, mass in row:
            matrix[state][target] = Fraction(int(mass.numerator), int(mass.denominator))
    match path:
        case s.Next(operand):
            goal = satisfying(chain, operand)
            return [sum(row[target] for target in goal) for row in matrix]
        case s.Until(left, right, steps):
            return until(matrix, satisfying(chain, left), satisfying(chain, right), steps)
        case s.Eventually(operand, steps):
            return until(matrix, states, satisfying(chain, operand), steps)
        case s.Globally(operand, steps):
            bad = states - satisfying(chain, operand)
            return [1 - x for x in until(matrix, states, bad, steps)]


def until(matrix, left, right, steps):
    n = len(matrix)
    if steps is not None:
        x = [Fraction(i in right) for i in range(n)]
        for _ in range(steps):
            x = [
                sum(map(operator.mul, matrix[i], x)) if i in left - right else x[i]
                for i in range(n)
            ]
        return x
    hopeful = set(right)
    for _ in range(n):
        hopeful |= {i for i in left if any(matrix[i][j] for j in hopeful)}
    system = [
        [Fraction(i == j) - (matrix[i][j] if i in hopeful - right else 0) for j in range(n)]
        + [Fraction(i in right)]
        for i in range(n)
    ]
    for i in range(n):
        pivot = next(k for k in range(i, n) if system[k][i])
        system[i], system[pivot] = system[pivot], system[i]
        system[i] = [entry / system[i][i] for entry in system[i]]
        for k in set(range(n)) - {i}:
            factor = system[k][i]
            system[k] = [a - factor * b for a, b in zip(system[k], system[i], strict=True)]
    return [row[n] for row in system]
