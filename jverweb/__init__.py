"""The site: settings, root URLs and the `jverweb` command."""
