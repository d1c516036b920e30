from django.urls import path

from monitoring.entries import typing_views, views

urlpatterns = [
    path("periods/<int:period_id>/entry/", views.find_entry, name="entry-find"),
    path("periods/<int:period_id>/entries/<slug:kind>/", views.entries, name="entries"),
    path("periods/<int:period_id>/entries/<slug:kind>/new/", views.edit_entry, name="entry-new"),
    path(
        "periods/<int:period_id>/entries/<slug:kind>/typing/", typing_views.type_entries, name="entry-typing"
    ),
    path("periods/<int:period_id>/entries/<slug:kind>/<int:entry_id>/", views.edit_entry, name="entry-edit"),
    path(
        "periods/<int:period_id>/entries/<slug:kind>/<int:entry_id>/delete/",
        views.delete_entry,
        name="entry-delete",
    ),
]
