"""One module for each subcommand of `jverweb`, and what they share."""
