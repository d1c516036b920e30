from django.urls import path

from projects.plans import views

urlpatterns = [
    path("projects/", views.projects, name="projects"),
    path("projects/new/", views.new_project, name="project-new"),
    path("projects/<int:project_id>/", views.project_page, name="project"),
    path("projects/<int:project_id>/plan/steps/<slug:key>/", views.step_page, name="plan-step"),
    path("projects/<int:project_id>/plan/estimate/", views.estimate_page, name="estimate"),
    path(
        "projects/<int:project_id>/plan/estimate/terms/<slug:term_id>/",
        views.estimate_term,
        name="estimate-term",
    ),
    path("projects/<int:project_id>/plan/preview.pdf", views.plan_preview, name="plan-preview"),
    path("projects/<int:project_id>/plan/submit/", views.submit_plan, name="plan-submit"),
    path("projects/<int:project_id>/plan/shelve/", views.shelve_plan, name="plan-shelve"),
]
