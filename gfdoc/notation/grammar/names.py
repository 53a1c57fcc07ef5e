"""Constants, variables, letters with a meaning, and calls."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from gfdoc.formula.catalogue import ARITIES
from gfdoc.formula.parse import suggestion
from gfdoc.formula.tree import CONSTANTS, ONE, Node, call, product, symbol
from gfdoc.notation.grammar import operators
from gfdoc.notation.grammar.conditions import all_of
from gfdoc.notation.letters import ALONE, FIRM, LETTERS, MEANINGS, Shape
from gfdoc.notation.tex import GREEK
from gfdoc.notation.tokens import COMPARISONS, OPENING, Token, is_enclosed, split

if TYPE_CHECKING:
    from gfdoc.notation.grammar.parser import Parser

SPELT_OUT = frozenset([*(name[1:] for name in GREEK), "ell", "lamda"])  # one letter each


def named(p: "Parser") -> Node:
    token = p.take()
    name, setting = token.text, p.setting
    called = p.sees(p.dialect.brackets)
    if name in setting.bound and not p.sees("_"):
        return _variable(p, token)
    if name in p.dialect.functions and name not in setting.defined:
        scripted_letter = name in LETTERS and p.sees("_")
        if not scripted_letter and (called or p.dialect.letters and name not in {*SPELT_OUT, *p.dialect.constants}):
            return _function(p, token)
    if name in p.dialect.constants and not (p.sees("_") or called and name in ("E", "I")):
        if called and name == "pi" and p.ahead(1).kind == "name" and p.sees(")", n=2):
            p.fail("pi(n) may count the primes; for a product write pi*n", token)
        return Node("Constant", text=p.dialect.constants[name])
    if p.dialect.letters:
        return _letter(p, token)
    if called:
        return _unknown(p, token, p.listed(*p.enclosed()))
    return _variable(p, token)


def _variable(p: "Parser", token: Token, subscript: str = "") -> Node:
    name = {"lambda": "lamda"}.get(token.text, token.text) + (f"_{subscript}" if subscript else "")
    if name in ("Integers", "Reals"):
        return symbol(name)
    if name in CONSTANTS:
        p.fail(f"{name} cannot be a variable; give it another letter", token)
    if (
        len(token.text.rstrip("0123456789")) > 1
        and token.text not in {*SPELT_OUT, *p.setting.defined}
        and p.dialect.letters
    ):
        p.fail(f"the word {token.text!r} is not read; write a product with *, and a function with brackets", token)
    return p.filled(name, [], token)


def _unknown(p: "Parser", token: Token, args: Sequence[Node]) -> Node:
    if len(token.text) > 1 and token.text not in {*SPELT_OUT, *p.setting.defined} or not token.text.isascii():
        p.fail(f"unknown function {token.text!r}{suggestion(token.text)}", token)
    return Node("Apply", tuple(args), {"lambda": "lamda"}.get(token.text, token.text))


# Letters


def _letter(p: "Parser", token: Token) -> Node:
    name, lower, upper, power = token.text, list[Node](), list[Node](), None
    for _ in range(2):
        start = p.place
        if not lower and p.accept("_"):
            lower = p.listed(p.script(), token)
        elif p.accept("^") and (p.dialect.is_tex or p.sees("{")):
            script = p.script()
            if [t.text for t in script] == ["*"]:
                name += "*"
            elif is_enclosed(script, "(") and name in LETTERS:
                upper = p.listed(script[1:-1], token)
            elif p.sees("_") or lower and name == "C" or p.sees("(") and (name in FIRM or _is_function(p, name, lower)):
                power = p.within(script, token).whole()
            else:
                p.place = start
        else:
            p.place = start
    _drop_braces(p)
    primes = 0
    while p.sees("'", n=primes):
        primes += 1
    if p.sees("(", n=primes) and primes:
        p.place += primes
    args = p.listed(*p.enclosed()) if p.sees("(") and (primes or _is_function(p, name, lower, upper)) else []
    if name == "C" and lower and power and not args and p.choose("C_n^k", "a binomial coefficient", "a power") == 0:
        return call("binomial", *(lower[0], power)[:: -1 if p.choose("C_n^k's top", "", "above") else 1])
    node = _meaning(p, token, (name, len(lower), len(upper), len(args)), [*lower, *upper, *args])
    if primes > 1 and args and args[0].head != "Symbol":
        p.fail("write this derivative as Subs(Derivative(f(t), (t, 2)), t, ...)", token)
    for _ in range(primes if args else 0):
        node = operators.primed(p, node, token, on_name=True)
    if power and args and power.head == "Neg":
        p.fail("a function to a negative power may be its inverse", token)
    return Node("Pow", (node, power)) if power else node


def _is_function(p: "Parser", name: str, lower: Sequence[Node], upper: Sequence[Node] = ()) -> bool:
    """Whether the bracket at hand holds its arguments. It is a factor after a letter that is a variable elsewhere."""
    start, inside = p.place, p.enclosed()[0]
    p.place, count = start, len(split(inside, ","))
    is_lone = len(inside) == 1 and inside[0].text != name
    if name in FIRM or count > 1:
        return True
    if not lower:
        return name not in p.setting.variables or is_lone and name not in p.setting.bound
    with_and_without = [(name, len(lower), len(upper), n) in MEANINGS for n in (count, 0)]
    if all(with_and_without) and not is_lone and len(split(inside, "+-")) > 1:
        return p.choose(f"the bracket after {name}_n", "", "a factor") == 0
    return is_lone or with_and_without[0]


def _meaning(p: "Parser", token: Token, shape: Shape, slots: list[Node]) -> Node:
    name, lower, upper, count = shape
    meanings = MEANINGS.get(shape, []) if name not in p.setting.defined else []
    is_series = shape[1:] == (0, 0, 1) and len(name) == 1 and name not in "KEW" and slots[0].free & set("xyztuwq")
    if is_series or name == "theta" and slots[:1] and slots[0].text not in ("3", "4"):  # F(x) is no Fibonacci number
        meanings = []
    if meanings:
        written = name + "_n" * bool(lower) + "^(a)" * bool(upper) + f"({', '.join('xyz'[:count])})" * bool(count)
        is_firm = name in FIRM or name in p.dialect.functions
        chosen = 0 if is_firm else p.choose(written, *(f"the {words}" for words, _ in meanings))
        node = p.filled(meanings[chosen][1], slots, token)
        p.setting.guessed |= set() if is_firm else {(name, node)}
        return node
    if upper or lower and count or name.endswith("*"):
        p.fail(f"{token.text} is not defined here", token)
    if count:
        return _unknown(p, token, slots)
    if lower == 1 and slots[0].text.isdigit() and name not in p.setting.defined:
        return _variable(p, token, slots[0].text)
    if lower:
        return Node(
            "Index", tuple(slots), _variable(p, token._replace(text=name.replace("E", "e").replace("I", "i"))).text
        )
    if name in ALONE and name not in p.setting.defined and p.choose(name, ALONE[name][0], "a variable") == 0:
        node = Node("Constant", text=ALONE[name][1])
        p.setting.guessed |= {(name, node)} if len(name) > 1 else set()
        return node
    if name == "q" and "p" in p.setting.variables and p.choose(name, "", "1 - p"):
        return ONE - symbol("p")
    return _variable(p, token)


# Calls


def _function(p: "Parser", token: Token) -> Node:
    name, power, base = token.text, None, None
    while p.dialect.letters and (sign := p.accept("^" * (not power), "_" * (not base and name == "log"))):
        power, base = (p.argument(), base) if sign == "^" else (power, p.argument())
    if power == -ONE:
        name, power = f"arc{name}", None
        if name not in p.dialect.functions:
            p.fail(f"the inverse of {token.text} is not read", token)
    _drop_braces(p)
    if p.sees(p.dialect.brackets) or p.dialect.is_tex and p.sees("[", "⦃"):
        node = _with_brackets(p, token._replace(text=name))
    else:
        node = _called(p, token._replace(text=name), "#", [_bare_argument(p, token)])
    if name == "log" and p.dialect.is_tex and not base:
        base = (None, Node("Number", text="2"), Node("Number", text="10"))[
            p.choose("log", "", "to base 2", "to base 10")
        ]
    node = node / call("log", base) if base else node
    return Node("Pow", (node, power)) if power else node


def _drop_braces(p: "Parser") -> None:
    """Around the brackets at hand, as in \\phi{(n)}."""
    if p.sees("{") and p.sees("(", n=1):
        start, inside = p.place, p.enclosed()[0]
        if is_enclosed(inside, "("):
            p.tokens = [*p.tokens[:start], *inside, *p.tokens[p.place :]]
        p.place = start


def _with_brackets(p: "Parser", token: Token) -> Node:
    leaves: list[Node] = []
    index = _index_in(tokens := p.enclosed()[0])
    p.setting.bound += index
    try:
        shape = _shape(p, tokens, leaves, token)
    finally:
        del p.setting.bound[len(p.setting.bound) - len(index) :]
    is_operator = p.dialect.is_tex and shape == "#" and token.text in ("ln", "log", "sin", "cos", "exp")
    if (
        is_operator
        and p.sees("!", "^")
        and p.choose("f(x)^n", *("(f(x))^n", "f(x^n)")[:: -1 if p.sees("!") else 1]) != p.sees("!")
    ):
        leaves[0] = p.scripted(leaves[0])
    return _called(p, token, shape, leaves)


def _index_in(tokens: list[Token]) -> list[str]:
    """The i of sum(..., i = 1..n) or of Sum(..., (i, 1, n)) is not the imaginary unit."""
    parts = [part[1:] for part in split(tokens, ",")[1:]]
    firsts = [
        part[1] if part[0].text in OPENING and part[2:] and part[2].text == "," else part[0] for part in parts if part
    ]
    return [
        token.text
        for token in firsts
        if token.text in ALONE and len(parts[0]) != 1 or token.text in ALONE and parts[2:]
    ]


def _shape(p: "Parser", tokens: list[Token], leaves: list[Node], call_token: Token) -> str:
    """Of a list of arguments, with # for each formula in it. Those are added to `leaves`."""
    shape = ""
    for number, part in enumerate(split(tokens, [",", "..", "→", "$", *["="] * (not p.dialect.is_tex)])):
        shape, part = shape + (part[0].text if number else ""), part[bool(number) :]
        is_list = any(is_enclosed(part, bracket) for bracket in "[{" * (not p.dialect.is_tex))
        if is_list or is_enclosed(part, "(") and (len(split(part[1:-1], ",")) > 1 or len(part) == 2):
            p.setting.depth += 1
            if p.setting.depth > 40:
                p.fail("nested too deep", call_token)
            shape += f"({_shape(p, part[1:-1], leaves, call_token)})"
            p.setting.depth -= 1
        elif part or shape[-1:] not in ("", ","):
            inner = p.within(part, call_token)
            leaves.append(all_of(inner.conditions()) if len(split(part, COMPARISONS)) > 1 else inner.whole())
            shape += "#"
    return shape


