"""`python -m tests.stored_data.making NAME` adds a sample of what this code stores. Never remake an earlier one."""

import json
import secrets
import sys
import tempfile
from pathlib import Path
from unittest import mock

from jverweb.commands import starting

HERE = Path(__file__).parent


def more_than_the_demo():
    """Imports, a merge, a scan, an erasure, a token and a second factor."""
    from monitoring.api.tokens.services import create_token
    from monitoring.imports.services import for_participants
    from projects.evidence.uploads import store
    from projects.models import User
    from projects.participants.merging import merge_participants
    from projects.security.two_factor import pending_device
    from tests import scenes
    from tests.monitoring.erasure.scenes import erase, keep_for
    from tests.monitoring.imports.scenes import ROSTER, SALES, applied, sales

    admin, operator = User.objects.get(username="admin"), User.objects.get(username="operator")
    project = scenes.register(admin, operator, scenes.written_plan(operator))
    period = scenes.one_household(operator, project)
    roster = "002,見本 二郎,LPG,2011-04-01,署名,はい,2012-01-10\n003,見本 三郎,,,,,\n004,見本 四郎,,,,,\n"
    applied(operator, for_participants(project), ROSTER + roster)
    applied(operator, sales(period), SALES + "S2,2011-12-02,002,束,2.5,ナラ\nS3,2012-02-02,002,束,40,\n")
    people = project.participants
    merge_participants(actor=operator, kept=people.get(code="003"), duplicate=people.get(code="004"))
    scenes.household(operator, project, "005", name="見本 五郎", address="架空郡見本町5-5")
    keep_for(admin, project, 1)
    erase(operator, project, "005")
    store(actor=operator, project=project, item="consent", file=scenes.scan())
    create_token(actor=operator, name="見本の通販サイト")
    pending_device(operator)


def main(name):
    folder = HERE / name
    folder.mkdir()
    with tempfile.TemporaryDirectory() as data, starting.installation(Path(data)):
        starting.migrate(demo=True)
        from jverweb.backups.writing import write_backup
        from jverweb.demo.loading import load_demo
        from tests.stored_data.figures import figures

        # Real PDFs would make the sample many megabytes. A stored one is only ever hashed and handed out.
        with mock.patch("projects.pdf.rendering.html_to_pdf", lambda html: b"%PDF-" + secrets.token_bytes(8)):
            load_demo(password=secrets.token_urlsafe())
            more_than_the_demo()
        found = json.dumps(figures(), ensure_ascii=False, indent=1)
        (folder / "figures.json").write_text(f"{found}\n", encoding="utf-8")
        write_backup(folder / "backup.zip")


if __name__ == "__main__":
    main(*sys.argv[1:])
