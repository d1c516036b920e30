from django.apps import AppConfig
from django.db.models.signals import post_migrate


class MonitoringConfig(AppConfig):
    name = "monitoring"

    def ready(self) -> None:
        from monitoring.certificates.services import issue_certificate
        from monitoring.credits.issuing import issue_credits
        from monitoring.tallies.triggers import install_triggers
        from projects.review.services import CONSEQUENCES

        CONSEQUENCES["certify"] += [issue_certificate, issue_credits]
        post_migrate.connect(install_triggers, sender=self)
