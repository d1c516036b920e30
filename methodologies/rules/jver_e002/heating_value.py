"""Higher and lower heating value. The calculation uses the higher throughout (clause 5)."""

from methodologies.engine.text import _
from methodologies.engine.trace import default

BASES = {"hhv": _("高位発熱量基準"), "lhv": _("低位発熱量基準")}

WOOD_LHV_RATIO = default(
    "r_木", _("木質バイオマスの低位発熱量÷高位発熱量"), "0.90", "", source=_("方法論 E002 5.")
)
