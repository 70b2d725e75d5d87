"""Answers requests with python-flint, one line each, with tabs between the fields.

A request is an operation, a field (ZZ, QQ or a prime), the number of variables, `size` or `text`,
and polynomials in x0, x1, ..; those joined by `;` are multiplied first. The answer is the seconds
that the operation took, then each resulting polynomial or its number of terms.
"""

import math
import sys
import time
from collections.abc import Callable
from typing import Any

import flint


def parser(field: str, count: int) -> Callable[[str], Any]:
    names = tuple(f"x{i}" for i in range(count))
    if field == "ZZ":
        return lambda text: flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get(names, "degrevlex"))
    if field == "QQ":
        return lambda text: flint.fmpq_mpoly(text, flint.fmpq_mpoly_ctx.get(names, "degrevlex"))
    ring = flint.nmod_mpoly_ctx.get(names, modulus=int(field), ordering="degrevlex")
    return lambda text: flint.nmod_mpoly(text, ring)


def dense(f: Any, modulus: int) -> Any:
    terms = f.to_dict()
    return flint.nmod_poly([int(terms.get((e,), 0)) for e in range(f.total_degree() + 1)], modulus)


def repeated(factorization: Any) -> list[Any]:
    return [factor for factor, multiplicity in factorization[1] for _ in range(multiplicity)]


OPERATIONS: dict[str, Callable[..., list[Any]]] = {
    "mul": lambda f, g: [f * g],
    "div": lambda f, g: [f / g],
    "gcd": lambda f, g: [f.gcd(g)],
    "factor": lambda f: repeated(f.factor()),
    "resultant": lambda f, g: [f.resultant(g, "x0")],
    "discriminant": lambda f: [f.discriminant("x0")],
}


def main() -> None:
    for line in sys.stdin:
        operation, field, count, form, *texts = line.rstrip("\n").split("\t")
        parse = parser(field, int(count))
        polys = [math.prod(map(parse, text.split(";"))) for text in texts]
        if count == "1" and form == "size" and field.isdigit():
            polys = [dense(f, int(field)) for f in polys]
        start = time.perf_counter()
        results = OPERATIONS[operation](*polys)
        seconds = time.perf_counter() - start
        print(seconds, *map(len if form == "size" else str, results), sep="\t", flush=True)


if __name__ == "__main__":
    main()
