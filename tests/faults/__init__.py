"""Faults done to the real binary: crashes, outages, a full disk and crowds."""
