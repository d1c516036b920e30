"""Who and what: organisations, users, projects, participants, evidence and review."""
