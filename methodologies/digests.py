"""One way to write JSON for hashing, so that equal data always has one SHA-256."""

import hashlib
import json
from collections.abc import Iterable


def canonical_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, sort_keys=True, separators=(",", ":"))


def sha256(content: bytes | str) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def file_sha256(chunks: Iterable[bytes]) -> str:
    """Of a file that may be too large to hold."""
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def fingerprint(data: object) -> str:
    return sha256(canonical_json(data))


def seal(content_sha256: str, pdf_sha256: str) -> str:
    """The one hash over a submission: its content, which names all the rest, and its PDF."""
    return sha256(content_sha256 + pdf_sha256)
