"""The compiler for the whole language."""

from gfdoc.evaluate.compiler import FiniteCompiler
from gfdoc.numeric import calculus, definitions, integrals, sums


class Compiler(FiniteCompiler):
    builders = FiniteCompiler.builders | sums.BUILDERS | integrals.BUILDERS | calculus.BUILDERS | definitions.BUILDERS
