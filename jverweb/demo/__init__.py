"""Fictitious users and projects, made through the same services as real ones."""
