"""The station's first page: how to join, and a tile for each seat."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial

from nicegui import ui
from nicegui.events import ValueChangeEventArguments

from wellkick.errors import InputError
from wellkick.training.classroom import Classroom, Seat
from wellkick_ui.web.frame import note
from wellkick_ui.web.serving import Server
from wellkick_ui.web.station.parts import (
    Query,
    Saying,
    box,
    button,
    give_way,
    keep_fresh,
    menu,
    showing_refusals,
    station_page,
)
from wellkick_ui.web.station.tiles import Tile
from wellkick_ui.web.station.toolbar import Toolbar, at_each, whom

_NOT_SHARED = (
    "Only this machine can join. To let the room's machines in, stop the host and start it again "
    "with --lan. The class carries on where it was."
)
_NO_NETWORK = "Only this machine can join, since it is on no network. Connect it, and reload."


@dataclass
class TileChoice:
    """Outlives a page, so that it is the same after a visit to a seat."""

    small: bool = False


class ClassPage:
    def __init__(self, classroom: Classroom, server: Server, choice: TileChoice) -> None:
        self._classroom, self._choice = classroom, choice
        self._tiles: dict[Seat, Tile] = {}
        self._each = partial(at_each, classroom, self._look)
        with station_page("Class"):
            self._invitation(server)
            self._trouble = Saying("note bad")
            with box("toolbar buttons") as self._toolbar:
                self._all = ui.checkbox(value=True).props("toggle-order=tf").classes("choose-all")
                self._all.on("update:model-value", self._choose_all)
                Toolbar(classroom, self._chosen, self._look)
                self._seat_menu()
                ui.space()
                ui.switch("Small tiles", value=choice.small, on_change=self._resize).props("dense")
            self._empty = ui.label("Nobody has joined yet. Each trainee will get a tile here.")
            self._grid = box("seats" + " small" * choice.small)
        self._show_class()
        keep_fresh(self._look)

    def _invitation(self, server: Server) -> None:
        here, *others = server.addresses()
        self._address, *spare = others or [here]
        with box("panel invitation") as self._join:
            with box("large"):
                ui.label("Address").classes("muted")
                ui.label(self._address)
            with box("large"):
                ui.label("Class code").classes("muted")
                self._code = ui.label().classes("code")
            with box("how"):
                ui.label("Each trainee runs this, with their own name").classes("muted")
                self._command = ui.label().classes("command")
                if spare:
                    ui.label(f"On another of this machine's networks: {', '.join(spare)}")
            if not others:
                note(_NO_NETWORK if server.lan else _NOT_SHARED, "warn")

    def _seat_menu(self) -> None:
        async def choose(act: Callable[[], Awaitable[None]]) -> None:
            with showing_refusals():
                await act()

        with button("Seats", None, "group"), menu():
            for label, act in (
                ("Pair two as a crew", self._pair),
                ("Part a crew", self._part),
                ("Let a trainee move to another machine", self._let_move),
                ("Remove from the class", self._remove),
                ("Dismiss the class", self._dismiss),
            ):
                ui.menu_item(label, partial(choose, act))

    def _resize(self, event: ValueChangeEventArguments) -> None:
        self._choice.small = event.value
        self._grid.classes(**{"add" if event.value else "remove": "small"})

    def _chosen(self) -> list[Seat]:
        return [seat for seat, tile in self._tiles.items() if tile.tick.value]

    def _choose_all(self) -> None:
        every = len(self._chosen()) < len(self._tiles)
        for tile in self._tiles.values():
            tile.tick.value = every

    def _show_choice(self) -> None:
        chosen, count = len(self._chosen()), len(self._tiles)
        self._all.value = True if chosen == count else None if chosen else False
        self._all.text = f"All {count}" if chosen == count else f"{chosen} of {count}"

    def _show_class(self) -> None:
        room = self._classroom
        self._code.text = room.roster.code
        self._command.text = f"wellkick join {self._address} --code {room.roster.code} --name NAME"
        self._trouble.say(room.trouble)
        self._empty.visible, self._toolbar.visible = not room.seats, bool(room.seats)
        busy = any(seat.attempt for seat in room.seats.values())
        self._join.classes(**{"add" if busy else "remove": "compact"})

    async def _look(self) -> None:
        seats = list(self._classroom.seats.values())
        for gone in self._tiles.keys() - seats:
            self._tiles.pop(gone).root.delete()
        self._show_class()
        for seat in seats:
            if tile := self._tiles.get(seat):
                tile.show()
                continue
            every = len(self._chosen()) == len(self._tiles)
            with self._grid:
                tile = self._tiles[seat] = Tile(self._classroom, seat, self._show_choice)
            tile.tick.value = every
            await give_way()
        self._show_choice()

    async def _pair(self) -> None:
        seats = self._chosen()
        if [len(seat.crew) for seat in seats] != [1, 1]:
            raise InputError("Tick just two seats, with one trainee at each.")
        question = Query(
            "Who is the driller?",
            "The driller has the hoist, the pumps and the preventers. The other is the "
            "supervisor, with the choke, the mud weight and the kill sheet.",
        )
        with question.body:
            driller = ui.radio({n: whom([seat]) for n, seat in enumerate(seats)}, value=0)
        if await question.answer("Pair"):
            first, second = seats[driller.value], seats[1 - driller.value]
            if any(self._classroom.seats.get(seat.number) is not seat for seat in seats):
                raise InputError("One of them has left the class.")
            self._classroom.pair(first, second)
            await self._look()

    async def _part(self) -> None:
        if not (crews := [seat for seat in self._chosen() if len(seat.crew) > 1]):
            raise InputError("Tick the seat of a crew first.")
        await self._each(crews, self._classroom.part)

    async def _let_move(self) -> None:
        if not (names := [name for seat in self._tiles for name in seat.crew]):
            return
        advice = "The next console that joins with this name takes the seat, with its well."
        question = Query("Who is moving to another machine?", advice)
        away = [name for name in names if name not in self._classroom.present]
        with question.body:
            mover = ui.radio(names, value=(away or names)[0]).classes("two-columns")
        if await question.answer("Let them move"):
            self._classroom.let_move(mover.value)
            ui.notify(f"{mover.value} can now join from another machine.", type="positive")

    async def _remove(self) -> None:
        if not (seats := self._chosen()):
            raise InputError("Tick the seat to remove first.")
        advice = "Any exercise is ended and marked, and the console is sent out. The marks stay."
        if await Query(f"Remove {whom(seats)} from the class?", advice).answer("Remove"):
            await self._each(seats, self._classroom.remove)

    async def _dismiss(self) -> None:
        advice = (
            "Every exercise is ended and marked, every console is sent out, and the code changes. "
            "The recordings and the marks stay."
        )
        room = self._classroom
        if not await Query("Dismiss the class?", advice).answer("Dismiss"):
            return
        if await self._each(list(room.seats.values()), room.remove):
            room.dismiss()
            self._show_class()
