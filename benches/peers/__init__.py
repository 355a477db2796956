"""The servers that gwar-auth is measured against."""
