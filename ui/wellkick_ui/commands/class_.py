"""`wellkick class`: host a class, with the instructor's station in the browser."""

from pathlib import Path
from typing import Annotated

import typer

from wellkick_ui.compiling import prepare_solver
from wellkick_ui.places import OUTPUT_ROOT
from wellkick_ui.printing import say
from wellkick_ui.web import require_classroom


def command(
    port: Annotated[
        int | None,
        typer.Option(
            "--port",
            metavar="N",
            min=0,
            max=65535,
            help="The port to listen on; 0 is any free one. Default: the class's last, or 8642.",
        ),
    ] = None,
    lan: Annotated[
        bool,
        typer.Option(
            "--lan", help="Let other machines in. Traffic is not encrypted: use a room's network."
        ),
    ] = False,
    folder: Annotated[
        Path,
        typer.Option(
            "--folder", metavar="DIR", help="Where the class, its exercises and its marks are kept."
        ),
    ] = OUTPUT_ROOT / "class",
) -> None:
    """Host a class, and serve the instructor's station.

    It prints the station's link and the code for `wellkick join`. Started again on the same
    folder, it carries on with the class where that was.
    """
    require_classroom("class")
    from wellkick.training.classroom import Classroom
    from wellkick_ui.protocol import USUAL_PORT
    from wellkick_ui.web.hosting import Host
    from wellkick_ui.web.serving import Server
    from wellkick_ui.web.station import add_station

    classroom = Classroom(folder)
    try:
        roster = classroom.roster
        server = Server((roster.port or USUAL_PORT) if port is None else port, lan, roster.secret)
        roster.port = server.port
        classroom.save()
        prepare_solver()
        Host(classroom, server)
        add_station(classroom, server)

        def announce() -> None:
            here, *others = server.addresses()
            say(f"Class code: {roster.code}")
            for address in others or [here]:
                say(f"Trainees run: wellkick join {address} --code {roster.code} --name NAME")
            if not lan:
                say("Only this machine can join. Add --lan to let the room's machines in.")
            say(f"The class is kept in {classroom.folder}")

        server.on_startup(announce)
        server.run("the instructor's station")
    finally:
        classroom.close()
