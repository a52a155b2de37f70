"""The files that the commands write."""

from wellkick_ui.output.files import prepare_folder, write_atomically
from wellkick_ui.output.formats import csv_text, json_text
from wellkick_ui.output.run_files import write_run

__all__ = ["csv_text", "json_text", "prepare_folder", "write_atomically", "write_run"]
