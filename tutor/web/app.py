"""Puts the web app together."""

from pathlib import Path
from typing import Final

from flask import Flask, Response, g, request
from werkzeug.middleware.proxy_fix import ProxyFix

from tutor.api.requests import MAX_REQUEST_BYTES
from tutor.courses.store import open_store
from tutor.resources import data_folder, default_instance
from tutor.web import (
    access,
    api,
    charts,
    compare,
    courses,
    errors,
    guide,
    health,
    lti,
    practice,
    reading,
    reference,
    self_check,
    sessions,
    templating,
)
from tutor.web.rates import Rates

_POLICY: Final = (
    "default-src 'self'; base-uri 'none'; object-src 'none'; img-src 'self' data:; "
    "form-action {}; frame-ancestors {}"
)
_HEADERS: Final = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def create_app(instance: str | Path | None = None, *, behind_proxy: bool = False) -> Flask:
    """`instance` is the folder for this site's own files. `behind_proxy` means one HTTPS proxy."""
    folder = Path(instance or default_instance()).resolve()
    app = Flask("tutor.web", template_folder=data_folder("templates"), instance_path=str(folder))
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, SEND_FILE_MAX_AGE_DEFAULT=3600)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    if behind_proxy:
        app.wsgi_app = ProxyFix(app.wsgi_app)  # type: ignore[method-assign]
    store = open_store(folder, for_workers=True)
    app.extensions.update(store=store, rates=Rates())
    sessions.install(app, store, https=behind_proxy)
    store.close()  # a server may fork its workers next, and a connection must not cross a fork
    app.register_blueprint(health.blueprint)  # first, so that its clock times refusals too
    access.install(app)
    templating.install(app)
    errors.install(app)
    for module in (practice, guide, self_check, compare, reference, reading, charts, api):
        app.register_blueprint(module.blueprint)
    courses.install(app)

    @app.after_request
    def add_headers(response: Response) -> Response:
        # Both are widened only for a registered learning platform.
        policy = _POLICY.format(g.get("form_action", "'self'"), g.get("frame_ancestors", "'none'"))
        response.headers.extend([("Content-Security-Policy", policy), *_HEADERS.items()])
        if request.blueprint in courses.BLUEPRINTS:
            # Marks must not be read from a shared computer's history after signing out.
            response.headers["Cache-Control"] = "no-store"
        return response

    lti.install(app)
    return app
