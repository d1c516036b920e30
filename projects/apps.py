from django.apps import AppConfig
from django.db.backends.signals import connection_created


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        from projects.lists.expressions import install_folding

        connection_created.connect(install_folding)
