"""The measurements: each takes the bench and returns its findings."""