def _called(p: "Parser", token: Token, shape: str, leaves: list[Node]) -> Node:
    if template := p.dialect.calls.get((token.text, shape)):
        return p.filled(template, leaves, token)
    if token.text == "O" and shape == "#":
        return Node("Apply", tuple(leaves), "O")  # the sum that it is in shows its limit
    if not (name := p.dialect.renamed.get(token.text)):
        known = next(shape for other, shape in p.dialect.calls if other == token.text).replace(",", ", ")
        p.fail(f"{token.text} is read with the arguments {known.replace('#', '_')}", token)
    first, *rest = shape.replace("(#)", "(#,)").replace("=", "==").split("#")
    return p.filled(f"{name}({first}{''.join(f'#{n + 1}{part}' for n, part in enumerate(rest))})", leaves, token)


def _bare_argument(p: "Parser", token: Token) -> Node:
    """As in sin 2x, or ln n!. It ends before the next function, bracket or sign."""
    if 1 not in ARITIES.get(p.dialect.renamed.get(token.text, "log"), ()) or not p.starts_factor():
        p.fail(f"{token.text} needs its arguments, in brackets", token)
    grouped, parts = p.sees("{"), [p.factor(False)]
    while not grouped and _goes_on(p):
        if not p.dialect.is_tex and (p.ahead().spaced or p.sees("/")):
            p.fail("ambiguous: where does the function's argument end? Put it in brackets")
        is_open = parts[-1].node.head != "Number" or p.sees("/")
        if is_open and p.choose(f"the argument of {token.text}", "all that follows it", "the first factor after it"):
            break
        parts.append(p.factor(bool(p.accept("/"))))
    return product([(part.node, part.inverted) for part in parts])


def _goes_on(p: "Parser") -> bool:
    following = p.ahead(int(p.sees("/")))
    is_letter = following.kind == "name" and following.text not in p.dialect.functions
    return (is_letter or p.sees("/") and following.kind == "number") and not operators.sees_differential(p)
