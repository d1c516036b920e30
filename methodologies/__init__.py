"""The rules: methodologies, the engine that runs them, and their default values."""
