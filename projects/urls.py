from django.urls import include, path

urlpatterns = [
    path("", include("projects.accounts.urls")),
    path("", include("projects.audit.urls")),
    path("", include("projects.defaults.urls")),
    path("", include("projects.estimator.urls")),
    path("", include("projects.evidence.urls")),
    path("", include("projects.participants.urls")),
    path("", include("projects.plans.urls")),
    path("", include("projects.review.urls")),
    path("", include("projects.security.urls")),
    path("", include("projects.tasks.urls")),
]
