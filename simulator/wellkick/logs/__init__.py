"""A rig's time log, as loggers export it: CSV or other text, xlsx, LAS and WITSML."""

from wellkick.logs.channels import CHANNELS
from wellkick.logs.reader import ChannelSource, RigLog, read_log

__all__ = ["CHANNELS", "ChannelSource", "RigLog", "read_log"]
