from django.urls import path

from projects.defaults import views

urlpatterns = [
    path("methodologies/", views.methodologies, name="methodologies"),
    path("methodologies/<slug:methodology_id>/", views.methodology, name="methodology"),
    path("defaults/", views.default_tables, name="default-tables"),
    path("defaults/<int:set_id>/", views.default_set, name="default-set"),
    path("defaults/<int:set_id>/correct/", views.correct, name="default-set-correct"),
]
