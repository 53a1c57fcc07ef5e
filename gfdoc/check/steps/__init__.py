"""The steps of docs/checking.md. Each takes an Inquiry, and records what it finds there or raises Refuted."""
