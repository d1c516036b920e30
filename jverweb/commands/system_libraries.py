"""Says how to install Pango, the one thing that pip cannot bring."""

import contextlib
import io
import sys

_COMMANDS = {
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-x86_64-pango (in MSYS2)",
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
}


def require_pango() -> None:
    try:
        # WeasyPrint prints a banner of its own before it raises.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        command = _COMMANDS.get(sys.platform, _COMMANDS["linux"])
        raise SystemExit(f"jverweb needs the Pango library for PDFs. Install it with: {command}") from None


if __name__ == "__main__":
    require_pango()
