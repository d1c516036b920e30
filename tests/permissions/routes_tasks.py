from monitoring.packages.views import Package
from projects.tasks.services import start_job
from tests.permissions.table import OWNER, Route


def prepare(world):
    """Of a file that the administrator and the verifier may ask for too: a job is still one user's."""
    world.job = start_job(work=Package(world.operator, submission_id=world.report.pk))


ROUTES = {name: Route(OWNER, lambda world: [world.job.pk]) for name in ("job", "job-file", "job-retry")}
