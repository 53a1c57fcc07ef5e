"""All that a proof trusts, besides the parser, FLINT and the catalogue's assumptions. Read it in this order:

field      exact fractions of polynomials in generators: variables, and the values of functions
region     what the conditions imply about the integer variables
terms      a tree as such a fraction, where each part of it is regular
goal       one link with its conditions
induction  recurrences for finite sums, by telescoping; induction on an integer
germs      functions near 0: their derivatives and series; equality by a differential equation
disc       that the sides are analytic on a disc through each point of the domain
products   Euler products, and q-difference equations
rules      the rules of proof; `proved` is the only way in
"""
