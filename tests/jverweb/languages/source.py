"""What the source must do for the two languages to hold, as functions that name each offence."""

import ast
import re

from jverweb.languages import extraction
from methodologies.catalogue import JAPANESE_LETTER

_WRAPPED_OR_COMMENT = re.compile(
    r"""\{% blocktranslate.*?endblocktranslate %\}|\{% comment.*?endcomment %\}|\{#.*?#\}"""
    r"""|(?:\b_\(|\{% translate )(?:"[^"]*"|'[^']*')|lang="ja"[^<]*<""",
    re.DOTALL,
)
# Particles and endings, which a sentence has and a header synonym or a table key seldom does.
_SENTENCE = re.compile(r"[ぁ-ゖァ-ヺ一-鿿]。|ください|ます|ません|です")
_TEXT_ARGUMENTS = {"label", "title", "hint", "help_text", "intro", "button", "counter", "summary", "message"}
_SHOWS_ITS_TEXT = re.compile(
    r"NotNow|Invalid|ValidationError|refuse|done|add_error|value_item|table_item|text_item|chapter|warn"
    r"|Text|LongText|Identifier|Day|Flag|Number|Measure|Choice|Nested|ListOf|MapOf"
)
_STORING = {"log.record", "notify", "send_mail"}


def bare_in_template(source):
    lines = _WRAPPED_OR_COMMENT.sub("", source).splitlines()
    return [line.strip() for line in lines if JAPANESE_LETTER.search(line)]


def bare_in_python(source):
    """Sentences, and whatever is passed as a label or a message. Other literals may be data."""
    tree = ast.parse(source)
    shown = set()
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        shown |= {each.value for each in call.keywords if each.arg in _TEXT_ARGUMENTS}
        if _SHOWS_ITS_TEXT.fullmatch(ast.unparse(call.func).rpartition(".")[2]):
            shown |= set(call.args)
    shown |= {part for node in shown if isinstance(node, ast.JoinedStr) for part in node.values}
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    excused = docstrings | set(extraction.wrapped_literals(tree))
    return [
        node.value
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in excused
        if JAPANESE_LETTER.search(node.value) and (node in shown or _SENTENCE.search(node.value))
    ]


def unextractable(source):
    """Calls of `_` whose message is not a plain literal, and so cannot reach the catalogue."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    return [
        ast.unparse(call)
        for call in calls
        if ast.unparse(call.func) == "_" and not isinstance(call.args[0], ast.Constant)
    ]


def storing_in_any_language(source):
    """Services, and public functions that log or send text, that lack `in_japanese`."""
    functions = {node.name: node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)}

    def offends(name, seen=()):
        function = functions[name]
        decorators = set(map(ast.unparse, function.decorator_list))
        if "in_japanese()" in decorators or name in seen:
            return False
        called = {ast.unparse(node.func) for node in ast.walk(function) if isinstance(node, ast.Call)}
        helpers = {node.id for node in ast.walk(function) if isinstance(node, ast.Name)} & functions.keys()
        is_service = "transaction.atomic" in decorators and "actor" in {
            each.arg for each in function.args.kwonlyargs
        }
        return (
            is_service
            or bool(called & _STORING)
            or any(offends(helper, (*seen, name)) for helper in helpers if helper.startswith("_"))
        )

    return [name for name in functions if not name.startswith("_") and offends(name)]
