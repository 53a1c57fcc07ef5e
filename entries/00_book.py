from gfdoc import Book, Source

Book(
    title="A Table of Generating Functions",
    subtitle="Every formula checked by machine",
    author="The gfdoc contributors",
    preface=[
        "Part 1 has its origin in Robert M. Ziff's “A short table of generating functions and related formulas”. It "
        "keeps his formulas, in his order and with his references to Abramowitz and Stegun; it adds their conditions "
        "and corrects thirteen misprints. The wording and the corrections are this edition's, and not his.",
        "Part 2 goes on to the sequences, polynomials and distributions that are met most often, and Part 3 to "
        "the classics of enumeration and of statistical physics. Where an entry gives "
        "an OEIS number, the terms beside it are computed from the formula, and were compared with those of the OEIS.",
    ],
)

Source(
    authors="R. M. Ziff",
    title="A short table of generating functions and related formulas",
    details="University of Michigan, Ann Arbor. The origin of Part 1; the next five works are its bibliography.",
)

Source(
    authors="M. Abramowitz and I. Stegun",
    title="Handbook of Mathematical Functions",
    details="Government Printing Office; also Dover.",
    url="http://www.math.sfu.ca/~cbm/aands/",
)

Source(authors="A. Erdélyi and others", title="Higher Transcendental Functions", details="McGraw-Hill, 1953.")

Source(
    authors="I. S. Gradshteyn and I. M. Ryzhik",
    title="Table of Integrals, Series, and Products",
    details="Academic Press, 1980.",
)

Source(
    authors="D. Knuth",
    title="The Art of Computer Programming",
    details="Volume 1, section 1.2.9. Addison-Wesley, 1973.",
)

Source(
    authors="H. S. Wilf",
    title="Generatingfunctionology",
    details="Academic Press, 2006. The edition of 1994 is online.",
    url="http://www.math.upenn.edu/%7Ewilf/DownldGF.html",
)

Source(
    authors="National Institute of Standards and Technology",
    title="Digital Library of Mathematical Functions",
    details="The DLMF, successor to Abramowitz and Stegun.",
    url="https://dlmf.nist.gov/",
)

Source(
    authors="The OEIS Foundation",
    title="The On-Line Encyclopedia of Integer Sequences",
    details="The source of the terms that go with each OEIS number. Those of 52 sequences were read in the LODA project's copy.",
    url="https://oeis.org/",
)
