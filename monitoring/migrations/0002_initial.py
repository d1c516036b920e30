import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("methodologies", "0001_initial"),
        ("monitoring", "0001_initial"),
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="apitoken",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="api_tokens",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="batch",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="projects.project"
            ),
        ),
        migrations.AddField(
            model_name="blockrevision",
            name="project",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="projects.project",
            ),
        ),
        migrations.AddField(
            model_name="certificate",
            name="submission",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="certificate",
                to="projects.submission",
            ),
        ),
        migrations.AddField(
            model_name="claim",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="claims", to="projects.submission"
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="participant",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="entries",
                to="projects.participant",
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="project",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="entries",
                to="projects.project",
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="added_set",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="methodologies.defaultvalueset",
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="applied_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="corrects",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="methodologies.defaultvalueset",
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="created_by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="evidence",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="projects.evidence",
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="project",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="imports",
                to="projects.project",
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="source",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="entries",
                to="monitoring.import",
            ),
        ),
        migrations.AddField(
            model_name="importchange",
            name="replaces",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="replacements",
                to="monitoring.import",
            ),
        ),
        migrations.AddField(
            model_name="importchange",
            name="upload",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="changes", to="monitoring.import"
            ),
        ),
        migrations.AddField(
            model_name="issuance",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="issuances",
                to="projects.submission",
            ),
        ),
        migrations.AddField(
            model_name="batch",
            name="issuance",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="monitoring.issuance"
            ),
        ),
        migrations.CreateModel(
            name="Retirement",
            fields=[
                (
                    "movement",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="retirement",
                        serialize=False,
                        to="monitoring.movement",
                    ),
                ),
                ("beneficiary", models.CharField(max_length=200)),
                ("purpose", models.CharField(max_length=200)),
                ("is_public", models.BooleanField(default=False)),
                ("salt", models.CharField(max_length=32)),
                ("pdf", models.BinaryField()),
                ("pdf_sha256", models.CharField(max_length=64)),
            ],
        ),
        migrations.AddField(
            model_name="movement",
            name="actor",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="movement",
            name="batch",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="movements", to="monitoring.batch"
            ),
        ),
        migrations.AddField(
            model_name="movement",
            name="receiver",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="projects.organisation",
            ),
        ),
        migrations.AddField(
            model_name="movement",
            name="sender",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="projects.organisation",
            ),
        ),
        migrations.AddField(
            model_name="period",
            name="document",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="period", to="projects.document"
            ),
        ),
        migrations.AddField(
            model_name="period",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="periods", to="projects.project"
            ),
        ),
        migrations.AddField(
            model_name="movement",
            name="corrects",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="cancellations",
                to="monitoring.period",
            ),
        ),
        migrations.AddField(
            model_name="issuance",
            name="period",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="issuances", to="monitoring.period"
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="period",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="monitoring.period",
            ),
        ),
        migrations.AddField(
            model_name="blocktally",
            name="period",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="monitoring.period",
            ),
        ),
        migrations.AddField(
            model_name="rememberedmapping",
            name="organisation",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="projects.organisation",
            ),
        ),
        migrations.AddConstraint(
            model_name="blockrevision",
            constraint=models.UniqueConstraint(fields=("project", "block"), name="one_revision_per_block"),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                fields=["project", "kind", "first_day", "last_day"], name="entries_by_kind_and_day"
            ),
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(
                fields=("project", "reference"), name="one_entry_per_reference"
            ),
        ),
        migrations.AddConstraint(
            model_name="batch",
            constraint=models.UniqueConstraint(
                fields=("project", "vintage", "first"), name="numbering_never_forks"
            ),
        ),
        migrations.AddConstraint(
            model_name="batch",
            constraint=models.CheckConstraint(
                condition=models.Q(("first__lte", models.F("last"))), name="batch_not_empty"
            ),
        ),
        migrations.AddConstraint(
            model_name="period",
            constraint=models.CheckConstraint(
                condition=models.Q(("first_day__lte", models.F("last_day"))), name="period_days_in_order"
            ),
        ),
        migrations.AddConstraint(
            model_name="movement",
            constraint=models.UniqueConstraint(fields=("batch", "sequence"), name="ledger_never_forks"),
        ),
        migrations.AddConstraint(
            model_name="movement",
            constraint=models.UniqueConstraint(
                fields=("batch", "request_key"), name="one_movement_per_request"
            ),
        ),
        migrations.AddConstraint(
            model_name="issuance",
            constraint=models.UniqueConstraint(
                condition=models.Q(("release_reason", "")),
                fields=("submission",),
                name="a_version_issues_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="blocktally",
            constraint=models.UniqueConstraint(fields=("period", "block"), name="one_tally_per_block"),
        ),
        migrations.AddConstraint(
            model_name="rememberedmapping",
            constraint=models.UniqueConstraint(
                fields=("organisation", "table"), name="one_mapping_per_table"
            ),
        ),
        migrations.AddConstraint(
            model_name="rememberedmapping",
            constraint=models.UniqueConstraint(
                condition=models.Q(("organisation", None)),
                fields=("table",),
                name="one_shared_mapping_per_table",
            ),
        ),
    ]
