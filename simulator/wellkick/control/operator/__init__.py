"""The automatic operator, and the coach that knows what it knows and moves nothing."""

from wellkick.control.operator.automatic import Operator
from wellkick.control.operator.coach import Coach
from wellkick.control.operator.coaching.advice import Advice

__all__ = ["Advice", "Coach", "Operator"]
