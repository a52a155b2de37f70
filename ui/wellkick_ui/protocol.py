"""What a console and a class's host say to each other: JSON over one WebSocket."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from wellkick.language import LANGUAGES
from wellkick_ui.debriefing import Debrief

VERSION = 1  # of these messages and of the view; raise it when either changes
PATH = "/console"
USUAL_PORT = 8642
LONGEST_REQUEST = 2_000  # characters from a console; its longest order has about 150
LONGEST_NEWS = 64_000_000  # bytes from a host; two days of trends are 14 MB
REQUESTS_A_SECOND, REQUESTS_AT_ONCE = 120, 240  # a dragged choke sends one a frame

Argument = bool | int | float | str | None


class _Said(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Hello(_Said):
    """A console's first words. It makes up its `ticket`, and shows the same one to rejoin."""

    version: int
    code: str
    name: str
    ticket: str = Field(min_length=16)
    language: str = "en"

    @property
    def spoken(self) -> str:
        return self.language if self.language in LANGUAGES else "en"


class Give(_Said):
    """An order. It names its `attempt`, so that a late one cannot land on the next exercise."""

    kind: Literal["give"] = "give"
    attempt: str
    order: str
    arguments: tuple[Argument, ...] = ()
    named: dict[str, Argument] = {}


class Finish(_Said):
    kind: Literal["finish"] = "finish"
    attempt: str


class Refused(_Said):
    """The host's last words: trying again will not help."""

    kind: Literal["refused"] = "refused"
    why: str


class Waiting(_Said):
    """There is no well to show."""

    kind: Literal["waiting"] = "waiting"
    heading: str
    words: str = ""


class Update(_Said):
    """`changes` are a `ViewWriter`'s. Each connection and each attempt starts with a whole view."""

    kind: Literal["update"] = "update"
    attempt: str
    changes: dict[str, Any]


class Debriefed(_Said):
    kind: Literal["debriefed"] = "debriefed"
    attempt: str
    debrief: Debrief


Request = Give | Finish
News = Refused | Waiting | Update | Debriefed

REQUESTS: TypeAdapter[Request] = TypeAdapter(Annotated[Request, Field(discriminator="kind")])
NEWS: TypeAdapter[News] = TypeAdapter(Annotated[News, Field(discriminator="kind")])
