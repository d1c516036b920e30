"""Where an installation keeps things: files on disk or in a bucket, and the database's schema."""
