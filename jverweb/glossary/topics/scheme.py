"""Terms: the scheme and its steps."""

from jverweb.glossary.terms import Term, Topic
from methodologies.engine.text import _

SCHEME = Topic(
    _("制度と手続き"),
    "The scheme and its steps",
    (
        Term(
            "制度",
            "scheme",
            _("CO2の量の数え方と審査の手順を定めて、結果を認める国や県の仕組みです。"),
            in_place=False,
        ),
        Term(
            "J-VER",
            "J-VER",
            _(
                "国内で減らしたり吸収したりしたCO2をクレジットとして認めた環境省の制度で、2013年度に J-クレジット制度へ引き継がれました。"
            ),
            reading="ジェイバー",
            code="JVER",
        ),
        Term(
            "方法論",
            "methodology",
            _("どんな取り組みが対象になり、CO2の量をどう計算するかを定めた、制度の決まりです。"),
            also=("methodologies",),
        ),
        Term(
            "事業者",
            "operator",
            _("プロジェクトを行い、計画と報告を提出する会社、組合、自治体などです。"),
            in_place=False,
        ),
        Term(
            "管理者",
            "administrator",
            _("このサイトで組織を登録し、提出された計画と報告を審査する人です。"),
            in_place=False,
        ),
        Term("検証機関", "verifier", _("事業者から独立した立場で、計画や報告が正しいかを確かめる機関です。")),
        Term(
            "プロジェクト計画書",
            "project plan",
            _("何をして、CO2をどれだけ減らす見込みかを書き、最初に提出する書類です。"),
            code="plan",
            in_place=False,
        ),
        Term(
            "モニタリング計画",
            "monitoring plan",
            _("どの量を、誰が、どんな方法と頻度で測るかを前もって決めたものです。"),
            code="monitoring_plan, annex",
        ),
        Term(
            "モニタリング報告書",
            "monitoring report",
            _("ある期間の記録と、そこから計算したCO2の量をまとめて提出する書類です。"),
            code="report",
            in_place=False,
        ),
        Term(
            "提出した版",
            "submission",
            _("提出した時点の内容を、後から変えられない形で残したものです。"),
            in_place=False,
        ),
        Term(
            "適格性基準",
            "eligibility condition",
            _("その方法論を使うために、プロジェクトがすべて満たさなければならない条件です。"),
            reading="てきかくせいきじゅん",
            code="Condition",
            also=("適格性", "eligibility"),
        ),
        Term(
            "追加性",
            "additionality",
            _("クレジットの収入がなければ成り立ちにくい取り組みであることで、採算性の低さなどで示します。"),
            also=("経済性評価", "economic assessment"),
        ),
        Term(
            "添付資料",
            "evidence",
            _("計画や報告に書いたことを裏づける、伝票、カタログ、図面などの書類です。"),
            in_place=False,
        ),
        Term(
            "意見募集", "public comment", _("登録の前に計画を公開し、誰からでも意見を受け付ける手続きです。")
        ),
        Term(
            "妥当性確認",
            "validation",
            _("計画が方法論に合っているかを、登録の前に検証機関が確かめることです。"),
            reading="だとうせいかくにん",
            also=("validated",),
        ),
        Term(
            "検証",
            "verification",
            _("報告された量が記録や伝票と合っているかを、検証機関が確かめることです。"),
            also=("verified",),
            unlike=("車検証", "two-step verification", "verification code"),
        ),
        Term(
            "指摘",
            "finding",
            _("審査する人が、直してほしい点や説明してほしい点を事業者に伝えるものです。"),
            in_place=False,
        ),
        Term(
            "差し戻し",
            "return",
            _("提出された書類を、直して出し直せるよう事業者に返すことです。"),
            in_place=False,
        ),
        Term(
            "登録",
            "registration",
            _("計画が認められ、プロジェクトとして報告を出せるようになることです。"),
            code="register",
            in_place=False,
        ),
        Term(
            "認証",
            "certification",
            _("報告されたCO2の量を、制度が正式に認めることです。"),
            code="certify",
            in_place=False,
        ),
        Term(
            "クレジット期間",
            "crediting period",
            _("CO2の量を数えてよい全体の期間で、報告はこの中を区切って行います。"),
        ),
        Term(
            "モニタリング",
            "monitoring",
            _("計算に使う量（販売数や燃料の使用量など）を、決めた方法で測って記録し続けることです。"),
        ),
        Term(
            "モニタリング期間",
            "monitoring period",
            _("1回の報告でまとめて数える期間で、1年ごとに区切るのがふつうです。"),
            code="Period",
        ),
        Term("年度", "fiscal year", _("4月1日から翌年の3月31日までの1年です。"), in_place=False),
        Term("記録", "entry", _("販売や燃料の使用など、計算のもとになる出来事の1件です。"), in_place=False),
        Term(
            "伝票番号",
            "reference",
            _("記録を、手もとの伝票や台帳と照らし合わせるための番号です。"),
            code="reference, id",
            in_place=False,
        ),
        Term(
            "参加者",
            "participant",
            _("薪を買う家庭など、自分の分の削減をプロジェクトに含めることに同意する人です。"),
            in_place=False,
        ),
        Term("同意", "consent", _("参加者が、取り組みへの参加と約束ごとを認めることです。"), in_place=False),
        Term("文面", "wording", _("参加者に読んで同意してもらう文章です。"), in_place=False),
        Term(
            "撤回",
            "withdrawal",
            _("参加者が同意を取りやめることで、その日からの販売は数えません。"),
            in_place=False,
        ),
        Term(
            "二重計上",
            "double counting",
            _("同じ削減や吸収を、二つのプロジェクトや制度で重ねて数えてしまうことです。"),
        ),
        Term(
            "検証用パッケージ",
            "verifier’s package",
            _(
                "計算を第三者が手もとでやり直せるよう、提出した書類、記録、添付資料を一つにまとめたファイルです。"
            ),
            code="package",
        ),
        Term(
            "ハッシュ",
            "hash",
            _("内容から計算する指紋のような文字列で、内容が1文字でも変わると別の値になります。"),
            code="digest, fingerprint",
            also=("SHA-256",),
        ),
    ),
)
