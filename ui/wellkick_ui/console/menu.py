"""The first screen: choose an exercise, read its briefing, choose a mode, and start."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pygame

from wellkick.language import LANGUAGES, joined, shipped_text, tr, tr_in
from wellkick.scenario import Scenario
from wellkick.scenario.model import DIFFICULTIES
from wellkick.scenario.sitting import help_words
from wellkick.training.exercise import PROCEDURES, model_answer
from wellkick.training.figures import SYSTEMS, Figures, worded
from wellkick.training.terms import Mode
from wellkick_ui.console import catalogue
from wellkick_ui.console.app import App, Screen
from wellkick_ui.console.catalogue import Entry
from wellkick_ui.console.dialogs.frame import ENTER_KEYS
from wellkick_ui.console.jobs import Job
from wellkick_ui.console.kit import scales, theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot
from wellkick_ui.console.kit.widgets import Passage
from wellkick_ui.console.panel.well_drawing import draw_sketch
from wellkick_ui.console.passages import DISCLAIMER, MODE_NAMES, briefing_passages

_SHELVES = {
    tr("Exercises"): catalogue.exercises,
    tr("More wells"): catalogue.other_scenarios,
    tr("Recordings"): catalogue.recordings,
    tr("Your own"): catalogue.own_scenarios,
}
_MODES = {
    Mode.practice: tr("A coach gives each step, and you see inside the well."),
    Mode.assessment: tr("You see only what a rig would show, and are marked at the end."),
    Mode.demonstration: tr("The automatic operator does it. Take over whenever you like."),
}
_LEVEL_COLOURS = dict(zip(DIFFICULTIES, (theme.GOOD, theme.WARNING, theme.DANGER), strict=True))
_LEVELS = dict(zip(DIFFICULTIES, (tr("easy"), tr("medium"), tr("hard")), strict=True))
_BASES = {"water": tr("water"), "oil": tr("oil")}
_ROW_HEIGHT = 34
_NO_RECORDINGS = tr("Every exercise is recorded, and is then listed here to be replayed.")
_NONE_OF_YOUR_OWN = tr(
    "Scenario files in the working folder, and in the folders directly in it, are listed here. "
    "`wellkick edit` makes one."
)


def _sitting(scenario: Scenario) -> list[Passage]:
    """Who made a recording, when, and with what help."""
    if (sitting := scenario.sitting) is None:
        return []
    aids = help_words(sitting.help_used, sitting.rewinds)
    mode = MODE_NAMES[Mode(sitting.mode)] if sitting.mode else ""
    facts = (sitting.trainee, sitting.date[:16].replace("T", " "), mode)
    said = (*facts, aids and tr("With {aids}.", aids=aids))
    return [Passage(joined("  ·  ", filter(None, said)), theme.ACCENT, 15, 4)]


class MenuWays(NamedTuple):
    """Where the menu leads. `start` is told whether to replay."""

    start: Callable[[Scenario, bool], object]
    join: Action
    ask_name: Action


class MenuScreen(Screen):
    """A file dropped on the window joins the list. `notice` gives any words for the foot."""

    def __init__(self, app: App, ways: MenuWays, notice: Callable[[], str]) -> None:
        self._app, self._ways, self._notice = app, ways, notice
        self._list, self._briefing = widgets.Scroller(), widgets.Scroller()
        self._best = Job(partial(catalogue.best_scores, app.options.trainee))
        self._open_shelf(next(iter(_SHELVES)))

    def _open_shelf(self, name: str) -> None:
        self._shelf, self._entries = name, _SHELVES[name]()
        self._select(0)

    def _select(self, index: int) -> None:
        self._index = max(min(index, len(self._entries) - 1), 0)
        self._briefing.first = 0
        self._list.reveal(self._index)

    @property
    def _entry(self) -> Entry | None:
        return self._entries[self._index] if self._entries else None

    @property
    def _recordings(self) -> bool:
        return _SHELVES[self._shelf] is catalogue.recordings

    def _start(self, replay: bool = False) -> None:
        if self._entry and self._entry.scenario:
            self._ways.start(self._entry.scenario, replay or self._recordings)

    def _choose(self, option: str, value: object) -> None:
        setattr(self._app.options, option, value)
        self._app.canvas.forget()  # the sketch is kept with its labels

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.DROPFILE:
            self._entries = [Entry(Path(event.file)), *self._entries]
            self._select(0)
        if event.type != pygame.KEYDOWN:
            return
        shelves, modes = list(_SHELVES), list(Mode)
        if event.key in (pygame.K_UP, pygame.K_DOWN):
            self._select(self._index + (1 if event.key == pygame.K_DOWN else -1))
        elif event.key in (pygame.K_LEFT, pygame.K_RIGHT):
            index = modes.index(self._app.options.mode) + (1 if event.key == pygame.K_RIGHT else -1)
            self._choose("mode", modes[index % len(modes)])
        elif event.key == pygame.K_TAB:
            self._open_shelf(shelves[(shelves.index(self._shelf) + 1) % len(shelves)])
        elif event.key in ENTER_KEYS:
            self._start()
        elif event.key == pygame.K_l:
            codes = list(LANGUAGES)
            self._choose(
                "language", codes[(codes.index(self._app.options.language) + 1) % len(codes)]
            )
        elif event.key == pygame.K_j:
            self._ways.join()
        elif event.key == pygame.K_n:
            self._ways.ask_name()
        elif event.key == pygame.K_q:
            self._app.quit()

    def draw(self, canvas: Canvas) -> None:
        top, body = canvas.box.inset(24, 0).cut_top(76)
        foot, body = body.cut_bottom(40)
        name, rest = top.cut_left(canvas.text_width("wellkick", theme.HUGE, True), 18)
        leave, rest = rest.cut_right(70, 10)
        languages, rest = rest.cut_right(270, 10)
        join, rest = rest.cut_right(170, 10)
        trainee, rest = rest.cut_right(190, 10)
        widgets.button(canvas, join.centred(170, 30), tr("Join a class (J)"), self._ways.join)
        named = self._app.options.trainee or tr("Your name (N)")
        widgets.button(canvas, trainee.centred(190, 30), named, self._ways.ask_name, name="name")
        speak, spoken = partial(self._choose, "language"), self._app.options.language
        widgets.choice(canvas, languages.centred(256, 30), LANGUAGES, spoken, speak)
        canvas.text(name, "wellkick", theme.HUGE, bold=True)
        canvas.text(rest.cut_top(8)[1], tr("Well-control simulator"), theme.LARGE, theme.MUTED)
        widgets.button(canvas, leave.centred(70, 30), tr("Quit"), self._app.quit)
        shelf, chosen = body.columns([420, 800], 12)
        self._draw_shelf(canvas, widgets.panel(canvas, shelf).inset(0, 4))
        self._draw_chosen(canvas, widgets.panel(canvas, chosen).inset(14, 12))
        hints, words = foot.columns([470, 760], 10)
        widgets.key_hints(
            canvas,
            hints,
            [
                ("↑ ↓", tr("choose")),
                ("← →", tr("mode")),
                ("Tab", tr("list")),
                ("Enter", tr("start")),
            ],
        )
        notice = self._notice()
        colour = theme.WARNING if notice else theme.MUTED
        canvas.text(words, notice or DISCLAIMER, theme.SMALL + 1, colour, "right")

    def _draw_shelf(self, canvas: Canvas, box: Box) -> None:
        tabs, box = box.cut_top(30, 8)
        names = {name: name for name in _SHELVES}
        widgets.choice(canvas, tabs, names, self._shelf, self._open_shelf, size=theme.BODY - 1)
        for index, row in self._list.place(canvas, box, [_ROW_HEIGHT] * len(self._entries)).items():
            entry, row, on = self._entries[index], row.inset(0, 1), index == self._index
            spot = Spot(entry.title, row, partial(self._select, index))
            widgets.pad(canvas, spot, theme.blend(theme.PANEL, theme.ACCENT, 0.25 * on))
            words = row.inset(10, 0)
            if entry.difficulty:
                level, words = words.cut_right(70, 6)
                colour = _LEVEL_COLOURS[entry.difficulty]
                widgets.chip(canvas, level.centred(70, 20), _LEVELS[entry.difficulty], colour)
            best = self._best.result() if self._best.done and not entry.recording else {}
            if score := entry.score or best.get(entry.name):
                place, words = words.cut_right(34, 6)
                colour = theme.GOOD if score[1] else theme.DANGER
                canvas.text(place, str(score[0]), 15, colour, "right", bold=True)
            canvas.text(words, entry.title, 15, bold=on and bool(entry.difficulty))

    def _draw_chosen(self, canvas: Canvas, box: Box) -> None:
        entry = self._entry
        if entry is None or entry.scenario is None:
            empty = _NO_RECORDINGS if self._recordings else _NONE_OF_YOUR_OWN
            said = str(entry.loaded) if entry else empty
            self._briefing.text(canvas, box, [Passage(said, theme.MUTED, 16)])
            return
        scenario = entry.scenario
        figures = Figures(self._app.options.units or scenario.units)
        choices, box = box.cut_bottom(106, 14)
        sketch, words = box.cut_right(236, 20)
        facts, words = words.cut_bottom(92, 8)
        title = Passage(shipped_text(scenario.title) or scenario.name, theme.TEXT, 24)
        texts = (
            worded(text, scenario, figures) for text in (scenario.description, scenario.briefing)
        )
        passages = briefing_passages(next(texts), next(texts), scenario.warnings)
        self._briefing.text(canvas, words, [title, *_sitting(scenario), *passages])
        self._draw_facts(canvas, facts, scenario, figures)
        draw_sketch(canvas, sketch, scenario, figures, {})
        canvas.fill(choices._replace(height=0), theme.EDGE)
        self._draw_choices(canvas, choices.cut_top(14)[1], scenario, figures)

    def _draw_facts(self, canvas: Canvas, box: Box, scenario: Scenario, figures: Figures) -> None:
        geometry, mud = scenario.geometry, scenario.mud
        facts = {
            "BOP": tr("Subsea") if geometry.subsea else tr("At the surface"),
            tr("Vertical depth"): figures.quantity(geometry.tvd(geometry.total_depth), "length"),
            tr("Hole"): figures.quantity(geometry.annulus[-1].outer, "diameter"),
            tr("Mud"): joined(", ", (figures.quantity(mud.density, "density"), _BASES[mud.base])),
            tr("Method"): PROCEDURES[model_answer(scenario).name],
        }
        if self._recordings:
            facts[tr_in("time", "Length")] = scales.clock(scenario.run.duration)
        for cell, (label, value) in zip(box.grid(3, 2, 8), facts.items(), strict=False):
            top, bottom = cell.rows([2, 3])
            widgets.caption(canvas, top, label)
            canvas.text(bottom, value, 15)

    def _draw_choices(self, canvas: Canvas, box: Box, scenario: Scenario, figures: Figures) -> None:
        options = self._app.options
        go, box = box.cut_right(190, 24)
        modes, meaning, last = box.rows([34, 24, 28], 3)
        if not self._recordings:
            widgets.choice(
                canvas, modes, MODE_NAMES, options.mode, partial(self._choose, "mode"), size=15
            )
            canvas.text(meaning, _MODES[options.mode], theme.BODY, theme.MUTED)
        label, units, _, script = last.columns([64, 210, 70, 190], 4)
        canvas.text(label, tr("Units"), theme.SMALL + 1, theme.MUTED)
        widgets.choice(canvas, units, SYSTEMS, figures.system, partial(self._choose, "units"))
        if not (self._recordings or scenario.difficulty):
            widgets.button(canvas, script, tr("Watch its own script"), partial(self._start, True))
        words = tr("Replay") if self._recordings else tr("Start")
        widgets.button(
            canvas, go, words + "  ▶", self._start, name=words, lit=theme.GOOD, size=theme.HEADING
        )
