"""The automatic operator, and the coach that knows what it knows and moves nothing."""

from wellkick.control.operator.automatic import Operator

__all__ = ["Operator"]
