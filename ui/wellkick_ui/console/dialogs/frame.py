"""What the dialogs have in common: a frame, a row of buttons, and a field for a number."""

from collections.abc import Sequence

import pygame

from wellkick_ui.console.kit import theme, widgets
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas
from wellkick_ui.console.kit.pointer import Action, Spot

ENTER_KEYS = (pygame.K_RETURN, pygame.K_KP_ENTER)
_LONGEST_NUMBER = 24
_NUMBER_CHARACTERS = tuple("0123456789.,-+*/()")


def draw_frame(
    canvas: Canvas,
    size: tuple[float, float],
    title: str,
    buttons: Sequence[tuple[str, Action | None]],
    note: str,
) -> Box:
    """Draw a dialog whose last button is the main one, and give the room inside it."""
    box = canvas.box.centred(*size)
    canvas.framed(box, theme.PANEL, theme.EDGE, 10)
    heading, rest = box.inset(24, 16).cut_top(30, 10)
    canvas.text(heading, title, theme.HEADING, bold=True)
    foot, inside = rest.cut_bottom(34, 12)
    for index, (label, press) in enumerate(reversed(buttons)):
        place, foot = foot.cut_right(canvas.text_width(label, theme.BODY, True) + 34, 8)
        lit = theme.ACCENT if index == 0 else None
        widgets.button(canvas, place, label, press, lit=lit, size=theme.BODY)
    canvas.text(foot, note, theme.SMALL, theme.MUTED)
    return inside


def edited(typed: str, event: pygame.event.Event) -> str:
    """A number being typed, after one more key."""
    if event.key == pygame.K_BACKSPACE:
        return typed[:-1]
    if event.key == pygame.K_DELETE:
        return ""
    character = getattr(event, "unicode", "").replace("x", "*")
    return (typed + character)[:_LONGEST_NUMBER] if character in _NUMBER_CHARACTERS else typed


def draw_field(canvas: Canvas, spot: Spot, text: str, focused: bool, words: bool = False) -> None:
    """Figures stand at the right of the field, and `words` start from its left."""
    canvas.pointer.add(spot)
    canvas.framed(spot.box, theme.INSET, theme.ACCENT if focused else theme.EDGE, widgets.RADIUS)
    inside = spot.box.inset(6, 5)
    if words:
        inside = inside._replace(width=min(canvas.text_width(text, 15, True) + 5, inside.width))
    caret, typed = inside.cut_right(2, 1)
    canvas.text(typed, text, 15, align="right", bold=True)
    if focused:
        canvas.fill(caret, theme.ACCENT)
