from django.urls import path

from monitoring.certificates import views

urlpatterns = [path("certificates/<int:certificate_id>/certificate.pdf", views.download, name="certificate")]
