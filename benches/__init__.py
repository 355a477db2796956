"""The benchmark of gwar-auth against its peers; see docs/performance.md."""
