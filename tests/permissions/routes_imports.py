from methodologies.models import DefaultValueSet
from monitoring.imports import services
from tests.monitoring.imports.scenes import previewed
from tests.permissions.table import ADMIN, OWNER, SIGNED_IN, Route
from tests.scenes import ADDRESS


def prepare(world):
    roster = f"参加者ID,氏名,住所,同意日,同意方法\n901,見本,{ADDRESS},,\n902,見本,{ADDRESS},いつか,署名\n"
    world.upload = previewed(world.operator, services.for_participants(world.project), roster)


def project(world):
    return [world.project.pk]


def entries(world):
    return [world.period.pk, "firewood_sale"]


def default_set(world):
    return [DefaultValueSet.objects.first().pk]


def upload(world):
    return [world.upload.pk]


ROUTES = {
    "participant-import": Route(OWNER, project),
    "participant-template": Route(OWNER | ADMIN, project),
    "participant-export": Route(OWNER | ADMIN, project),
    "entry-import": Route(OWNER, entries),
    "entry-template": Route(OWNER | ADMIN, entries),
    "entry-export": Route(OWNER | ADMIN, entries),
    "entry-typing": Route(OWNER, entries),
    "default-set-import": Route(ADMIN, default_set, private=False),
    "default-set-template": Route(SIGNED_IN, default_set, private=False),
    "default-set-export": Route(SIGNED_IN, default_set, private=False),
    "import": Route(OWNER | ADMIN, upload),
    "import-original": Route(OWNER | ADMIN, upload),
    "import-errors": Route(OWNER | ADMIN, upload),
    "import-reading": Route(OWNER, upload),
    "import-apply": Route(OWNER, upload),
    "import-retry": Route(OWNER, upload),
    "import-undo": Route(OWNER, upload),
    "import-discard": Route(OWNER, upload),
}
