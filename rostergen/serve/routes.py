"""The web application. Its routes are for its own page only."""

import json
from collections.abc import Collection
from importlib.resources import files
from pathlib import PurePath
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from rostergen import InputError
from rostergen.serve.actions import Planner
from rostergen.serve.guard import Guard
from rostergen.serve.order import Order

MOST_UPLOAD = 20_000_000  # bytes
_MOST_ORDER = 2_000_000
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
# A report may print and run its own script, but it has no access to the rest of the site.
_APART = {"Content-Security-Policy": "sandbox allow-scripts allow-modals; frame-ancestors 'none'"}


def application(planner: Planner, token: str, names: Collection[str] = ()) -> Starlette:
    """`names` are the host names to which it answers, beside `localhost`."""
    own = files(__package__).joinpath("static").iterdir()
    static = {file.name: file.read_text("utf-8") for file in own if file.is_file()}
    shared = files("rostergen") / "report" / "page"  # the report's style, and its tips on cells
    static |= {name: (shared / name).read_text("utf-8") for name in ("page.css", "page.js")}

    def asset(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in static:
            raise HTTPException(404)
        return Response(static[name], media_type=_TYPES.get(PurePath(name).suffix))

    def state(request: Request) -> Response:
        return _json(200, planner.state(_period(request), request.query_params.get("known")))

    async def act(request: Request) -> Response:
        try:
            order = Order(json.loads(await _body(request, _MOST_ORDER)))
        except (ValueError, RecursionError):
            raise InputError("the request is not JSON") from None
        name = request.path_params["action"]
        return _json(*await run_in_threadpool(planner.act, *_basis(request), name, order))

    async def upload(request: Request) -> Response:
        name, content = request.query_params.get("name", ""), await _body(request, MOST_UPLOAD)
        return _json(*await run_in_threadpool(planner.upload, *_basis(request), name, content))

    def report(request: Request) -> Response:
        return HTMLResponse(planner.report(_period(request)), headers=_APART)

    def download(request: Request) -> Response:
        name, number = request.query_params.get("name", ""), request.query_params.get("published")
        if (content := planner.download(_period(request), name, number)) is None:
            raise HTTPException(404)
        if name.endswith(".html"):
            return HTMLResponse(content, headers=_APART)
        saved = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
        return Response(content, headers=saved, media_type="application/octet-stream")

    return Starlette(
        routes=[
            Route("/", asset),
            Route("/static/{name}", asset),
            Route("/report", report),
            Route("/download", download),
            Route("/api/state", state),
            Route("/api/upload", upload, methods=["POST"]),
            Route("/api/{action}", act, methods=["POST"]),
        ],
        middleware=[Middleware(Guard, token=token, names=names)],
        exception_handlers={InputError: lambda request, error: _json(400, {"error": str(error)})},
    )


def _period(request: Request) -> str | None:
    return request.query_params.get("period")


def _basis(request: Request) -> tuple[str | None, str]:
    """Gives the period, and the version of its files that the page was showing."""
    return _period(request), request.query_params.get("version", "")


async def _body(request: Request, most: int) -> bytes:
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > most:
            raise HTTPException(413, f"This is over the limit of {most // 1_000_000} MB.")
    return bytes(content)


def _json(status: int, body: object) -> Response:
    return Response(json.dumps(body, separators=(",", ":")), status, media_type="application/json")
