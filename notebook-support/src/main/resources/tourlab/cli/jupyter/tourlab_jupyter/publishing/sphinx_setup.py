"""Sphinx's settings for a site, and the small extension that they load."""

from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from .formulas import mathml


def settings(title: str) -> dict[str, Any]:
    return {
        "project": title,
        "extensions": ["myst_nb", "sphinx.ext.githubpages", __name__],
        "nb_execution_mode": "off",
        "nb_merge_streams": True,
        "myst_enable_extensions": ["amsmath", "dollarmath", "strikethrough", "tasklist"],
        "myst_dmath_double_inline": True,
        "myst_dmath_allow_digits": False,  # Otherwise "$5 and $6" would be a formula.
        "myst_all_links_external": True,
        "smartquotes": False,
        "highlight_language": "none",
        "suppress_warnings": [
            "myst.header",
            "myst.strikethrough",
            "misc.highlighting_failure",
            "toc.not_included",
        ],
        "html_math_renderer": "mathml",
        "html_theme": "sphinx_book_theme",
        "html_title": title,
        "html_copy_source": False,
        "html_use_index": False,
        # A summary needs a request for the page, which a browser refuses to a site on a disk.
        "html_show_search_summary": False,
        "html_context": {"default_mode": "auto"},
        "html_show_copyright": False,
        "html_static_path": [str(Path(__file__).parent / "static")],
        "html_css_files": ["tourlab.css"],
        "html_theme_options": {
            "logo": {"text": escape(title)},  # The theme takes this for HTML.
            "home_page_in_toc": True,
            "use_download_button": False,
            "use_fullscreen_button": False,
            "footer_content_items": [],
            "navbar_persistent": [],
        },
    }


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (inline_formula, None), (block_formula, None))
    # Sphinx's own handler, which would look for each image among the sources, has priority 500.
    app.connect("doctree-read", keep_image_addresses, priority=100)
    app.connect("doctree-read", keep_solutions_out_of_search)


def inline_formula(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(mathml(node.astext(), "inline"))
    raise nodes.SkipNode


def block_formula(writer: HTML5Translator, node: nodes.math_block) -> None:
    formula = mathml(node.astext(), "block")
    writer.body.append(f"{writer.starttag(node, 'div', CLASS='formula')}{formula}</div>")
    raise nodes.SkipNode


def keep_solutions_out_of_search(app: Sphinx, document: nodes.document) -> None:
    if "solutions" in app.env.docname.split("/")[:-1]:
        app.env.metadata[app.env.docname]["nosearch"] = True


def keep_image_addresses(app: Sphinx, document: nodes.document) -> None:
    """Leaves the author's images to `SiteLinks`, like any other link."""
    for image in list(document.findall(nodes.image)):
        if "jupyter_execute" not in image["uri"]:
            html = f'<img src="{escape(image["uri"])}" alt="{escape(image.get("alt", ""))}">'
            image.replace_self(nodes.raw("", html, format="html"))
