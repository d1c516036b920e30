"""Checking that what is stored is as it was written."""
