"""The strip over the controls: a tab for each view, and the rig's last word."""

from wellkick.language import joined, tr
from wellkick.training.orders.hoist import STRING_TOPS
from wellkick_ui.console.desk import TABS, Desk
from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.panel.drill_floor import hoist_state


def draw_tabs(canvas: Canvas, box: Box, desk: Desk) -> None:
    tabs, rest = box.cut_left(260, theme.GAP)
    tip = tr("Every key works in every view (F2 to F5; V swaps the driller's and the choke's)")
    widgets.choice(canvas, tabs, TABS, desk.tab, desk.choose_tab, tip=tip, size=theme.BODY)
    if text := desk.status.banner:
        canvas.framed(rest, theme.blend(theme.PANEL, theme.WARNING, 0.2), theme.WARNING, 5)
        room = rest.inset(8, 1)
        if canvas.text_width(text, theme.SMALL) <= room.width:
            canvas.text(room, text, theme.SMALL, theme.WARNING)
        else:
            canvas.paragraph(room, text, theme.SMALL, theme.WARNING)
    elif desk.tab != "driller" and desk.well.geometry.parts:
        states = [hoist_state(desk)]
        if (top := str(desk.settings["string_top"])) != "top_drive":
            states.append(tr("Pipe open") if top == "open" else STRING_TOPS[top])
        if desk.settings["trip_tank"] == "on":
            states.append(tr("Trip tank on"))
        canvas.text(
            rest.inset(4, 0), joined("  ·  ", states), theme.SMALL + 1, theme.MUTED, "right"
        )
