"""Writes formulas as MathML, which a browser shows with no script."""

import re
from html import escape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ..processes import print_message


def mathml(tex: str, display: str) -> str:
    """Converts a formula, which may be a whole environment. `display` is "inline" or "block"."""
    tex = re.sub(r"\\(begin|end)\{equation\*?\}", "", tex)
    try:
        # The converter lines up the columns of align*, but does not know the similar aligned.
        return html(convert_to_element(tex.replace("{aligned}", "{align*}"), display=display))
    except Exception:  # The converter has a different exception for each kind of mistake.
        print_message(f"Note: this formula stays as it was typed: {tex.strip()}")
        return f"<code>{escape(tex)}</code>"


def html(element: Element) -> str:
    """Serialises MathML. The converter leaves symbols as references, and other text unescaped."""
    text = re.sub(r"&amp;(#x?\w+;)", r"&\1", escape(element.text or ""))
    # HTML needs no namespace, and in a heading nbconvert would turn it into a prefix.
    element.attrib.pop("xmlns", None)
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.items())
    return f"<{element.tag}{attributes}>{text}{''.join(map(html, element))}</{element.tag}>"
