"""Names for downloads and for the files in an archive."""


def safe_file_name(name: str) -> str:
    """Users' text as one file name, on any operating system."""
    return "".join(char if char.isprintable() and char not in '/\\:*?"<>|' else "_" for char in name).strip(
        ". "
    )
