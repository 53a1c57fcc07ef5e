"""Other people's spellings, read into the one tree. What is not certain is a choice that is shown, or is refused."""
