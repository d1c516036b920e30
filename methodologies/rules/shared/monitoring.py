"""Rows of the monitoring plan that the J-VER texts have in common (clause 7 of each)."""

from methodologies.engine.dossier import Frequency, Parameter
from methodologies.engine.text import _
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.transport import Transport

JVER_EMISSION_PARAMETERS = (
    Parameter(
        "fuel_use",
        "FC",
        _("化石燃料の消費量"),
        "l, kg, m3",
        _("納品書または計量器の値を記録する。"),
        Frequency.MONTHLY,
        FuelUse,
        applies=lambda answers: answers.expects(FuelUse),
    ),
    Parameter(
        "electricity_use",
        "EC",
        _("電力の消費量"),
        "kWh",
        _("購入伝票か電力量計の値を記録する。測れない装置は最大消費電力と稼働時間から求める。"),
        Frequency.MONTHLY,
        ElectricityUse,
        applies=lambda answers: answers.expects(ElectricityUse),
    ),
    Parameter(
        "transport_fuel",
        "FC_運",
        _("運搬車両の燃料消費量"),
        "l",
        _("燃料の使用量で算定する運搬は、給油の伝票から記録する。"),
        Frequency.MONTHLY,
        Transport,
        covers=lambda entry: bool(entry.method == "fuel"),
        applies=lambda answers: answers.expects(Transport),
    ),
    Parameter(
        "transport_distance",
        "D_運",
        _("運搬車両の走行距離"),
        "km",
        _("走行メーターを読むか、地図で経路の距離を測る。"),
        Frequency.ON_CHANGE,
        applies=lambda answers: answers.expects(Transport),
    ),
    Parameter(
        "transport_economy",
        "AFC",
        _("運搬車両の燃費"),
        "km/l",
        _("給油量と走行距離の標本から求めるか、デフォルト値を使う。"),
        Frequency.YEARLY,
        applies=lambda answers: answers.expects(Transport),
    ),
    Parameter(
        "fuel_properties",
        "GCV, CEF",
        _("化石燃料の単位発熱量と排出係数"),
        "GJ/kl, tCO2/GJ",
        _("デフォルト値を使う。年100トン以上使う固体燃料だけは、仕入れごとの分析値を使う。"),
        Frequency.PER_DELIVERY,
    ),
)
