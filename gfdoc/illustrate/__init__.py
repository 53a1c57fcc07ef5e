"""What is computed from a confirmed formula for its readers: its sequences, and the numbers behind its pictures."""
