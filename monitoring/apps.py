from django.apps import AppConfig


class MonitoringConfig(AppConfig):
    name = "monitoring"

    def ready(self) -> None:
        from monitoring.certificates.services import issue_certificate
        from projects.review.services import CONSEQUENCES

        CONSEQUENCES["certify"].append(issue_certificate)
