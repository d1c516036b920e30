from django.urls import path

from projects.review import move_views, policy_views, queue, views
from projects.review.comments import views as comments
from projects.review.findings import views as findings
from projects.review.matches import views as matches
from projects.review.notices import views as notices

urlpatterns = [
    path("review/", queue.queue, name="review-queue"),
    path("review/policies/", policy_views.policies, name="review-policies"),
    path("review/policies/<slug:scheme>/", policy_views.edit_policy, name="review-policy"),
    path("submissions/<int:submission_id>/", views.submission, name="submission"),
    path("submissions/<int:submission_id>/document.pdf", views.pdf, name="submission-pdf"),
    path("submissions/<int:submission_id>/dossier.zip", views.dossier, name="submission-dossier"),
    path("submissions/<int:submission_id>/project.json", views.project_file, name="submission-project-file"),
    path("submissions/<int:submission_id>/terms/<slug:term_id>/", views.term, name="submission-term"),
    path("submissions/<int:submission_id>/moves/<slug:move>/", move_views.move_page, name="submission-move"),
    path("submissions/<int:submission_id>/comments/", comments.comments, name="submission-comments"),
    path("submissions/<int:submission_id>/changes/", views.changes, name="submission-changes"),
    path("submissions/<int:submission_id>/matches/", matches.matches_page, name="submission-matches"),
    path("submissions/<int:submission_id>/verifier/", policy_views.assign, name="submission-verifier"),
    path("submissions/<int:submission_id>/findings/new/", findings.new_finding, name="finding-new"),
    path("findings/<int:finding_id>/", findings.finding_page, name="finding"),
    path("public/plans/", comments.public_plans, name="public-plans"),
    path("public/plans/<int:submission_id>/", comments.public_plan, name="public-plan"),
    path("notices/", notices.notices, name="notices"),
]
