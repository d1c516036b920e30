"""Derived data: both tables may be emptied together at any time."""

from django.db import models

# Entries fall into blocks by their participant, so that one edit makes only one block's tally stale.
BLOCKS = 16
NOBODYS_BLOCK = BLOCKS


class BlockRevision(models.Model):
    """Counts the changes to a block's entries and participants. Only the database's triggers write it."""

    project = models.ForeignKey(
        "projects.Project", models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    block = models.PositiveSmallIntegerField()
    revision = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "block"], name="one_revision_per_block")]

    def __str__(self) -> str:
        return f"{self.block}@{self.revision}"


class BlockTally(models.Model):
    """Like entries of one block, grouped. It holds inputs only, so no setting or rule can make it stale."""

    period = models.ForeignKey("monitoring.Period", models.CASCADE, related_name="+", db_index=False)
    block = models.PositiveSmallIntegerField()
    made_from = models.TextField()  # the block's revision, the period's days and the format
    groups = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["period", "block"], name="one_tally_per_block")]

    def __str__(self) -> str:
        return f"{self.block}: {self.made_from}"
