"""What happened: periods, entries, imports, reports, credits and certificates."""
