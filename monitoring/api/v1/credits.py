"""Credits: holdings, movements, transfer and retirement."""

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Query, Router

from methodologies.engine.reading import Reading
from monitoring.api import retries
from monitoring.api.bodies import checked
from monitoring.api.v1 import shapes
from monitoring.api.v1.common import GIVES_PDF, REQUIRED_KEY, Id, Json, Paging, show_organisation, takes
from monitoring.credits import ledger, records, serials, services, views
from monitoring.credits.models import Batch, Movement
from projects.models import User
from projects.web import Request

router = Router(tags=["credits"], by_alias=True)


def _batches(user: User) -> QuerySet[Batch]:
    return Batch.objects.visible_to(user).described()


def _show_batch(user: User, batch: Batch) -> Json:
    return {
        "id": batch.pk,
        "project": batch.project_id,
        "project_name": batch.project_name,
        "vintage": batch.vintage,
        "serials": str(batch.serials),
        "holdings": [
            {
                "organisation": holder,
                "tonnes": serials.count(ranges),
                "serials": [str(each) for each in batch.numbered(ranges)],
            }
            for holder, ranges in ledger.visible_holdings(batch, user).items()
        ],
    }


def _show_movement(movement: Movement) -> Json:
    return {
        "id": movement.pk,
        "batch": movement.batch_id,
        "kind": movement.kind,
        "sender": show_organisation(movement.sender),
        "receiver": show_organisation(movement.receiver),
        "tonnes": movement.tonnes,
        "serials": [str(each) for each in movement.serials],
        "at": movement.at.isoformat(),
    }


def _spent_from(request: Request, batch_id: int) -> tuple[Batch, str]:
    """The batch, and the key by which the ledger itself knows a repeated request."""
    found = get_object_or_404(_batches(request.user), pk=batch_id)
    services.account_of(request.user)
    return found, f"api:{request.headers.get(retries.HEADER)}"


@router.get("/credits/batches", response=shapes.Page[shapes.Batch])
def batches(request: Request, paging: Query[Paging]) -> Json:
    """The batches of which the organisation holds or once held a part."""
    services.require_ledger_access(request.user)
    found = _batches(request.user).prefetch_related("movements")
    return paging.of(found, lambda each: _show_batch(request.user, each))


@router.get("/credits/batches/{batch_id}", response=shapes.Batch)
def batch(request: Request, batch_id: Id) -> Json:
    return _show_batch(request.user, get_object_or_404(_batches(request.user), pk=batch_id))


@router.get("/credits/movements", response=shapes.Page[shapes.Movement])
def movements(request: Request, paging: Query[Paging]) -> Json:
    services.require_ledger_access(request.user)
    return paging.of(Movement.objects.visible_to(request.user).described(), _show_movement)


@router.post(
    "/credits/batches/{batch_id}/transfers",
    response={201: shapes.Movement},
    openapi_extra=takes("NewTransfer", REQUIRED_KEY),
)
def transfer(request: Request, batch_id: Id) -> HttpResponse:
    found, key = _spent_from(request, batch_id)

    def act(body: Json) -> Json:
        raw = checked(records.Transfer, body, Reading())
        return _show_movement(services.transfer(actor=request.user, batch=found, raw=raw, request_key=key))

    return retries.once(request, act, needs_key=True)


@router.post(
    "/credits/batches/{batch_id}/retirements",
    response={201: shapes.Movement},
    openapi_extra=takes("NewRetirement", REQUIRED_KEY),
)
def retire(request: Request, batch_id: Id) -> HttpResponse:
    """Cannot be undone. The retirement has the id of the movement."""
    found, key = _spent_from(request, batch_id)

    def act(body: Json) -> Json:
        raw = checked(records.Retiring, body, Reading())
        retired = services.retire(actor=request.user, batch=found, raw=raw, request_key=key)
        return _show_movement(retired.movement)

    return retries.once(request, act, needs_key=True)


@router.get("/credits/retirements/{retirement_id}", response=shapes.Retirement)
def retirement(request: Request, retirement_id: Id) -> Json:
    found = views.visible_retirement(request, retirement_id)
    return _show_movement(found.movement) | {
        "beneficiary": found.beneficiary,
        "purpose": found.purpose,
        "is_public": found.is_public,
        "certificate_sha256": found.movement.certificate_sha256,
    }


@router.get("/credits/retirements/{retirement_id}/certificate", openapi_extra=GIVES_PDF)
def retirement_certificate(request: Request, retirement_id: Id) -> HttpResponse:
    return views.retirement_certificate(request, retirement_id)
