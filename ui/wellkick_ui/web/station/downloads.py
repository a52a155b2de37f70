"""The files that the station hands out: the marks, and a run's report and recording."""

import asyncio
from pathlib import Path

from fastapi import FastAPI
from fastapi.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from nicegui import run

from wellkick.errors import InputError
from wellkick.scenario import confined
from wellkick_ui.output.marks import marks_csv
from wellkick_ui.report.marks import marks_page
from wellkick_ui.web.editor.folder import plain_name
from wellkick_ui.web.station.runs import Runs

MARKS_CSV, MARKS_PAGE = "/marks.csv", "/marks.html"
_FRESH = {"Cache-Control": "no-store"}
_WAIT = 1.0  # s for a report, before the tab is told that it is coming
_COMING = (
    '<!doctype html><meta http-equiv="refresh" content="1"><title>wellkick</title>'
    '<p style="font: 18px sans-serif; margin: 3em">Writing the report. It will open here.'
)


def run_address(key: str, what: str) -> str:
    """`what` is "report", "report.html" to download it, "recording" or "replay"."""
    return f"/projector?run={key}" if what == "replay" else f"/run/{key}/{what}"


def _to_save(path: Path, recording: Path, ending: str) -> Response:
    name = f"{plain_name(recording.stem) or 'run'}{ending}"
    return FileResponse(path, headers=_FRESH, filename=name)


async def _run_file(runs: Runs, key: str, what: str) -> Response:
    recording = await runs.find(key)
    if what == "recording" and (path := confined(recording, runs.folder)).is_file():
        return _to_save(path, recording, ".toml")
    if what not in ("report", "report.html"):
        raise InputError("The run has no such file.")
    writing = runs.report(recording)
    await asyncio.wait([writing], timeout=_WAIT if what == "report" else None)
    if not writing.done():
        return HTMLResponse(_COMING, headers=_FRESH)
    if writing.exception() or not writing.result().is_file():
        runs.forget_report(recording)
        writing.result()
        return await _run_file(runs, key, what)
    path = confined(writing.result(), runs.folder)
    if what == "report":
        return FileResponse(path, headers=_FRESH)
    return _to_save(path, recording, "-report.html")


def add_downloads(api: FastAPI, runs: Runs) -> None:
    @api.get(MARKS_CSV)
    async def table() -> Response:
        text = await run.io_bound(marks_csv, await runs.marks(), runs.folder)
        saved = {"Content-Disposition": 'attachment; filename="marks.csv"'}
        return Response(text, media_type="text/csv", headers=_FRESH | saved)

    @api.get(MARKS_PAGE)
    async def printable() -> Response:
        page = await run.io_bound(marks_page, await runs.marks(), runs.folder)
        return HTMLResponse(page, headers=_FRESH)

    @api.get("/run/{key}/{what}")
    async def run_file(key: str, what: str) -> Response:
        try:
            return await _run_file(runs, key, what)
        except InputError as error:
            return PlainTextResponse(str(error), 404, headers=_FRESH)
