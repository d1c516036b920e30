from django.urls import path

from monitoring.periods import views

urlpatterns = [
    path("projects/<int:project_id>/periods/", views.periods, name="periods"),
    path("projects/<int:project_id>/periods/new/", views.new_period, name="period-new"),
    path("periods/<int:period_id>/", views.period_page, name="period"),
    path("periods/<int:period_id>/days/", views.change_days, name="period-days"),
    path("periods/<int:period_id>/settings/", views.change_settings, name="period-settings"),
    path("periods/<int:period_id>/delete/", views.delete_period, name="period-delete"),
    path("periods/<int:period_id>/terms/<slug:term_id>/", views.term, name="period-term"),
    path("periods/<int:period_id>/project.json", views.project_file, name="period-project-file"),
]
