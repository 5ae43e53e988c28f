"""Who is signed in. The cookie is signed with a key that is generated at the first start."""

import secrets
from datetime import timedelta
from typing import Final, cast

from flask import Flask, abort, g, session
from flask.sessions import SecureCookieSessionInterface
from itsdangerous import URLSafeTimedSerializer

from tutor.courses.accounts import User, user_by_session
from tutor.courses.store import Store
from tutor.web import site

_FRAMED: Final = "framed"
_USER_KEY: Final = "_user_id"
_CSRF_TOKEN: Final = "csrf_token"


class _Cookie(SecureCookieSessionInterface):
    """A session within a learning platform's page needs a cookie that works across sites.

    Being partitioned, it is sent only under that platform, and forms still need their CSRF token.
    Every other session keeps SameSite.
    """

    _serializer: URLSafeTimedSerializer | None = None

    def get_signing_serializer(self, app: Flask) -> URLSafeTimedSerializer | None:
        # Flask would build it again for every request.
        self._serializer = self._serializer or super().get_signing_serializer(app)
        return self._serializer

    def get_cookie_samesite(self, app: Flask) -> str | None:
        return "None" if _FRAMED in session else super().get_cookie_samesite(app)

    def get_cookie_secure(self, app: Flask) -> bool:
        return _FRAMED in session or super().get_cookie_secure(app)

    def get_cookie_partitioned(self, app: Flask) -> bool:
        return _FRAMED in session


def install(app: Flask, store: Store, *, https: bool) -> None:
    app.config.update(
        SECRET_KEY=store.setting_made_once("secret_key", secrets.token_hex),
        SESSION_COOKIE_NAME="column_tutor",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=https,
        PERMANENT_SESSION_LIFETIME=timedelta(days=14),
    )
    app.session_interface = _Cookie()
    app.jinja_env.globals.update(csrf_token=csrf_token, visitor=visitor)


def csrf_token() -> str:
    """For every form to send back. It lasts as long as the session, whose cookie is signed."""
    if _CSRF_TOKEN not in session:
        session[_CSRF_TOKEN] = secrets.token_urlsafe()
    return str(session[_CSRF_TOKEN])


def is_own_token(sent: str) -> bool:
    own = session.get(_CSRF_TOKEN)
    return bool(own) and sent.isascii() and secrets.compare_digest(sent, str(own))


def visitor() -> User | None:
    if "visitor" not in g:
        key = session.get(_USER_KEY)
        g.visitor = user_by_session(site.store(), key) if key else None
    return cast(User | None, g.visitor)


def user() -> User:
    return visitor() or abort(401)


def live_in_frame() -> None:
    session[_FRAMED] = True


def sign_in(user: User) -> None:
    sign_out()
    session[_USER_KEY], g.visitor = user.session_key, user


def sign_out() -> None:
    is_framed = _FRAMED in session
    g.visitor = None  # so that the rest of this request has no visitor either
    session.clear()
    if is_framed:
        live_in_frame()
