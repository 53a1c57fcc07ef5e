from gfdoc import Book, Source

Book(title="Format 1", subtitle="Every field", author="Nobody", preface=["One.", "Two, " "in halves."])
Source(authors="R. M. Ziff", title="A short table of generating functions and related formulas")
