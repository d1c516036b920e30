"""One module for each subcommand of `jverweb`."""
