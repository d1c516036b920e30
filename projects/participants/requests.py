"""A consent sent from the web counts only once an operator has confirmed it."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.folding import folded
from projects.models import Participant, Project, User
from projects.participants import consent, links, records, services
from projects.participants.consent import Kind
from projects.participants.households import household_key
from projects.participants.models import ConsentLink, ConsentRequest, PrivateLink

State = ConsentRequest.State
_MOST_CANDIDATES = 10


def pending(project: Project) -> QuerySet[ConsentRequest]:
    return project.consent_requests.filter(state=State.PENDING)


@transaction.atomic
@in_japanese()
def send_request(*, link: ConsentLink, raw: Raw, wording_version: str) -> str:
    """Returns the customer's private token. Looks at no participant, so it can reveal none."""
    project = Project.objects.lock(link.project_id)
    if links.consent_link_of(project) != link:
        raise NotNow(_("この受付は終了しました。事業者にお問い合わせください。"))
    wording = project.wordings.latest("version")
    if wording_version != str(wording.version):
        raise NotNow(
            _("このページを開いた後に、説明の文面が変わりました。読み直してから、もう一度送信してください。")
        )
    given: Any = records.participant_reading(project).load(records.request_record(project), raw)
    request = project.consent_requests.create(
        name=given.name,
        address=given.address,
        answers=records.answers_in(project, raw),
        pledges=list(records.PLEDGES),
        wording=wording,
    )
    return links.new_private_token(project, request=request)


def candidates(request: ConsentRequest) -> list[Participant]:
    """Who the sender may be: the same household first, then namesakes."""
    everyone = request.project.participants.select_related("merged_into")
    key, name = household_key(request.name, request.address), folded(request.name)
    same_household = everyone.filter(household_key=key)[:_MOST_CANDIDATES] if key else []
    namesakes = everyone.filter(search_key__contains=name)[:_MOST_CANDIDATES] if name else []
    return list(dict.fromkeys(each.merged_into or each for each in (*same_household, *namesakes)))


def _undecided(actor: User, request: ConsentRequest) -> ConsentRequest:
    actor.require_operator_of(request.project)
    current = pending(Project.objects.lock(request.project_id)).filter(pk=request.pk).first()
    if current is None:
        raise NotNow(_("この同意は、すでに確認済みか不受理になっています。"))
    return current


def _close(actor: User, request: ConsentRequest, state: State, outcome: object) -> None:
    request.state, request.name, request.address = state, "", ""
    request.save()
    log.record(actor, request.project, "consent_request.decided", request, after={state.label: outcome})


@transaction.atomic
@in_japanese()
def confirm_request(
    *, actor: User, request: ConsentRequest, raw: Raw, participant: Participant | None = None, code: str = ""
) -> Participant:
    """For `participant`, or else for a new one with the id `code`. `raw` adds to the customer's answers."""
    request = _undecided(actor, request)
    project = request.project
    raw = {**request.answers, **raw}
    added: Any = records.participant_reading(project).load(records.confirmation_record(project), raw)
    if request.withdrawn_at and added.earlier_sales_traceable:
        message = _("本人がすでに撤回しているため、この同意で以前の販売をさかのぼることはできません。")
        refuse("ineligible", "earlier_sales_traceable", message)
    if participant is None:
        person = {"id": code or services.next_code(project), "name": request.name, "address": request.address}
        participant = services.add_participant(actor=actor, project=project, raw=person)
    elif participant.project_id != project.pk:
        raise NotNow(_("ほかのプロジェクトの参加者には結び付けられません。"))
    participant = consent.locked_participant(actor, participant)

    withdrawal = consent.withdrawal_closing(participant, timezone.localdate(request.sent_at))
    consent.adopt_answers(actor, participant, raw)
    request.event = consent.append_event(
        actor,
        participant,
        Kind.GIVEN,
        date=timezone.localdate(request.sent_at),
        method="web",
        wording=request.wording,
        stove_only="stove_only" in request.pledges,
        earlier_sales_traceable=added.earlier_sales_traceable,
        answers=participant.answers,
    )
    if withdrawal and withdrawal.recorded_at >= request.sent_at:
        consent.repeat_withdrawal(actor, participant, withdrawal)
    if request.withdrawn_at:
        day = timezone.localdate(request.withdrawn_at)
        consent.append_event(None, participant, Kind.WITHDRAWN, date=day, recorded_at=request.withdrawn_at)
    PrivateLink.objects.filter(request=request).update(participant=participant)
    _close(actor, request, State.CONFIRMED, participant)
    return participant


@transaction.atomic
@in_japanese()
def decline_request(*, actor: User, request: ConsentRequest, not_a_participant: bool = False) -> None:
    """Declining would drop a withdrawal, so then the operator must state that it ends nobody's consent."""
    request = _undecided(actor, request)
    if request.withdrawn_at and not not_a_participant:
        message = _(
            "この方は同意を撤回しています。登録済みの参加者であれば、不受理にせず、その参加者に結び付けて撤回を反映してください。"
        )
        refuse("missing", "not_a_participant", message)
    request.answers = {}
    _close(actor, request, State.DECLINED, _("氏名、住所、回答を消去"))
