"""The one expression parser. A notation differs from another only by its tokens and its table."""
