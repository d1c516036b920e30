from django.urls import path

from projects.review import views
from projects.review.comments import views as comments
from projects.review.notices import views as notices

urlpatterns = [
    path("review/", views.queue, name="review-queue"),
    path("submissions/<int:submission_id>/", views.submission, name="submission"),
    path("submissions/<int:submission_id>/document.pdf", views.pdf, name="submission-pdf"),
    path("submissions/<int:submission_id>/dossier.zip", views.dossier, name="submission-dossier"),
    path("submissions/<int:submission_id>/project.json", views.project_file, name="submission-project-file"),
    path("submissions/<int:submission_id>/terms/<slug:term_id>/", views.term, name="submission-term"),
    path("submissions/<int:submission_id>/moves/<slug:move>/", views.move_page, name="submission-move"),
    path("submissions/<int:submission_id>/comments/", comments.comments, name="submission-comments"),
    path("public/plans/", comments.public_plans, name="public-plans"),
    path("public/plans/<int:submission_id>/", comments.public_plan, name="public-plan"),
    path("notices/", notices.notices, name="notices"),
]
