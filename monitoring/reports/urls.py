from django.urls import path

from monitoring.reports import views

urlpatterns = [
    path("reports/<int:document_id>/", views.report, name="report"),
    path("periods/<int:period_id>/report/preview.pdf", views.report_preview, name="report-preview"),
    path("periods/<int:period_id>/report/submit/", views.submit_report, name="report-submit"),
]
