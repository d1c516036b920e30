"""Inputs and emissions that several methodologies have in common."""
