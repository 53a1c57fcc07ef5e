"""Runs in Mathics3's own environment: prints the value of each line of input, as a pair of numbers or as text."""

import json
import signal
import sys

from mathics.core.load_builtin import import_and_load_builtins
from mathics.session import MathicsSession

SECONDS = 5


class TooSlow(BaseException):
    pass


def give_up(*_):
    raise TooSlow


def plain(expression):
    if expression.get_head_name() == "System`List":
        return [plain(element) for element in expression.elements]
    if expression.get_head_name() in ("System`Real", "System`Integer", "System`Complex"):
        number = complex(expression.to_python())
        return {"re": number.real, "im": number.imag}
    return str(expression).replace("System`", "").replace("Global`", "")[:300]


answers, sys.stdout = sys.stdout, sys.stderr
import_and_load_builtins()
session = MathicsSession(add_builtin=True, catch_interrupt=False)
signal.signal(signal.SIGALRM, give_up)
for line in sys.stdin:
    signal.alarm(SECONDS)
    try:
        answer = plain(session.evaluate(json.loads(line)))
    except (TooSlow, Exception) as error:
        answer = f"Mathics3 failed: {type(error).__name__}"
    signal.alarm(0)
    print(json.dumps(answer), file=answers, flush=True)
