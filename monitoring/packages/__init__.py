"""The verifier's package. Only `building`, `views` and `urls` need a database."""
