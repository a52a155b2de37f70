"""The files that the commands write."""

from wellkick_ui.output.files import prepare_folder, write_atomically
from wellkick_ui.output.formats import csv_text, json_text

__all__ = ["csv_text", "json_text", "prepare_folder", "write_atomically"]
