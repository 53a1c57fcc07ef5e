"""From a claim to a verdict; workers; the cache."""
