"""Forms made from declarations. They gather what was typed; the engine judges it."""
