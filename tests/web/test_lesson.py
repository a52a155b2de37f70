"""A whole lesson: the host in a process, the station in a browser, and two real consoles."""

import re

import wellkick
from support.browser import visit
from support.joined_console import joined
from support.station import (
    answer,
    choose,
    class_code,
    csv_rows,
    downloaded,
    expect,
    figure,
    from_menu,
    open_class,
    press,
    tab,
    write_exercise,
)

NOTES = "Good calls, but the choke came late."


def test_a_crew_is_taught_assessed_and_debriefed(serve, page, tmp_path):
    write_exercise(tmp_path / "class" / "morning.toml", "The morning's kick")
    served = serve("class", "--port", "0", "--folder", "class")
    code = class_code(served)
    with (
        joined(served.port, code, "trainee-1", tmp_path / "one") as driller,
        joined(served.port, code, "trainee-2", tmp_path / "two") as supervisor,
    ):
        crew = (driller, supervisor)
        open_class(page, served, seats=2)
        expect(page.locator(".command")).to_contain_text(f"127.0.0.1:{served.port} --code {code}")
        give_out_to_a_crew(page, crew)
        freeze_and_rewind(page, crew)
        work_the_well(page, driller, supervisor)
        watch_and_take_notes(page)
        score = end_and_debrief(page, crew)
    read_the_marks(page, served, score, tmp_path)
    show_the_room(page, served)


def give_out_to_a_crew(page, crew):
    from_menu(page, "Seats", "Pair two as a crew")
    page.get_by_role("radio", name="trainee-1").click()
    answer(page, "Pair")
    expect(page.locator(".person")).to_have_text(["trainee-1 (driller)", "trainee-2 (supervisor)"])
    press(page, "Give out")
    choose(page, "Exercise", "morning.toml")
    press(page, "Assessment")
    answer(page, "Give out")
    expect(page.locator(".tile")).to_contain_text("Not started")
    expect(page.locator(".mode")).to_have_text("Assessment")
    for trainee in crew:
        trainee.sees("Go on (Esc)")
        trainee.press("escape")


def freeze_and_rewind(page, crew):
    from_menu(page, "Speed", "5 times")
    expect(page.locator(".state")).to_contain_text("5\N{MULTIPLICATION SIGN}")
    press(page, "Start")
    expect(page.locator(".clock")).not_to_have_text("0:00:00")
    press(page, "Freeze")
    for trainee in crew:
        trainee.sees("The instructor has frozen the well.")
    press(page, "Rewind")
    page.get_by_role("radio", name="To the start").click()
    answer(page, "Rewind")
    expect(page.locator(".clock")).to_have_text("0:00:00")
    press(page, "Start")
    expect(page.locator(".state")).to_contain_text("Running")


def work_the_well(page, driller, supervisor):
    driller.press("right")
    driller.sees("That is the supervisor's job.")
    supervisor.press("right")
    driller.press("up")
    expect(figure(page, "choke")).to_have_text("1.0 %")
    expect(figure(page, "stroke_rate")).not_to_have_text("0 spm")
    press(page, "Fault or kick")
    page.get_by_role("radio", name="Choke plugged").click()
    answer(page, "Do it now")
    expect(page.locator(".tile")).to_contain_text("Faults: Choke plugged")
    press(page, "Message")
    page.get_by_role("textbox", name="Message").fill("What do the gauges say?")
    answer(page, "Send")
    for trainee in (driller, supervisor):
        assert "plugged" not in trainee.sees("What do the gauges say?").lower()


def watch_and_take_notes(page):
    page.get_by_role("link", name="Seat").click()
    expect(page.get_by_alt_text("The inside of the well")).to_have_attribute(
        "src", re.compile("svg")
    )
    expect(page.locator(".trends")).to_contain_text("Bottomhole")
    expect(page.locator(".window")).to_contain_text("Fracture")
    expect(page.get_by_role("row", name="Choke 1.0 %")).to_be_visible()
    tab(page, "Log")
    for line in ("trainee-1 Pump", "trainee-2 Choke", "Instructor Fault: choke plugged"):
        expect(page.get_by_role("row", name=line)).to_be_visible()
    tab(page, "Checklist and notes")
    expect(page.locator(".stages")).to_contain_text("Circulate the influx out")
    page.get_by_role("checkbox", name="Called out the kick").click()
    page.get_by_label("Your notes").fill(NOTES)
    expect(page.locator(".saved")).to_have_text("Saved.")


def end_and_debrief(page, crew):
    press(page, "End")
    answer(page, "End only")
    expect(page.locator(".score")).to_contain_text("Not passed")
    for trainee in crew:
        assert "Influx still" not in trainee.sees("the instructor will debrief you")
    press(page, "End")
    answer(page, "End and debrief")
    for trainee in crew:
        trainee.sees("Influx still in the well")
    tab(page, "Debrief")
    expect(page.locator(".findings")).to_contain_text("Influx still in the well")
    expect(page.locator(".chart").first).to_contain_text("Automatic operator")
    assert "trainee-2 (supervisor)" in downloaded(page, "Download the report")[1]
    return re.search(r"\d+", page.locator(".score").inner_text())[0]


def read_the_marks(page, served, score, tmp_path):
    visit(page, served.origin + "/marks")
    expect(page.locator(".mistakes")).to_contain_text("Influx still in the well")
    (row,) = csv_rows(page)
    assert row["crew"] == "trainee-1 (driller), trainee-2 (supervisor)"
    assert (row["mode"], row["score"], row["rewinds"]) == ("assessment", score, "1")
    assert (row["ticked"], row["notes"]) == ("Called out the kick", NOTES)
    assert NOTES in page.request.get(served.origin + "/marks.html").text()
    # The recording, run again with no class, is the independent check of the score.
    (tmp_path / "copy.toml").write_text(downloaded(page, "Recording")[1], "utf-8")
    assert str(wellkick.run(wellkick.load(tmp_path / "copy.toml")).grade.score) == score


def show_the_room(page, served):
    visit(page, served.origin + "/projector")
    expect(page.locator(".key")).to_have_text("Automatic operator")
    expect(page.locator(".overlay")).to_contain_text("Bottomhole over pore, psi")
    assert not re.search(f"trainee-|{served.secret}|{class_code(served)}", page.content())
    page.get_by_role("switch", name="Names").click()
    expect(page.locator(".key")).to_contain_text("trainee-1 and trainee-2")
    press(page, "Replay a run")
    expect(page.get_by_text("Choose a run.")).to_be_visible()
    choose(page, "Run", "The morning's kick")
    expect(figure(page, "choke")).to_have_text("0.0 %")
    press(page, "Play")
    expect(page.locator(".clock")).to_have_text(re.compile(r"^(\S+) of \1$"))
    expect(figure(page, "choke")).to_have_text("1.0 %")
    page.locator(".q-slider").click(position={"x": 0.5, "y": 14})
    expect(page.locator(".clock")).to_contain_text("0:00:00 of")
