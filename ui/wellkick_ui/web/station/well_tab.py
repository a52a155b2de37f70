"""A seat's well: its inside, its trends, its pressure window and its controls."""

from wellkick.language import name_of, sentence
from wellkick.scenario.controls import CIRCUMSTANCES, CONTROLS
from wellkick.training.figures import MINUTE, Figures
from wellkick.training.orders.pumps import PUMPS, strokes_a_minute
from wellkick.training.session import Session
from wellkick_ui.web.station.charts import SIGNAL_CURVES, ChartCurve, LiveChart, thinned
from wellkick_ui.web.station.inside import InsideView, window_curves
from wellkick_ui.web.station.parts import box, fill, give_way, panel, table, toggle

_TRENDS = {
    "Gauges": ("drillpipe_pressure", "casing_pressure"),
    "True pressures": ("bottomhole_pressure", "formation_pressure", "shoe_pressure"),
}
_SPANS = {10 * MINUTE: "10 min", 60 * MINUTE: "1 hour", 0: "Whole run"}
_ALWAYS_LISTED = ("pump", "choke", "choke_select", "annular", "rams", "choke_valve", "mud_in")


def controls_as_set(session: Session) -> list[tuple[str, str]]:
    """The chief controls, and any other that is not where it is in an open, still well."""
    figures, rows = Figures(session.system), []
    for name, value in session.settings.items():
        control = CONTROLS[name]
        place = control.positions[value] if isinstance(value, str) else value
        usual = place == control.start or not control.actuated or name in CIRCUMSTANCES
        if usual and name not in _ALWAYS_LISTED:
            continue
        if isinstance(value, str):
            words = value.upper() if name == "choke_select" else name_of(value)
        elif name in PUMPS:
            words = f"{round(strokes_a_minute(session, name), 1):g} spm"
        else:
            words = figures.quantity(value, control.dimensions[0])
        rows.append((sentence(name_of(name)), words))
    if (holding := session.sim.holding) and holding.signal:
        rows.append(("Automatic choke holds", name_of(holding.signal)))
    return rows


class WellTab:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._shown: object = None
        with box("well-tab"):
            with box("panel"):
                self._inside = InsideView()
            with box("panel trends"):
                self._span = toggle(_SPANS, 0, self.show).props("dense size=sm padding='2px 10px'")
                self._trends = {title: LiveChart() for title in _TRENDS}
            with box("panel window"):
                self._window = LiveChart(downward=True)
            with panel("Controls as set").classes("controls"):
                self._controls = table(("Control", "Setting"), "").props("hide-header")

    async def show(self) -> None:
        session, figures = self._session, Figures(self._session.system)
        moment = (session.sim.time, session.revision, self._span.value)
        if moment == self._shown:
            return
        self._shown = moment
        fill(self._controls, controls_as_set(session))
        self._show_trends(figures)
        await give_way()
        sim = session.sim
        well, profile = sim.present, sim.profile()
        truths = {
            "bottomhole": sim.read("bottomhole_pressure"),
            "pore": sim.read("formation_pressure"),
        }
        self._inside.show(well, session.system, profile)
        self._window.draw(
            f"Pressure window, by depth in {figures.unit('length')}",
            f"As mud weight, {figures.unit('density')}",
            window_curves(well, figures, profile, truths),
        )

    def _show_trends(self, figures: Figures) -> None:
        trace = self._session.timeline.trace.shown(truths=True)
        times, span = trace["time"], self._span.value
        first = times.searchsorted(times[-1] - span) if span else 0
        minutes = times[first:] / MINUTE
        for title, names in _TRENDS.items():
            curves = [
                ChartCurve(
                    *SIGNAL_CURVES[name],
                    thinned(minutes, figures.scaled(trace[name][first:], "pressure")),
                    guide=name == "formation_pressure",
                )
                for name in names
                if name != "formation_pressure" or trace[name][-1]
            ]
            self._trends[title].draw(f"{title}, {figures.unit('pressure')}", "Minutes", curves)
