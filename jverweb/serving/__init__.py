"""A running site: its web server and worker, its health check, its logs and its pages for outages."""
