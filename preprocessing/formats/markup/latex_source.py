"""What must be settled before LaTeX is parsed: comments, verbatim text, formulas and braces.

What is not closed is ordinary text, so that it cannot take the rest of the file with it.
"""

import re
from collections.abc import Iterator

from preprocessing.context import Context

ENVIRONMENT_ARGUMENTS = {
    "tabular": "[{",
    "tabularx": "{{",
    "longtable": "[{",
    "minipage": "[{",
    "multicols": "{",
    "thebibliography": "{",
    "wrapfigure": "[{{",
    "subfigure": "[{",
} | dict.fromkeys(["figure", "table", "frame", "itemize", "enumerate", "algorithm"], "[")
"""Each is given to the parser as a command: "begin" and its name."""

_ENVIRONMENTS_OF_RULE = {
    "formulas": "equation align alignat flalign eqnarray gather multline displaymath math",
    "code": "verbatim Verbatim lstlisting minted alltt algorithmic tikzpicture picture"
    " filecontents CCSXML",
    "comments": "comment",
    "references": "thebibliography",
}
_RULE_OF = {name: rule for rule, names in _ENVIRONMENTS_OF_RULE.items() for name in names.split()}
_IN_PARAGRAPH = r"(?!\n[ \t]*\n)"
_TOKEN = re.compile(
    r"\\(?:(?:url|nolinkurl|path)\{(?P<addresses>[^{}\n]{0,2000})\}"
    r"|(?P<link>href)\{[^{}\n]{0,2000}\}"
    r"|(?:verb\*?|lstinline(?:\[[^\]\n]{0,200}\])?|mintinline\{\w{1,30}\})"
    r"(?:\{(?P<code>[^{}\n]{0,500})\}|(?P<mark>[^\w\s])(?P<marked>[^\n]{0,500}?)(?P=mark))"
    r"|(?P<edge>begin|end) ?\{(?P<name>\w{1,40})\*?\}"
    rf"|[(\[](?P<formulas>(?:{_IN_PARAGRAPH}[^\\]|\\[^()\[\]]){{0,5000}}+)\\[)\]]"
    r"|(?P<stray>[()\[\]])|.)"
    rf"|(?P<dollars>\$\$?)(?P<math>(?:{_IN_PARAGRAPH}[^\\$]|\\.){{1,5000}}+)(?P=dollars)"
    rf"|(?P<lone>\$|\[(?!(?:{_IN_PARAGRAPH}[^\]]){{0,500}}+\]))"
    r"|(?<![^\n])<<[^\n]{0,300}>>=(?P<chunk>(?:(?!\n@|\n<<).){0,50000}+)(?:\n@|(?=\n<<))"  # Sweave
    r"|%(?P<comments>[^\n]*)(?:\n[ \t]*(?=\S))?",
    re.DOTALL,
)
_PLAIN_WORD = re.compile(r"(?<![\\\w{])[^\W\d_]{2}")
_SYMBOL = re.compile(r"\\[A-Za-z]+")
_BRACE_OR_GAP = re.compile(r"\\[\\{}]|[{}]|\n[ \t]*\n")
_LITERAL = str.maketrans(
    {sign: f"\\{sign}" for sign in "%$&#_{}"} | dict.fromkeys("\\~^", " ") | {"[": "{[}"}
)


def prose(source: str, name: str, context: Context) -> str:
    """The source with no verbatim text or environments, nor what the ledger's rules take."""

    def literal(rule: str, text: str) -> str:
        return "" if context.sets_aside(rule, text, name) else f" {text.translate(_LITERAL)} "

    kept, position = [], 0
    while token := _TOKEN.search(source, position):
        kept.append(source[position : token.start()])
        position, kind = token.end(), token.lastgroup
        if kind in ("addresses", "code", "comments", "formulas", "marked", "chunk"):
            kept.append(literal("code" if kind in ("marked", "chunk") else kind, token[kind]))
        elif kind == "math" and _is_formula(token):
            is_symbol = _SYMBOL.fullmatch(token[kind].strip())
            kept.append(
                f"{{{token[kind].strip()}}}" if is_symbol else literal("formulas", token[kind])
            )
        elif kind in ("math", "lone"):
            kept.append(token[0][0].translate(_LITERAL))
            position = token.start() + 1
        elif kind == "name" and (token["edge"], token["name"]) == ("end", "document"):
            return "".join([*kept, "\n\n", literal("comments", source[position:])])
        elif kind == "name":
            rule = _RULE_OF.get(token["name"], "")
            closing = _closing(token) if rule and token["edge"] == "begin" else None
            if closing and not (rule == "references" and context.keeps(rule)):
                kept[-1] = kept[-1].rstrip()  # A sentence goes on after a displayed formula.
                kept.append(literal(rule, source[position : closing.start()]))
                position = closing.end()
            else:
                has_arguments = token["edge"] == "begin" and token["name"] in ENVIRONMENT_ARGUMENTS
                kept.append("\n\n" + f"\\begin{token['name']} " * has_arguments)
        elif kind is None:
            kept.append(token[0])
        if len(kept) % 5000 < 2:
            context.pulse()
    return "".join([*kept, source[position:]])


def _is_formula(token: re.Match[str]) -> bool:
    """Not so the words between two prices."""
    inner, following = token["math"], token.string[token.end() : token.end() + 1]
    if inner[0].isdigit() and following.isdigit():
        return False
    return token["dollars"] == "$$" or inner == inner.strip() or not _PLAIN_WORD.search(inner)


def _closing(opening: re.Match[str]) -> re.Match[str] | None:
    edge = re.compile(rf"\\(begin|end) ?\{{{opening['name']}\*?\}}")
    following = edge.search(opening.string, opening.end())
    return following if following and following[1] == "end" else None


def paragraphs(source: str) -> Iterator[str]:
    """Pieces with balanced braces, cut at each blank line that no pair of braces encloses."""
    tokens = [token for token in _BRACE_OR_GAP.finditer(source) if token[0][0] != "\\"]
    opened: list[int] = []
    unpaired = set()
    for token in tokens:
        if token[0] == "{":
            opened.append(token.start())
        elif token[0] == "}" and opened:
            opened.pop()
        elif token[0] == "}":
            unpaired.add(token.start())
    unpaired.update(opened)
    piece, position, depth = [], 0, 0
    for token in tokens:
        if token.start() in unpaired:
            piece += [source[position : token.start()], "{}"]
            position = token.end()
        elif token[0] in "{}":
            depth += 1 if token[0] == "{" else -1
        elif depth == 0:
            yield "".join([*piece, source[position : token.start()]])
            piece, position = [], token.end()
    yield "".join([*piece, source[position:]])
