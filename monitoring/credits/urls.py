from django.urls import path

from monitoring.credits import correction_views, payout_views, views

urlpatterns = [
    path("credits/", views.holdings, name="credits"),
    path("credits/history/", views.history, name="credit-history"),
    path("credits/check/", correction_views.check, name="credit-check"),
    path("credits/<int:batch_id>/", views.batch_page, name="credit-batch"),
    path("credits/<int:batch_id>/transfer/", views.transfer, name="credit-transfer"),
    path("credits/<int:batch_id>/retire/", views.retire, name="credit-retire"),
    path("retirements/<int:retirement_id>/", views.retirement_page, name="retirement"),
    path(
        "retirements/<int:retirement_id>/certificate.pdf",
        views.retirement_certificate,
        name="retirement-certificate",
    ),
    path(
        "retirements/<int:retirement_id>/publish/",
        views.publication,
        {"is_public": True},
        name="retirement-publish",
    ),
    path(
        "retirements/<int:retirement_id>/unpublish/",
        views.publication,
        {"is_public": False},
        name="retirement-unpublish",
    ),
    path(
        "periods/<int:period_id>/credits/cancel/",
        correction_views.choose_cancellation,
        name="credit-cancellable",
    ),
    path(
        "periods/<int:period_id>/credits/cancel/<int:batch_id>/<int:holder_id>/",
        correction_views.cancel,
        name="credit-cancel",
    ),
    path(
        "periods/<int:period_id>/credits/release/<int:tonnes>/",
        correction_views.release,
        name="credit-release",
    ),
    path("periods/<int:period_id>/payout/", payout_views.payout, name="payout"),
    path("periods/<int:period_id>/payout/shares.xlsx", payout_views.workbook, name="payout-workbook"),
    path(
        "periods/<int:period_id>/payout/statements-<int:first>-<int:last>.pdf",
        payout_views.statements,
        name="payout-statements",
    ),
]
