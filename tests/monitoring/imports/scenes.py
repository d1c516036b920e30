"""Imports taken through the real services and the real queue."""

from django.core.files.base import ContentFile

from monitoring.imports import services
from tests.scenes import fresh, work

SALES = "伝票番号,販売日,参加者ID,荷姿,数量,樹種\n"
ROSTER = "参加者ID,氏名,代替燃料,同意日,同意方法,ストーブ専用,撤回日\n"


def sales(period):
    return services.for_entries(fresh(period), "firewood_sale")


def previewed(actor, upload, content, name="表.csv", set_details=None, **options):
    file = ContentFile(content.encode() if isinstance(content, str) else content, name)
    upload = services.start_import(actor=actor, upload=upload, file=file, set_details=set_details)
    if options:
        services.read_again(actor=actor, upload=upload, options=options)
    work()
    upload = fresh(upload)
    assert upload.state == "previewed", upload.message
    return upload


def confirmed(actor, upload):
    assert upload.preview["errors"] == []
    services.confirm_import(actor=actor, upload=upload, seen=upload.preview["fingerprint"])
    work()
    return fresh(upload)


def applied(actor, upload, content, **more):
    upload = confirmed(actor, previewed(actor, upload, content, **more))
    assert upload.state == "applied", upload.message
    return upload


def counts(upload):
    return {key: count for key, count in upload.preview["counts"].items() if count}


def errors(upload):
    return [(each["row"], each["column"], each["value"]) for each in upload.preview["errors"]]


def downloaded(client, url):
    response = client.get(url)
    assert response.status_code == 200
    return b"".join(response.streaming_content)
