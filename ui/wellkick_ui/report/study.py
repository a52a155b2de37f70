"""The report of a study."""

from wellkick.study import StudyResult
from wellkick_ui.report import study_plots as plots
from wellkick_ui.report import study_tables as tables
from wellkick_ui.report.page import render_page

__all__ = ["study_page"]


def study_page(study: StudyResult) -> str:
    """One self-contained HTML page."""
    outcomes, chance = tables.outcome_rows(study), tables.fracture_tile(study)
    medians = [
        (label, p50, f"P50; P10 {p10}, P90 {p90}") for label, p10, p50, p90, _ in outcomes[:2]
    ]
    return render_page(
        "study.html",
        title=study.scenario.title or study.scenario.name,
        description=study.scenario.description,
        design=tables.design_sentence(study),
        tiles=[chance, *medians] if chance else medians,
        outcomes=outcomes,
        outcome_header=tables.OUTCOME_HEADER,
        inputs=tables.input_rows(study),
        failures=tables.failure_rows(study),
        bands=plots.bands_plot(study) if outcomes else None,
        influence=plots.influence_plot(study),
        scatter=plots.scatter_plot(study),
    )
