"""The frame of an HTML file that needs no script, no other file and no network."""

from html import escape

from sqs.exports.table import utf8


def page_html(title: str, style: str, body: str) -> bytes:
    return utf8(f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>{escape(title)} · SQS</title>
<style>{style}</style>
{body}
</html>
""")
