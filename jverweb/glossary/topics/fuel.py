"""Terms: fuel and equipment."""

from jverweb.glossary.terms import Term, Topic
from methodologies.engine.text import _

FUEL = Topic(
    _("燃料と設備"),
    "Fuel and equipment",
    (
        Term(
            "バイオマス",
            "biomass",
            _(
                "木や草など生き物に由来する燃料で、燃やして出るCO2は育つ間に吸収した分とつり合うものとして数えません。"
            ),
        ),
        Term(
            "単位発熱量",
            "heat value",
            _("燃料を 1 トンや 1 キロリットルなど、決まった量だけ燃やしたときに出る熱の量です。"),
            reading="たんいはつねつりょう",
            also=("発熱量",),
        ),
        Term(
            "高位発熱量",
            "higher heating value",
            _("燃やしたときに出る水蒸気がもつ熱まで含めた発熱量で、総発熱量ともいいます。"),
            reading="こういはつねつりょう",
            code="hhv",
            also=("総発熱量", "HHV"),
        ),
        Term(
            "低位発熱量",
            "lower heating value",
            _("水蒸気として逃げる熱を除いた発熱量で、真発熱量ともいいます。"),
            reading="ていいはつねつりょう",
            code="lhv",
            also=("真発熱量", "LHV"),
        ),
        Term(
            "GJ",
            "GJ",
            _("熱の量の単位で、1 GJ は 1,000 MJ（メガジュール）、灯油ならおよそ27リットル分です。"),
            reading="ギガジュール",
            also=("MJ",),
        ),
        Term("Nm3", "Nm3", _("0℃、1気圧の状態に直したガスの体積（m3）です。"), reading="ノルマルりゅうべい"),
        Term(
            "絶対圧",
            "absolute pressure",
            _(
                "真空を0として測る圧力で、ふつうの圧力計の値（ゲージ圧）に大気圧の約101 kPa を足したものです。"
            ),
            code="pressure",
        ),
        Term(
            "含水率",
            "moisture content",
            _("水分を含んだままの重さのうち、水が占める割合です（湿量基準）。"),
            reading="がんすいりつ",
            code="moisture",
        ),
        Term(
            "絶乾",
            "oven-dry",
            _("木を乾かしきって、水分がまったくなくなった状態です。"),
            reading="ぜっかん",
            code="dry",
            also=("dry-t",),
        ),
        Term(
            "湿潤ベース",
            "wet basis",
            _("乾かさず、水分を含んだままの重さをもとにした値であることを表します。"),
            reading="しつじゅんベース",
            code="wet",
        ),
        Term(
            "容積密度",
            "wood density",
            _("すき間を除いた木 1 m3 を、乾かしきったときの重さです。"),
            reading="ようせきみつど",
            code="density",
            also=("density (measured)", "density (t/m3)", "density (dry-t/m3)"),
        ),
        Term(
            "荷姿",
            "package",
            _("束、ラック、箱など、薪を売るときのひとまとまりの形と大きさです。"),
            reading="にすがた",
            unlike=("checking the package", "in the package", "this package"),
        ),
        Term(
            "代替燃料",
            "fuel replaced",
            _("この取り組みがなければ使っていたはずの、灯油やガスなどの燃料です。"),
            reading="だいたいねんりょう",
            code="replaced",
            also=("代替する化石燃料", "代替される化石燃料", "fuels replaced"),
        ),
        Term(
            "未利用材",
            "unused wood",
            _("この取り組みがなければ、使われずに放置されたり捨てられたりしていた木材です。"),
            code="unused",
            also=("unused Japanese wood",),
        ),
        Term(
            "林地残材",
            "forest residue",
            _("木を切った後、運び出されずに山に残された幹や枝葉です。"),
            reading="りんちざんざい",
        ),
        Term(
            "定格出力",
            "rated output",
            _("その設備が続けて出せる熱や電気の大きさで、カタログや銘板に書かれています。"),
            reading="ていかくしゅつりょく",
        ),
        Term(
            "COP",
            "COP",
            _("エアコンなどが、使った電気の何倍の熱を出せるかを表す数です。"),
            reading="シーオーピー",
            code="cop",
        ),
        Term(
            "専焼",
            "burning biomass only",
            _("化石燃料を混ぜず、バイオマスだけを燃やすことです。"),
            reading="せんしょう",
            code="biomass_only",
            also=("burns biomass only",),
        ),
        Term(
            "混焼",
            "co-firing",
            _("バイオマスと化石燃料を、同じ設備で一緒に燃やすことです。"),
            reading="こんしょう",
            code="cofired",
        ),
        Term(
            "助燃材",
            "support fuel",
            _("火をつけるときや火力が足りないときに、補って燃やす化石燃料です。"),
            reading="じょねんざい",
            code="auxiliary",
            also=("助燃",),
            unlike=("補助燃料",),
        ),
        Term(
            "補機",
            "auxiliary equipment",
            _("ポンプ、送風機、制御装置など、ボイラーや発電機を動かすために必要な付属の機器です。"),
            reading="ほき",
            code="auxiliary",
        ),
        Term(
            "余剰熱量",
            "surplus heat",
            _("作ったものの使わずに捨てた熱で、削減量には数えません。"),
            reading="よじょうねつりょう",
            code="surplus",
        ),
    ),
)
