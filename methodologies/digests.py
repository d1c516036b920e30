"""One way to write JSON for hashing, so that equal data always has one SHA-256."""

import hashlib
import json


def canonical_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, sort_keys=True, separators=(",", ":"))


def sha256(content: bytes | str) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def fingerprint(data: object) -> str:
    return sha256(canonical_json(data))
