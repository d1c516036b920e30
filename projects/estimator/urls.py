from django.urls import path

from projects.estimator import views

urlpatterns = [
    path("estimator/", views.start, name="estimator"),
    path("estimator/<slug:activity>/", views.questions, name="estimator-questions"),
    path("estimator/<slug:activity>/<str:methodology_id>/", views.figure_page, name="estimator-figure"),
    path("estimator/<slug:activity>/<str:methodology_id>/draft/", views.draft, name="estimator-draft"),
]
