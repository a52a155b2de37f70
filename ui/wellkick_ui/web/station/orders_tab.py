"""Every order that the instructor has for one well."""

from functools import partial

from nicegui import ui

from wellkick.scenario.controls import FAULTS
from wellkick.scenario.signals import PRESSURE_GAUGES
from wellkick.training.classroom import Seat
from wellkick.training.exercise import METHODS, PROCEDURES
from wellkick.training.figures import Figures, clock
from wellkick.training.orders.instructor import KICK_UNDERBALANCE
from wellkick.training.session import MOST_BOOKMARKS
from wellkick_ui.figures import signal_label
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.station.giving import MODES
from wellkick_ui.web.station.parts import Query, Saying, box, button, panel, showing_refusals
from wellkick_ui.web.station.readings import NOTHING
from wellkick_ui.web.station.tiles import fault_name
from wellkick_ui.web.station.toolbar import instruct, running_session

_STEPPED = {
    "move_formation": "Pore pressure",
    "move_injection": "Gas fed in",
    "move_heave": "Heave",
}


class OrdersTab:
    def __init__(self, seat: Seat) -> None:
        self._seat, self._session = seat, running_session(seat)
        self._following = False  # the page is being set from the well, and not by the instructor
        self._bookmarks: tuple[float, ...] | None = None
        self._of_the_rock: list[ui.button] = []
        with box("columns"):
            self._fault_panel()
            with box("stack"):
                self._well_panel()
                with panel("Snapshots", f"The last {MOST_BOOKMARKS} are kept."), box("buttons"):
                    button("Take a snapshot", partial(self._order, "bookmark"), "photo_camera")
                    self._snapshots = box("buttons")
            self._exercise_panel()

    def _fault_panel(self) -> None:
        with panel("Faults", "The trainee is not told of any of these."):
            with box("faults"):
                self._faults = {
                    kind: ui.switch(fault_name(kind), on_change=partial(self._switched, kind))
                    for kind in FAULTS
                }
            for kind, switch in self._faults.items():
                switch.props["title"] = FAULTS[kind].capitalize()
            gauges = {name: signal_label(name) for name in PRESSURE_GAUGES}
            self._gauge = self._select("Gauge to fail", gauges, "choose_gauge")
            with box("buttons"):
                button("One at random", partial(self._order, "toggle_fault", "random"))
                self._clear = button("Clear all", partial(self._order, "clear_faults"))

    def _well_panel(self) -> None:
        rise = Figures(self._session.system).quantity(KICK_UNDERBALANCE, "pressure")
        with panel("The well", f"A kick puts the pore pressure {rise} over the bottomhole's."):
            kick = button("Start a kick", partial(self._order, "start_kick"), "bolt")
            self._of_the_rock.append(kick)
            self._values: dict[str, Saying] = {}
            for order, label in _STEPPED.items():
                with box("stepper"):
                    ui.label(label)
                    self._values[order] = Saying("figure")
                    for way, icon, word in ((-1, "remove", "Less"), (1, "add", "More")):
                        step = button("", partial(self._order, order, way), icon).props("dense")
                        step.props["aria-label"] = f"{word} {label.lower()}"
                        self._of_the_rock += [step] * (order == "move_formation")

    def _exercise_panel(self) -> None:
        with panel("The exercise", "The method is what is coached and marked."):
            own = self._session.method.name
            self._method = self._select("Method", METHODS | {own: PROCEDURES[own]}, "choose_method")
            self._method.enabled = own in METHODS  # no order could go back to any other
            self._mode = self._select("Mode", MODES, "choose_mode")
            ui.label("Practice shows the trainee the coach and the well's inside.").classes("muted")
            self._hand = button("", self._hand_over)
            ui.label("The mark lists the coach and the operator as help.").classes("muted")

    def _select(self, label: str, options: dict, order: str) -> ui.select:
        def changed() -> None:
            if not self._following:
                with showing_refusals():
                    self._order(order, made.value)

        made = ui.select(options, label=label, on_change=changed).props(BOX)
        return made

    def _switched(self, kind: str) -> None:
        wanted = self._faults[kind].value
        if not self._following and wanted != (kind in self._session.sim.faults):
            with showing_refusals():
                self._order("toggle_fault", kind)

    def _hand_over(self) -> None:
        self._order("take_over" if self._session.automatic else "hand_over")

    async def _return_to(self, time: float) -> None:
        advice = "The well pauses there. What came after is undone, later snapshots too."
        if await Query(f"Go back to {clock(time)}?", advice).answer("Go back"):
            times = [moment.state.time for moment in self._session.bookmarks]
            if time in times:
                self._order("return_to_bookmark", times.index(time))

    def _order(self, order: str, *arguments: object) -> None:
        try:
            if self._seat.attempt and self._seat.attempt.session is self._session:
                instruct(self._seat, order, *arguments)
        finally:
            self._follow()

    async def show(self) -> None:
        self._follow()

    def _follow(self) -> None:
        view = self._seat.view()
        if view is None or (seen := view.instructing) is None:
            return
        self._following = True
        for kind, switch in self._faults.items():
            switch.value = kind in seen.faults
        self._gauge.value, self._method.value = seen.failing_gauge, view.status.method
        self._mode.value = view.status.mode
        self._following = False
        figures = Figures(view.status.system)
        pore = NOTHING if seen.pore is None else figures.quantity(seen.pore, "pressure")
        self._values["move_formation"].say(pore)
        self._values["move_injection"].say(figures.quantity(seen.gas_injection, "mass_rate"))
        self._values["move_heave"].say(
            f"{figures.scaled(seen.heave, 'length'):.1f} " + figures.unit("length")
        )
        self._clear.enabled = bool(seen.faults)
        for one in self._of_the_rock:
            one.enabled = seen.pore is not None
        automatic = view.status.automatic
        self._hand.text = "Give the panel back" if automatic else "Hand over to the operator"
        if seen.bookmarks != self._bookmarks:
            self._bookmarks = seen.bookmarks
            with self._snapshots.clear():
                for time in seen.bookmarks:
                    button(clock(time), partial(self._return_to, time), "replay")
