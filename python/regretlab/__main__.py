"""The `regretlab` command: the launcher, with this interpreter for the parts in Python."""
import os
import signal
import sys

from ._engine import environment, launcher


def main() -> None:
    variables = environment()
    variables.setdefault("PYSPARK_PYTHON", sys.executable)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the launcher would inherit that.
    os.execvpe("bash", [*launcher(), *sys.argv[1:]], variables)


if __name__ == "__main__":
    main()
