"""Every shipped scenario runs and meets its own expectations, whose origins are in its file."""

import pytest

import wellkick
from wellkick.scenario import shipped


@pytest.mark.parametrize("name", shipped())
def test_runs_and_meets_its_expectations(name):
    result = wellkick.run(wellkick.load(name))
    assert result.failure is None
    assert [outcome for outcome in result.expectations if not outcome.passed] == []
    assert result.summary["gas_mass_error"] < 1e-9
    assert result.summary["mud_mass_error"] < 1e-9
    if result.scenario.difficulty:  # an exercise, killed by the automatic operator
        assert result.grade.passed and result.grade.score >= 90, result.grade.findings


def test_the_exercises_cover_each_kind_of_rig_and_each_difficulty():
    exercises = [scenario for scenario in map(wellkick.load, shipped()) if scenario.difficulty]
    assert len(exercises) >= 12
    assert all(exercise.briefing and exercise.expect for exercise in exercises)
    assert {exercise.difficulty for exercise in exercises} == {"easy", "medium", "hard"}
    assert {"land", "jackup", "deepwater"} <= {e.name.split("_")[0] for e in exercises}
