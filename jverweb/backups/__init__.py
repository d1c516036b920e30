"""Backups that any later release can restore, on either database. docs/backup.md has the format."""
