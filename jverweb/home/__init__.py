"""Each role's home page. It reads from every app, runs a fixed number of queries and calculates no period."""
