"""One spelling of a text, for searching lists and for comparing names."""

from methodologies.tables.folding import matching_key

# Each group is a common form followed by the forms that people use in its place.
_VARIANT_GROUPS = """
    高髙 崎﨑嵜碕 吉𠮷 辺邊邉 斉斎齊齋 沢澤 浜濱濵 島嶋嶌 広廣 国國 桜櫻 徳德 恵惠 栄榮 真眞 滝瀧 竜龍
    富冨 瀬瀨 柳栁 館舘 峰峯 野埜 蔵藏 関關 黒黑 薮藪籔 桧檜 槙槇 条條 万萬 与與 寿壽 実實 豊豐 礼禮 亀龜
    円圓 会會 学學 県縣 区區 号號 団團 当當 塩鹽 浅淺 渕淵渊 曽曾 増增 横橫 緑綠 青靑 清淸 郎郞 来來 稲稻
    穂穗 静靜 桑桒 松枩 土圡𡈽 橋𣘺 岳嶽 宝寶 将將 寛寬 児兒 内內 弥彌 遥遙 鴎鷗 芦蘆 篭籠 舗舖 荘莊
    一壱壹 二弐貳 三参參 十拾
"""
_COMMON_FORMS = str.maketrans({form: group[0] for group in _VARIANT_GROUPS.split() for form in group[1:]})
VARIANT_FORMS = "".join(map(chr, _COMMON_FORMS))


def folded(text: str) -> str:
    """Equal for texts that differ only in width, kana, spaces or the form of a kanji."""
    return matching_key(text).translate(_COMMON_FORMS)
