"""The drawing kit, the figures and the sound, without a well."""

import numpy as np
import pygame
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.wells import PPG, PSI
from wellkick.training.figures import Figures
from wellkick_ui.console import sound
from wellkick_ui.console.kit import chart, lettering, scales, theme
from wellkick_ui.console.kit.box import Box
from wellkick_ui.console.kit.canvas import Canvas


def blank_canvas():
    pygame.font.init()
    canvas = Canvas(pygame.Surface(theme.DESIGN_SIZE))
    canvas.written = []
    return canvas


def test_the_font_is_the_one_that_matplotlib_ships_and_has_the_signs_we_draw():
    pygame.font.init()
    font = lettering.font(14, False)
    assert font.name == "DejaVu Sans"
    assert all(font.metrics("←→↑↓↕↩◀▶▲▼■◆●○✓✗³…"))


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.text(max_size=400), st.integers(30, 400))
def test_any_text_stays_in_its_box(text, width):
    canvas, box = blank_canvas(), Box(100, 100, width, 60)
    canvas.paragraph(box, text)
    canvas.text(box, text)
    room = canvas.pixels(box).inflate(4, 8)  # an accent may stand proud of its line
    assert all(room.contains(piece.ink) for piece in canvas.written if piece.ink)


def test_text_shrinks_before_it_is_cut_and_a_cut_is_noticed():
    canvas = blank_canvas()
    for width in (100, 85, 40):
        canvas.text(Box(0, 0, width, 20), "Choke washout")
    assert [piece.whole for piece in canvas.written] == [True, True, False]


def test_a_thinned_curve_keeps_a_spike_of_one_sample():
    canvas, values = blank_canvas(), np.zeros(40_000)
    values[23_457] = 900
    curve = chart.Curve("", np.arange(40_000), values, theme.DANGER)
    axes = chart.draw_chart(canvas, Box(0, 0, 400, 300), chart.Span(0, 40_000), "psi", [curve], 10)
    x, y = map(round, axes.point(23_457, 880))
    assert max(canvas.surface.get_at((x + aside, y)).r for aside in (-1, 0, 1)) > 200


def test_numbers_and_clocks():
    assert [scales.round_step(least) for least in (0.013, 2, 2.1, 700)] == [0.02, 2, 5, 1000]
    assert [scales.number(value, 1, signed=True) for value in (-0.04, 1234.56)] == [
        "0.0",
        "+1,234.6",
    ]
    assert scales.clock(3725.95) == "1:02:05"


@pytest.mark.parametrize(
    ("system", "typed", "dimension", "value"),
    [
        ("field", "1,240", "pressure", 1240 * PSI),
        ("field", "1240.5", "pressure", 1240.5 * PSI),
        ("field", "10,6", "density", 10.6 * PPG),
        ("metric", "85,5", "pressure", 85.5e5),
        ("si", "8.550", "pressure", 8550e3),
        ("si", "1.2.3", "pressure", None),
    ],
)
def test_typed_figures(system, typed, dimension, value):
    assert Figures(system).read(typed, dimension) == pytest.approx(value)


def test_a_message_is_reworded_in_other_units():
    """Expected: 1 psi is 6.894757 kPa and 1 ft is 0.3048 m."""
    said = "Hold 1,000 psi at 30 spm; 8-1/2 in hole at 50 ft/h, 6,000 ft, 3 miles, 0.5 psi/ft."
    assert Figures("field").reworded(said) == said
    assert Figures("si").reworded(said) == (
        "Hold 6,895 kPa at 30 spm; 8-1/2 in hole at 15.2 m/h, 1,829 m, 3 miles, 0.5 psi/ft."
    )


class Speaker:
    plays = 0

    def play(self):
        self.plays += 1


def test_strokes_are_heard_at_the_pumps_rate_and_alarms_until_muted(monkeypatch):
    speakers = []
    monkeypatch.setattr(sound, "_load", lambda wave: speakers.append(Speaker()) or speakers[-1])
    player = sound.Sound(muted=False)
    for frame in range(160):
        player.muted = frame >= 80
        player.update(0.125, stroke_rate=0.5, alarm=True)
    assert [speaker.plays for speaker in speakers] == [5, 7]


def test_the_sounds_neither_clip_nor_click():
    for wave in (sound.stroke_wave(), sound.alarm_wave()):
        assert 0.1 < np.abs(wave).max() < 1
        assert np.abs(wave[[0, -1]]).max() < 0.01


def test_no_sound_device_is_no_error(monkeypatch):
    pygame.mixer.quit()
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    player = sound.Sound(muted=False)
    player.update(5.0, 1.0, True)
    assert not player.available
