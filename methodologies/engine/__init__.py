"""Quantities, input declarations, traced values and the project file. Knows no rule."""
