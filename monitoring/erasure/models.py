from django.db import models


class RetentionTime(models.Model):
    """How long a scheme keeps households' details. No methodology states it, so there is no default."""

    scheme = models.CharField(max_length=64, unique=True)
    years = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return self.scheme


class FileToDelete(models.Model):
    """Written with an erasure and removed after the file, so that a crash between the two forgets none."""

    name = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.name
