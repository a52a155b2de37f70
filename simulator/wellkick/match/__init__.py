"""Replaying a rig's log on a well, comparing the gauges, and fitting what is unknown."""

from wellkick.match.compare import GaugeComparison
from wellkick.match.matching import Match, match_log
from wellkick.match.uncertainty import Estimate

__all__ = ["Estimate", "GaugeComparison", "Match", "match_log"]
