from django.apps import AppConfig


class MonitoringConfig(AppConfig):
    name = "monitoring"

    def ready(self) -> None:
        from monitoring.certificates.services import issue_certificate
        from monitoring.credits.issuing import issue_credits
        from projects.review.services import CONSEQUENCES

        CONSEQUENCES["certify"] += [issue_certificate, issue_credits]
