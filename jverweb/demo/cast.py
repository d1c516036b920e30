"""The demo's people and organisations."""

from dataclasses import dataclass

from projects.accounts import services as accounts
from projects.accounts.contact import set_contact
from projects.models import Role, User

DEMO_USERS = ("operator", "operator2", "verifier", "admin")


@dataclass(frozen=True)
class Cast:
    admin: User
    seller: User
    cooperative: User
    verifier: User


def make_cast(password: str) -> Cast:
    admin = accounts.create_first_administrator(
        username="admin", name="見本 管理子", email="admin@example.com", password=password
    )
    set_contact(actor=admin, raw={"run_by": "見本町 環境課（架空）", "contact": "kankyo@example.com"})

    def member(organisation_name: str, role: Role, username: str, name: str) -> User:
        organisation = accounts.save_organisation(
            actor=admin, name=organisation_name, is_verifier=role == Role.VERIFIER
        )
        token = accounts.invite(
            actor=admin, email=f"{username}@example.com", role=role, organisation=organisation
        )
        return accounts.accept_invitation(token=token, username=username, name=name, password=password)

    return Cast(
        admin,
        member("見本薪販売株式会社（架空）", Role.OPERATOR, "operator", "見本 薪太郎"),
        member("見本森林組合（架空）", Role.OPERATOR, "operator2", "見本 森子"),
        member("見本検証センター（架空）", Role.VERIFIER, "verifier", "見本 検一"),
    )
