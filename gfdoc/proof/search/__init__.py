"""Looking for certificates. Nothing here is trusted: the kernel checks all that it finds."""
