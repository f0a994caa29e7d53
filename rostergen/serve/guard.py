"""Lets in only the planner's own browser."""

import hmac
import ipaddress
from collections.abc import Collection
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    # The report's markup sizes its grid and bars in style attributes.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """Checks the host's name, the origin and the token, in that order."""

    def __init__(self, app: ASGIApp, token: str, names: Collection[str]) -> None:
        self._app, self._token = app, token
        self._names = {"localhost", *(name.lower() for name in names)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        answer = self._answer(Request(scope)) if scope["type"] == "http" else None
        await (answer or self._app)(scope, receive, send_guarded)

    def _answer(self, request: Request) -> Response | None:
        """Returns None for a request that may pass."""
        host, origin = request.headers.get("host", "").lower(), request.headers.get("origin")
        if not self._is_ours(host):
            advice = "This server does not answer to that name. Start it with --allow-host NAME."
            return PlainTextResponse(advice, 403)
        reads = origin is None and request.method in ("GET", "HEAD")
        if not (reads or origin in (f"http://{host}", f"https://{host}")):
            return PlainTextResponse("This request came from another site.", 403)
        # Browsers share cookies among the ports of a host, so each server names its own.
        cookie = f"rostergen-{(request.scope.get('server') or ('', 0))[1]}"
        if self._is_token(request.query_params.get("token")) and request.url.path == "/":
            secure = "https" in (request.url.scheme, request.headers.get("x-forwarded-proto"))
            entry = RedirectResponse("/", 303)  # which takes the token out of the address bar
            entry.set_cookie(cookie, self._token, httponly=True, samesite="lax", secure=secure)
            return entry
        if not self._is_token(request.cookies.get(cookie)):
            advice = "Open the address that `rostergen serve` printed, with its token."
            return PlainTextResponse(advice, 403)
        return None

    def _is_token(self, given: str | None) -> bool:
        return hmac.compare_digest((given or "").encode(errors="replace"), self._token.encode())

    def _is_ours(self, host: str) -> bool:
        """Another site can point its own name at this machine, but it cannot own an address."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
            return name in self._names or bool(ipaddress.ip_address(name))
        except ValueError:
            return False
