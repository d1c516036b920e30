"""The read-me, made from the snapshot alone so that it can be made again and compared."""

from collections.abc import Mapping

from methodologies.engine.records import Raw
from methodologies.engine.text import _
from monitoring.packages import layout

LIMITS = (
    _(
        "zip だけで確かめられるのは、中身が互いに合っていることまでです。ハッシュ値も含めてすべてを作り直した zip は見分けられません。別の経路で得たハッシュ値を --expect に渡してください。"
    ),
    _(
        "PDF の文字は読みません。「内容の SHA-256」は PDF 以外のすべてを、「封印の SHA-256」は PDF も含めたすべてを裏づけます。"
    ),
    _(
        "記録が伝票や事実のとおりかどうかと、この版が登録または認証されたかどうかは、この検査ではわかりません。"
    ),
)


def title_of(content: Raw) -> str:
    subtitle = f"（{content['subtitle']}）" if content["subtitle"] else ""
    words = {"project": content["project"]["name"], "title": content["title"] + subtitle}
    return _("%(project)s %(title)s 第%(version)d版") % {**words, "version": content["version"]}


def read_me_bytes(content: Raw, hashes: Mapping[str, str], *, has_workbook: bool) -> bytes:
    folder = layout.Folder(content["kind"])
    workbook = (
        _("算定の全過程を式にしたブック。値を変えて結果を試せます")
        if has_workbook
        else _("入っていません（記録が多すぎるか、提出時の結果を再現できないため）。下の手順3で作れます")
    )
    files = {
        folder.pdf: _("提出された書類"),
        f"{folder.kind}/evidence/": _("添付資料（あるときだけ）"),
        folder.content: _("提出時に固定された内容。この SHA-256 が PDF の表紙の値です"),
        folder.ledger: _("提出時に固定された記録。この SHA-256 は content.json に書かれています"),
        **(
            {f"{layout.PLAN}/": _("この報告のもとになった、登録済みの計画。構成は上と同じです")}
            if folder.kind == layout.REPORT
            else {}
        ),
        layout.PROJECT_FILE: _("算定の入力とデフォルト値。参加者は ID だけです"),
        layout.WORKBOOK: workbook,
        layout.MANIFEST: _("各ファイルの SHA-256"),
    }
    lines = [
        _("検証用パッケージ"),
        title_of(content),
        _("事業者: %(name)s") % content["organisation"],
        f"{content['methodology']['creditable_label']}: {content['result']['creditable']} tCO2",
        f"{_('内容の SHA-256')}: {hashes['content_sha256']}",
        f"{_('封印の SHA-256')}: {hashes['seal_sha256']}",
        "",
        _("■ 入っているもの"),
        *(f"{name:<22}{meaning}" for name, meaning in files.items()),
        "",
        _("■ 確かめ方（サーバーへの接続は要りません）"),
        _("1. 改変がないかを調べ、算定し直す。ハッシュ値は、この zip とは別に入手したものを使います"),
        _("   jverweb verify この.zip --expect ハッシュ値"),
        _("2. jverweb がなくても、次の値を PDF の表紙の値と比べられます"),
        f"   Windows: certutil -hashfile {folder.content} SHA256",
        f"   macOS, Linux: shasum -a 256 {folder.content}",
        _("3. 入力を変えて算定し直す、ブックを作り直す"),
        f"   jverweb calculate {layout.PROJECT_FILE} --workbook new.xlsx",
        "",
        _("■ わからないこと"),
        *(f"・{limit}" for limit in LIMITS),
    ]
    # The mark and the line ends are for Notepad.
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")
