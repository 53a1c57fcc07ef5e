"""gfdoc's series beside PARI/GP's, with the programs that a user of each would write. Start-up is left out."""

import argparse
import resource
import subprocess
import time
from statistics import median

from gfdoc.check.workers import Failure, run_jobs
from gfdoc.illustrate.expansion import expansion
from gfdoc.notation.series import requests

PATIENCE = 80  # seconds
PROGRAMS = {
    "Catalan's equation": (
        "A(x) = 1 + x*A(x)^2",
        "A = 1 + O(x); for(i = 1, n - 1, A = 1 + x*A^2); v = Vec(A)",
    ),
    "the same, by reversion": ("A(x) = 1 + x*A(x)^2", "v = Vec(serreverse(x - x^2 + O(x^(n + 1))))"),
    "rooted trees": (
        "A(x) = x*exp(Sum(A(x^k)/k, (k, 1, oo)))",
        "v = vector(n - 1); s = v; v[1] = 1; "
        "for(m = 1, n - 2, s[m] = sumdiv(m, d, d*v[d]); v[m + 1] = sum(k = 1, m, s[k]*v[m - k + 1])/m)",
    ),
    "partition product": ("Product(1/(1 - x^k), (k, 1, oo))", "v = Vec(1/prod(k = 1, n, 1 - x^k, 1 + O(x^n)))"),
    "exp(exp(x) - 1)": ("exp(exp(x) - 1)", "v = Vec(serlaplace(exp(exp(x + O(x^n)) - 1)))"),
    "continued fraction": (
        "1/(1 + ContinuedFraction(-ceiling(k/2)*x, 1, (k, 1, oo)))",
        "A = 1 + O(x); forstep(k = n - 1, 1, -1, A = 1/(1 - ceil(k/2)*x*A)); v = Vec(A)",
    ),
}
CHECK = 10**9 + 7  # the last terms are compared modulo this


def ours(job):
    request = requests(job[0], (), egf="exp(exp" in job[0])[0]
    start = time.process_time()
    found = expansion((request, job[1]))
    seconds, megabytes = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Failure(found) if isinstance(found, str) else (seconds, found.terms[-1] % CHECK, megabytes)


def theirs(program, n):
    script = f"n = {n}; t = getabstime(); {program}; print(getabstime() - t); print(v[#v] % {CHECK})"
    try:
        done = subprocess.run(["gp", "-q", "-s", "4G"], input=script, capture_output=True, text=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        return PATIENCE, None
    milliseconds, last = map(int, done.stdout.split())
    return milliseconds / 1000, last


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", type=int, nargs="?", default=1000)
    n, rows = parser.parse_args().n, []
    for name, (formula, program) in PROGRAMS.items():
        (found,), (seconds, last) = run_jobs(ours, [(formula, n)], 1), theirs(program, n)
        pari = f"PARI/GP {'over ' * (last is None)}{seconds:.3f} s"
        if isinstance(found, Failure):
            print(f"{name:24} {pari}; gfdoc: {found.reason}")
            continue
        assert last in (None, found[1]), name
        print(f"{name:24} {pari}; gfdoc {found[0]:.3f} s, {found[2]:.0f} MB", flush=True)
        rows.append((found[0], seconds))
    total, theirs_in_all = map(sum, zip(*rows, strict=True))
    print(
        f"in all: gfdoc {total:.2f} s, PARI/GP {theirs_in_all:.2f} s; median ratio {median(b / a for a, b in rows):.1f}"
    )


if __name__ == "__main__":
    main()
