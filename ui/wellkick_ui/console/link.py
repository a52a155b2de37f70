"""The console's way to a session: orders go down it, and views come back."""

from collections.abc import Mapping
from typing import Any, Protocol

from wellkick.training.post import Post
from wellkick.training.view import View
from wellkick.training.viewer import Viewer


class Link(Protocol):
    """The panel cannot tell whether the session is in this process or across the room."""

    @property
    def revision(self) -> int:
        """Changes whenever the view may have, even with the clock stopped."""

    def view(self) -> View: ...

    def give(self, order: str, arguments: tuple[Any, ...], named: Mapping[str, Any]) -> None: ...

    def tick(self, elapsed: float) -> None:
        """`elapsed` seconds have gone by on the wall, with no dialog open."""


class OwnLink:
    """To a session in this process, whose clock the window drives."""

    def __init__(self, post: Post) -> None:
        self.post, self._viewer = post, Viewer(post)

    @property
    def revision(self) -> int:
        return self.post.session.revision

    def view(self) -> View:
        return self._viewer.view()

    def give(self, order: str, arguments: tuple[Any, ...], named: Mapping[str, Any]) -> None:
        self.post.give(order, *arguments, **named)

    def tick(self, elapsed: float) -> None:
        self.post.session.tick(elapsed)
