from django.urls import path

from monitoring.imports import export_views, views

_LISTS = {
    "participant": "projects/<int:project_id>/participants",
    "entry": "periods/<int:period_id>/entries/<slug:kind>",
    "default-set": "defaults/<int:set_id>",
}

urlpatterns = [
    *(
        route
        for name, place in _LISTS.items()
        for route in (
            path(f"{place}/import/", views.new_import, name=f"{name}-import"),
            path(f"{place}/import/template/", export_views.export, {"empty": True}, name=f"{name}-template"),
            path(f"{place}/export/", export_views.export, name=f"{name}-export"),
        )
    ),
    path("imports/<int:import_id>/", views.import_page, name="import"),
    path("imports/<int:import_id>/reading/", views.reading, name="import-reading"),
    path("imports/<int:import_id>/apply/", views.proceed, name="import-apply"),
    path("imports/<int:import_id>/retry/", views.proceed, {"retry": True}, name="import-retry"),
    path("imports/<int:import_id>/undo/", views.undo, name="import-undo"),
    path("imports/<int:import_id>/discard/", views.discard, name="import-discard"),
    path("imports/<int:import_id>/original/", views.original, name="import-original"),
    path("imports/<int:import_id>/errors/", views.error_rows, name="import-errors"),
]
