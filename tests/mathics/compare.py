"""Runs the Mathematica exports in Mathics3 and compares their values with ours: `make exports`.

Infinite sums and limits are cut short at the same place on both sides, and integrals to one node: it is the
translation that is tested, not Mathics3's calculus. Each export is run at a typical point, and again with
its integer variables as small as they may be, where conventions differ most.
"""

import argparse
import json
import random
import re
import subprocess
import sys
from cmath import isclose
from collections import Counter
from pathlib import Path

from cut_short import CUT, by_one_node, cut, modest_points, our_values
from flint import ctx, fmpq

import gfdoc
from gfdoc.numeric.compiler import Compiler
from gfdoc.numeric.sampling.domain import Domain
from gfdoc.render.exports import export
from gfdoc.render.exports.mathematica import Mathematica

PRELUDE = f"""
SetAttributes[{{cutSum, cutProduct, cutLimit, oneNode, terms, sides}}, HoldAll];
terms[f_, $k, __] := Table[f, {{$k, 1, PrimePi[{CUT}]}}];
terms[f_, k_, list_] := Table[f, {{k, Evaluate[list]}}];
terms[f_, k_, lo_, hi_] := Table[f, {{k, Evaluate[Range @@ ({{lo, hi}} /. DirectedInfinity[s_] :> s {CUT})]}}];
cutSum[f_, {{range__}}] := Plus @@ terms[f, range];
cutProduct[f_, {{range__}}] := Times @@ terms[f, range];
cutLimit[f_, x_ -> a_, ___] := First[terms[f, x, {{If[a === Infinity, {CUT}, a + 1/{CUT}]}}]];
oneNode[f_, {{t_, lo_, hi_}}] := (#2 - #1) First[terms[f, t, {{#1 + (#2 - #1)/{CUT}}}]] & @@
    ({{lo, hi}} /. DirectedInfinity[s_] :> s {CUT});
sides[a_ == b_] := {{a, b}};
"""
CUT_HEADS = {"Sum": "cutSum", "Product": "cutProduct", "DiscreteLimit": "cutLimit", "Limit": "cutLimit"}
# Mathics3's own departures from the Wolfram Language, undone.
PATCHES = "bernoulli[1] = -1/2; bernoulli[n__] := BernoulliB[n];"
CUT_HEADS |= {"BernoulliB": "bernoulli", "Integrate": "oneNode"}


def exact(x):
    return f"({x})" if isinstance(x, int | fmpq) else f"({x.real.mid().fmpq()} + I*({x.imag.mid().fmpq()}))"


def values_at(case, point):
    return our_values(case, point, lambda member: by_one_node(cut(member)))


def points(case):
    """With our values there."""
    typical, values = next(((p, values) for p in modest_points(case) if (values := values_at(case, p))), ({}, None))
    yield typical, values
    domain, least = Domain(case, Compiler(case.recurrences)), dict(typical)
    for name in (name for name, kind in domain.kinds.items() if kind == "integer"):
        least[name] = next((n for n in range(3) if least | {name: n} in domain), least[name])
    if least != typical:
        yield least, values_at(case, least)


def outcomes(entry, evaluate):
    """For each side of each equation at each point: agrees, differs, or is not evaluated; with the details."""
    exporter = Mathematica(entry.claim)
    code, first = re.sub(r"\b[A-Z]\w+(?=\[)", lambda head: CUT_HEADS.get(head[0], head[0]), exporter.program()), 1
    for case in exporter.cases:
        count = sum(member.head != "Digits" for member in case.members) - 1
        for point, values in filter(lambda pair: pair[1], points(case)):
            given = {exporter.name(name): exact(point.get(name, 0)) for name in (*point, *exporter.rests.values())}
            whole = [f"{exporter.name(name)} = {x}" for name, x in point.items() if isinstance(x, int)]
            # Integers are put in first, as limits of sums; the others last, after derivatives are taken.
            rules = ", ".join(f"{name} -> {x}" for name, x in given.items())
            links = f"Flatten[List @@ sides /@ Take[Hold @@ Unevaluated[{code}], {{{first}, {first + count - 1}}}]]"
            theirs = evaluate(f"N[Block[{{{', '.join(whole)}}}, {links}] /. {{{rules}}}, 25]")
            ours = [value for pair in zip(values, values[1:], strict=False) for value in pair]
            for value, other in zip(ours, theirs if isinstance(theirs, list) else [theirs] * len(ours), strict=True):
                yield judged(value, other), f"at {given}: ours {value}, theirs {other}"
        first += count


def judged(ours, theirs):
    if isinstance(theirs, dict):
        return (
            "agrees" if isclose(ours, complex(theirs["re"], theirs["im"]), rel_tol=1e-8, abs_tol=1e-12) else "differs"
        )
    return "differs" if re.match("Indeterminate|ComplexInfinity|DirectedInfinity", str(theirs)) else "is not evaluated"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="that of an environment with Mathics3")
    parser.add_argument("ids", nargs="*")
    parser.add_argument("--sample", type=int, help="only so many entries, the same on every run")
    parser.add_argument("--verbose", action="store_true")
    args = parser.parse_args()
    entries = [e for e in gfdoc.load() if e.id in (args.ids or [e.id]) and export(e.claim, "Mathematica").code]
    entries = random.Random(0).sample(entries, args.sample) if args.sample else entries
    command, counts = [args.python, Path(__file__).with_name("evaluate.py")], Counter()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **pipes) as mathics, ctx.workprec(100):

        def evaluate(code):
            print(json.dumps(" ".join(code.split())), file=mathics.stdin, flush=True)
            return json.loads(mathics.stdout.readline())

        evaluate(PRELUDE + PATCHES)
        for entry in entries:
            found = dict(outcomes(entry, evaluate))
            kind = "differ" if "differs" in found else {1: next(iter(found), ""), 2: "agree in part"}.get(len(found))
            counts[{"agrees": "agree", "is not evaluated": "not evaluated", None: "not evaluated"}.get(kind, kind)] += 1
            for outcome in ("differs", "is not evaluated")[: 1 + args.verbose]:
                print(f"{entry.id} {outcome} {found[outcome]}\n" if outcome in found else "", end="", flush=True)
    print(f"{len(entries)} exports: " + ", ".join(f"{count} {kind}" for kind, count in sorted(counts.items())))
    sys.exit(counts["differ"] > 0 or 2 * counts["agree"] < len(entries))


if __name__ == "__main__":
    main()
