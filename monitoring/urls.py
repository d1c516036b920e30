from django.urls import include, path

urlpatterns = [
    path("", include("monitoring.api.urls")),
    path("", include("monitoring.certificates.urls")),
    path("", include("monitoring.entries.urls")),
    path("", include("monitoring.erasure.urls")),
    path("", include("monitoring.periods.urls")),
    path("", include("monitoring.reports.urls")),
    path("", include("monitoring.imports.urls")),
    path("", include("monitoring.credits.urls")),
    path("", include("monitoring.public.urls")),
    path("", include("monitoring.packages.urls")),
]
