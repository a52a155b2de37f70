"""All that a person can do to a session, whether by key, mouse, gamepad or web page.

An order is a function of a `Post` and plain arguments, in SI. `Post.give` calls it by its name.
"""

from wellkick.training.orders import choke, exercise, hoist, instructor, pumps, records, stack  # noqa: F401
