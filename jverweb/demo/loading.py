"""Making the demo once, and setting its password at each start."""

from django.db import transaction

from jverweb.demo.cast import DEMO_USERS, make_cast
from jverweb.demo.stages import make_projects
from projects.models import Installation, User


@transaction.atomic
def load_demo(*, password: str) -> None:
    installation = Installation.lock()
    if not installation.is_demo:
        # Marked first, so that making the demo sends no mail.
        installation.is_demo = True
        installation.save()
        make_projects(make_cast(password))
    for user in User.objects.filter(username__in=DEMO_USERS):
        if not user.check_password(password):
            user.set_password(password)
            user.save()
