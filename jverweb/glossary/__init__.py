"""The technical terms: declared once, and explained wherever a page uses them."""
