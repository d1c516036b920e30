"""What happened: monitoring periods, their entries and their reports."""
