"""`python -m wellkick_ui`, for where the `wellkick` script is not on the path."""

from wellkick_ui.cli import main

if __name__ == "__main__":
    main()
