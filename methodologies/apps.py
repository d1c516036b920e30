from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.models.signals import post_migrate


class MethodologiesConfig(AppConfig):
    name = "methodologies"

    def ready(self) -> None:
        post_migrate.connect(_finish_database, sender=self)


def _finish_database(using: str, **_signal: Any) -> None:
    from methodologies.append_only import install_triggers
    from methodologies.default_sets import load_bundled_sets
    from methodologies.models import DefaultValueSet

    install_triggers(using)
    if DefaultValueSet._meta.db_table in connections[using].introspection.table_names():
        load_bundled_sets()
