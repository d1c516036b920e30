import pytest
from django.urls import reverse
from django.utils import timezone

from monitoring.credits.services import publish_retirement
from monitoring.erasure.retention import set_retention
from monitoring.imports.services import for_participants
from projects.models import Project
from projects.review.policy import assign_verifier, set_policy
from tests import scenes
from tests.monitoring.credits import scenes as credits
from tests.monitoring.imports.scenes import previewed
from tests.projects.consent_scenes import query_count
from tests.projects.lists.reading import exported, listed

NONSENSE = ["\0", "-", "--name", "9" * 5000, "²", "%_\\'\"", " ".join(map(chr, range(0x4E00, 0x4F00)))]
SERIALS = "JW-999999999999999-9999-999999999999999"


@pytest.fixture
def batch(admin, operator, plain_pdfs):
    year = credits.open_year(operator, credits.plant(admin, operator))
    credits.certify(admin, operator, year, 100)
    return credits.batches(year)[0]


def rename_working_copy(project_id):
    Project.objects.filter(pk=project_id).update(name="未提出の名前")


def test_every_order_filter_and_export_works_and_nonsense_is_ignored(
    admin, operator, outsider, period, batch, signed_in
):
    project, own, desk = period.project, signed_in(operator), signed_in(admin)
    credits.retire(operator, batch, 5)
    credits.transfer(operator, batch, outsider, 7)
    set_retention(actor=admin, scheme=project.methodology.scheme, years=5)
    previewed(operator, for_participants(project), "参加者ID,氏名\n9,見本\n")
    plain = ["projects", "notices", "credits", "credit-history"]
    plain += ["public-projects", "public-issuances", "public-retirements"]
    of_project = [
        "periods",
        "participants",
        "consent-requests",
        "participant-import",
        "project-history",
        "erasure",
    ]
    pages = [
        *((own, reverse(name)) for name in plain),
        *((own, reverse(name, args=[project.pk])) for name in of_project),
        (own, reverse("entries", args=[period.pk, "firewood_sale"])),
        (own, batch.get_absolute_url()),
        *(
            (desk, reverse(name))
            for name in ("review-queue", "organisations", "installation-history", "credits")
        ),
    ]
    for client, url in pages:
        everything = {"status": "any"}  # for the queue
        shown = client.get(url, everything).context["list"]
        listing, rows = shown.listing, {each.pk for each in shown.page}
        assert rows or "consent" in url, url
        for key in listing.orders:
            assert {each.pk for each in listed(client, url, **everything, order=f"-{key}")} == rows, (
                url,
                key,
            )
        for each in listing.filters:
            for value in list(each.options)[:3]:
                assert {row.pk for row in listed(client, url, **everything | {each.key: value})} <= rows
        names = ["q", "order", "page", "format", *(each.key for each in listing.filters)]
        for shift in (0, 3, 6):
            values = (NONSENSE * 3)[shift:]
            assert client.get(url, dict(zip(names, values, strict=False))).status_code == 200
        if listing.search:
            assert listed(client, url, q=SERIALS) == []
        if listing.export:
            assert len(exported(client, url, **everything)) == len(rows)
            assert b"".join(client.get(url, everything | {"format": "xlsx"}).streaming_content)[:2] == b"PK"


def test_a_verifier_searches_the_submitted_name_only(admin, operator, draft, plain_pdfs, signed_in):
    verifier = scenes.verifier(admin)
    set_policy(actor=admin, scheme="jver", comment_days=0, needs_verifier=True)
    document = scenes.submit_plan(actor=operator, project=draft).document
    assign_verifier(actor=admin, document=document, verifier=verifier.organisation)
    rename_working_copy(draft.pk)
    client, url = signed_in(verifier), reverse("review-queue")
    assert listed(client, url, q="未提出") == []
    assert listed(client, url, q=draft.name) == [document]
    assert [row[1] for row in exported(client, url)] == [draft.name]


def test_the_public_finds_only_what_was_published(operator, batch, client):
    credits.retire(operator, batch, 5)
    rename_working_copy(batch.project_id)
    for name in ("public-projects", "public-issuances", "public-retirements"):
        assert listed(client, reverse(name), q="未提出") == []
        assert len(listed(client, reverse(name), q=batch.project_name)) == 1
    url, private = (
        reverse("public-retirements"),
        [credits.PERSON, credits.OCCASION, operator.organisation.name],
    )
    assert [listed(client, url, q=words) for words in private] == [[], [], []]
    assert exported(client, url)[0][-3:] == ["非公開"] * 3
    retired = batch.movements.last()
    publish_retirement(actor=operator, retirement=retired.retirement, is_public=True)
    assert [listed(client, url, q=words) for words in private] == [[retired]] * 3
    assert exported(client, url)[0][-3:] == private


def test_a_holder_finds_and_exports_only_their_own_credits(operator, outsider, batch, signed_in):
    credits.retire(operator, batch, 5)
    credits.transfer(operator, batch, outsider, 7)
    issued, retired, transferred = batch.movements.all()
    own, other, url = signed_in(operator), signed_in(outsider), reverse("credit-history")
    assert listed(own, url, q=credits.PERSON) == listed(own, url, kind="retired") == [retired]
    assert listed(own, url, q=f"ｊｗ-{batch.project_id}-2011-6") == [transferred, issued]
    assert listed(other, url, q=credits.PERSON) == []
    assert [row[1] for row in exported(other, url)] == ["移転"]
    assert [exported(each, reverse("credits"))[0][-1] for each in (own, other)] == ["88", "7"]


def test_the_history_by_kind_month_and_words(operator, period, signed_in):
    client, url = signed_in(operator), reverse("project-history", args=[period.project_id])
    (saved,) = listed(client, url, action="entry.saved")
    assert listed(client, url, q="記録を保存 ｓ１") == [saved]
    assert saved in listed(client, url, month=f"{timezone.localdate(saved.at):%Y-%m}")
    assert [row[-1] for row in exported(client, url, action="entry.saved")] == [saved.sha256]
    assert listed(client, url, q=scenes.NAME) == []


def test_more_rows_take_no_more_queries(admin, operator, outsider, batch, signed_in):
    credits.retire(operator, batch, 1)
    names = [
        "projects",
        "credits",
        "credit-history",
        "public-projects",
        "public-issuances",
        "public-retirements",
    ]
    client, urls = signed_in(admin), [*map(reverse, names), f"{reverse('review-queue')}?status=any"]
    few = [query_count(client, url) for url in urls]
    year = credits.open_year(outsider, credits.plant(admin, outsider))
    credits.certify(admin, outsider, year, 10)
    for _each in range(6):
        credits.retire(outsider, credits.batches(year)[0], 1)
    assert [query_count(client, url) for url in urls] == few


def test_the_erasure_list_is_searched_filtered_and_sorted_too(admin, operator, period, signed_in):
    project = period.project
    scenes.household(operator, project, "002", name="髙橋 みほん")
    set_retention(actor=admin, scheme=project.methodology.scheme, years=0)

    def codes(**query):
        return [
            each.code for each in listed(signed_in(operator), reverse("erasure", args=[project.pk]), **query)
        ]

    assert codes() == codes(order="-id") == ["002", "001"]
    assert codes(q="高橋ﾐﾎﾝ") == codes(state="due") == ["002"]
    assert codes(state="undecided") == ["001"]  # their report is still open
