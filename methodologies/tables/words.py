"""Yes and no, and the everyday names of the things that a choice offers."""

import re
from collections import defaultdict
from collections.abc import Mapping

from methodologies.engine.problems import Invalid, quoted, unknown
from methodologies.engine.text import Label, _
from methodologies.tables.folding import matching_key, narrowed

_YES = "はい ○ ◯ 〇 ● ◎ ⭕ ✓ ✔ ☑ ✅ レ 有 有り あり 可 済 済み する 該当 true yes y on ok 1"
_NO = "いいえ × ✕ ✖ ✗ ☓ ❌ ☐ x 無 無し なし 不可 否 未 しない 非該当 false no n off ng 0"
_FLAGS = {matching_key(word): flag for words, flag in ((_YES, True), (_NO, False)) for word in words.split()}

# Each group names one thing. Whichever of its names a choice offers, the others stand for it.
_SAME_THINGS = """
    スギ 杉, ヒノキ 檜 桧, サワラ 椹, アカマツ 赤松, クロマツ 黒松, ヒバ 檜葉 桧葉, カラマツ 唐松 落葉松,
    モミ 樅, トドマツ 椴松, ツガ 栂, エゾマツ 蝦夷松, アカエゾマツ 赤蝦夷松, マキ 槙 槇, イチイ 一位,
    イチョウ 銀杏 公孫樹, ブナ 橅 椈 山毛欅, カシ 樫, クリ 栗, クヌギ 櫟 椚 橡,
    ナラ 楢 コナラ 小楢 ミズナラ 水楢, ハンノキ 榛の木, ニレ 楡, ケヤキ 欅, カツラ 桂, ホオノキ 朴 朴の木,
    カエデ 楓, キハダ 黄檗, シナノキ 科の木, センノキ 栓 栓の木, キリ 桐, カンバ 樺 シラカバ シラカンバ 白樺,
    ザツ 雑, その他針葉樹 その他の針葉樹, その他広葉樹 その他の広葉樹,
    灯油 とうゆ 白灯油, 軽油 けいゆ ディーゼル, ガソリン 揮発油 レギュラー ハイオク レギュラーガソリン,
    LPG プロパン プロパンガス LPガス 液化石油ガス, LNG 液化天然ガス, 都市ガス としがす 13A 12A,
    電力 電気 でんき でんりょく 系統電力, 木質バイオマス 薪 ペレット 木質ペレット,
    ジェット燃料 ジェット燃料油, オイルコークス 石油コークス, A重油 重油A, B重油 重油B, C重油 重油C,
    署名 サイン 自署 書面 同意書 紙, ウェブ web ウエブ ネット インターネット オンライン,
    アンケート 調査票, 国産材 国産 国内産, 輸入材 輸入 外材, 建築廃材 建廃, 束 たば,
    軽貨物車 軽 軽トラ 軽トラック 軽貨物 軽自動車, 営業用 営業 事業用 緑ナンバー, 自家用 自家 白ナンバー,
    ストーブ 石油ストーブ ガスストーブ 電気ストーブ, 切り出し 切出し 切出, 下刈 下刈り, 枝打ち 枝打,
    植栽 植林 植付 植え付け
"""
_PREFECTURE_READINGS = """
    北海道 ほっかいどう, 青森県 あおもり, 岩手県 いわて, 宮城県 みやぎ, 秋田県 あきた, 山形県 やまがた,
    福島県 ふくしま, 茨城県 いばらき, 栃木県 とちぎ, 群馬県 ぐんま, 埼玉県 さいたま, 千葉県 ちば,
    東京都 とうきょう, 神奈川県 かながわ, 新潟県 にいがた, 富山県 とやま, 石川県 いしかわ, 福井県 ふくい,
    山梨県 やまなし, 長野県 ながの, 岐阜県 ぎふ, 静岡県 しずおか, 愛知県 あいち, 三重県 みえ, 滋賀県 しが,
    京都府 きょうと, 大阪府 おおさか, 兵庫県 ひょうご, 奈良県 なら, 和歌山県 わかやま, 鳥取県 とっとり,
    島根県 しまね, 岡山県 おかやま, 広島県 ひろしま, 山口県 やまぐち, 徳島県 とくしま, 香川県 かがわ,
    愛媛県 えひめ, 高知県 こうち, 福岡県 ふくおか, 佐賀県 さが, 長崎県 ながさき, 熊本県 くまもと,
    大分県 おおいた, 宮崎県 みやざき, 鹿児島県 かごしま, 沖縄県 おきなわ
"""
_SUFFIX_READINGS = {"都": "と", "府": "ふ", "県": "けん"}
# Words that cover several options, with what those options' names contain.
_TOO_WIDE = {
    "ガス": "都市ガス|LPG|天然ガス",
    "重油": "重油",
    "石油": "灯油|軽油|重油",
    "石炭": "炭",
    "松": "マツ",
    "マツ": "マツ",
}


def _everyday_names() -> dict[str, list[str]]:
    groups = [group.split() for group in _SAME_THINGS.split(",")]
    names = {matching_key(name): group for group in groups for name in group}
    for name, reading in map(str.split, _PREFECTURE_READINGS.split(",")):
        suffix = _SUFFIX_READINGS.get(name[-1], "")
        names[name] = [name[:-1] if suffix else name, reading, reading + suffix]
    return names


_EVERYDAY_NAMES = _everyday_names()


def read_flag(text: str) -> bool:
    flag = _FLAGS.get(matching_key(text))
    if flag is None:
        message = _(
            "%(value)sは「はい」か「いいえ」か決められません。はい・いいえ、○・× などで入力してください。"
        )
        raise Invalid("range", message % {"value": quoted(text)})
    return flag


class Vocabulary:
    """Finds an option by its key, its label or an everyday name, the closer spelling first."""

    def __init__(self, what: Label, options: Mapping[str, Label]) -> None:
        self._what = what
        self._labels = {key: str(label) for key, label in options.items()}
        self._tiers: list[dict[str, set[str]]] = [defaultdict(set) for _tier in range(3)]
        exact, folded, everyday = self._tiers
        for key, label in self._labels.items():
            exact[label].add(key)
            for name in (matching_key(key), matching_key(label)):
                folded[name].add(key)
                for other in _EVERYDAY_NAMES.get(name, ()):
                    everyday[matching_key(other)].add(key)
            # 「その他（エアコン、床暖房など）」 also answers to その他 and to エアコン.
            for part in re.split(r"[・、()]|など", narrowed(label)):
                everyday[matching_key(part)].add(key)

    def find(self, text: str) -> str | None:
        """The option's key, or None. Raises `Invalid` if several options fit."""
        if text in self._labels:
            return text
        key = matching_key(text)
        exact, folded, everyday = self._tiers
        found = exact.get(text) or folded.get(key) or everyday.get(key) or set()
        if len(found) == 1:
            return next(iter(found))
        wide = _TOO_WIDE.get(key)
        names = [
            label
            for option, label in self._labels.items()
            if option in found or (wide and re.search(wide, label))
        ]
        if names:
            message = _("%(value)sでは%(what)sが一つに決まりません。%(names)s のどれかを入力してください。")
            raise Invalid(
                "unknown", message % {"value": quoted(text), "what": self._what, "names": "、".join(names)}
            )
        return None

    def unknown(self, text: str, *, suggest: bool) -> Invalid:
        return unknown(self._what, text, self._labels.values() if suggest else ())
